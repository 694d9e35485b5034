// `carom worker`.

import { availableParallelism } from "node:os";
import { wholeNumber } from "@carom/core";
import { createContainer, pluginModule, resolveSamplers } from "@carom/inference";
import { serve, ThreadSlot } from "@carom/queue";
import { validateTask } from "@carom/study";
import { taskThreads } from "@carom/study/threads";
import { version } from "../../../../package.json";
import { loadPlugins, taskFile, workerFile } from "../platform/node.ts";
import { fileHash } from "../runs/remote.ts";
import { onInterrupt } from "./interrupt.ts";
import { notify } from "./print.ts";

export async function workerCommand(flags: {
  queue: string;
  plugin?: string[];
  threads?: number;
}): Promise<void> {
  const length = wholeNumber(flags.threads ?? availableParallelism(), "threads", 1);
  const loaded = await loadPlugins(flags.plugin);
  resolveSamplers(createContainer(...loaded.map(pluginModule)));
  const equipment = {
    workerFile: workerFile(),
    tasks: { validate: validateTask, open: () => taskThreads(taskFile(), 1) },
    plugins: loaded.flatMap(({ sampler, file }) =>
      file ? { name: sampler.name, file, sha256: fileHash(file) } : [],
    ),
  };
  const slots = Array.from({ length }, () => new ThreadSlot(equipment));
  const plugins = equipment.plugins.map(({ sha256 }) => sha256);
  await serve({ url: flags.queue, version, plugins, slots, signal: onInterrupt(), notify });
  // To be told to stop is a worker's usual end. A connection that is down would hold the process open.
  process.exit(0);
}
