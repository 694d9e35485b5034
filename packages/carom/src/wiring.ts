// Wires a run to its samplers and to an executor.

import { CaromError, wholeNumber } from "@carom/core";
import {
  callingThread,
  type Executor,
  executorModule,
  type Plugin,
  pluginModule,
  Run,
  type RunOptions,
  type Settings,
} from "@carom/inference";
import { loadRuns, localExecutor } from "./platform/node.ts";

export interface Wiring {
  plugins: readonly Plugin[];
  /** Keeps the calling thread free, to stop the run at any moment. */
  apart: boolean | "early";
  /** Sends the chains elsewhere. The shared part of warm-up stays with the local executor. */
  remote?: (local: Executor, plugin?: Plugin) => Executor;
}

export type Notify = (message: string) => void;

/** Gives `action` the wiring for the queue, if there is one. */
export async function withQueue<Result>(
  url: string | undefined,
  notify: Notify,
  action: (remote: Wiring["remote"]) => Promise<Result>,
): Promise<Result> {
  if (url === undefined) return action(undefined);
  if (typeof url !== "string")
    throw new CaromError("invalid-option", "queue must be a redis:// or rediss:// URL, as text.");
  return (await loadRuns("queue")).onQueue(url, notify, action);
}

export function pluginFor(
  sampler: string | undefined,
  plugins: readonly Plugin[],
): Plugin | undefined {
  return plugins.find((plugin) => plugin.sampler.name === sampler);
}

export function wireRun(
  options: RunOptions & Pick<Settings, "chainIds">,
  { plugins, apart, remote }: Wiring,
): Run {
  const threads =
    options.threads === undefined ? undefined : wholeNumber(options.threads, "threads", 1);
  const used = pluginFor(options.sampler, plugins);
  // A sampler that has no file can't leave the calling thread.
  const local =
    used && !used.file ? callingThread : localExecutor({ threads, pluginFile: used?.file, apart });
  return new Run(
    options,
    executorModule(remote?.(local, used) ?? local),
    ...plugins.map(pluginModule),
  );
}
