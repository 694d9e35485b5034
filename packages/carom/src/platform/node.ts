// What the library takes from Node: files, Redis and threads. A browser's build has its own.

import { existsSync } from "node:fs";
import { callingThread, type Executor } from "@carom/inference";
import { type PoolOptions, threadPool } from "@carom/inference/threads";
import type { Traceable } from "@carom/targets";

export { loadPlugins } from "@carom/inference/plugins";

/** The build puts every file, the worker among them, in one folder. */
export function workerFile(): URL {
  return new URL("./worker.js", import.meta.url);
}

export function taskFile(): URL {
  return new URL("./study-worker.js", import.meta.url);
}

/** A user's bundle leaves the workers' files behind, and may have a worker.js of its own. */
function isBundled(): boolean {
  return !import.meta.url || !existsSync(workerFile()) || !existsSync(taskFile());
}

export function localExecutor(options: PoolOptions): Executor {
  return isBundled() ? callingThread : threadPool(workerFile(), options);
}

/** `_asker` names the option or the function that needs them, for a browser's error. */
export function loadRuns(_asker: string): Promise<typeof import("../runs/index.ts")> {
  return import("../runs/index.ts");
}

export async function loadModelFile(file: string): Promise<Traceable> {
  return (await import("../model-file.ts")).loadModel(file);
}
