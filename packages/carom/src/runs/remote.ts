// Sends a run's chains to a queue. Nothing loads Redis's client without one.

import { readFileSync } from "node:fs";
import { CaromError, show } from "@carom/core";
import { attempt, digest } from "@carom/io";
import type { QueueClient } from "@carom/queue";
import { version } from "../../../../package.json";
import type { Notify, Wiring } from "../wiring.ts";

export function fileHash(file: string): string {
  return digest(attempt(`read ${file}`, () => readFileSync(file))).toString("hex");
}

export async function connectQueue(url: string, notify: Notify): Promise<QueueClient> {
  const { QueueClient } = await import("@carom/queue");
  return QueueClient.connect(url, version, notify);
}

/** Gives `action` the wiring for the queue, and then leaves the queue clean. */
export async function onQueue<Result>(
  url: string,
  notify: Notify,
  action: (remote: Wiring["remote"]) => Promise<Result>,
): Promise<Result> {
  const { queueExecutor } = await import("@carom/queue");
  const client = await connectQueue(url, notify);
  try {
    return await action((local, plugin) => {
      if (!plugin || plugin.file)
        return queueExecutor(client, local, plugin?.file && fileHash(plugin.file));
      throw new CaromError(
        "invalid-option",
        `Workers load a plugin from its file, so on a queue give ${show(plugin.sampler.name)} as a file, not as an object.`,
      );
    });
  } finally {
    await client.close();
  }
}
