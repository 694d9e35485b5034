// `--queue`. Nothing loads Redis's client without it.

import { readFileSync } from "node:fs";
import { attempt, digest } from "@carom/io";
import type { QueueClient } from "@carom/queue";
import { version } from "../../../../package.json";
import type { Wiring } from "../wiring.ts";
import { notify } from "./print.ts";

export function fileHash(file: string): string {
  return digest(attempt(`read ${file}`, () => readFileSync(file))).toString("hex");
}

export async function connectQueue(url: string): Promise<QueueClient> {
  const { QueueClient } = await import("@carom/queue");
  return QueueClient.connect(url, version, notify);
}

/** Gives `action` the wiring for the queue, if there is one, and then leaves the queue clean. */
export async function withQueue(
  url: string | undefined,
  action: (remote: Wiring["remote"]) => Promise<void>,
): Promise<void> {
  if (url === undefined) return action(undefined);
  const { queueExecutor } = await import("@carom/queue");
  const client = await connectQueue(url);
  try {
    await action((local, plugin) =>
      queueExecutor(client, local, plugin?.file && fileHash(plugin.file)),
    );
  } finally {
    await client.close();
  }
}
