// What the library takes from Node: plugins from files, and threads. A browser's build has its own.

import type { Executor } from "@carom/inference";
import { type PoolOptions, threadPool } from "@carom/inference/threads";

export { loadPlugins } from "@carom/inference/plugins";

/** The build puts every file, the worker among them, in one folder. */
export function workerFile(): URL {
  return new URL("./worker.js", import.meta.url);
}

export function taskFile(): URL {
  return new URL("./study-worker.js", import.meta.url);
}

export function localExecutor(options: PoolOptions): Executor {
  return threadPool(workerFile(), options);
}
