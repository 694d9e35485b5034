// The options that say what to sample, which `sample` and `compare` share.

import { CaromError, show } from "@carom/core";
import type { PluginSource } from "@carom/inference";
import type { Model } from "@carom/model";
import { type Init, isTraceable, type Traceable } from "@carom/targets";
import type { Target } from "@carom/targets/define";

export type Missing = "error" | "drop";

export type Problem<Data> = {
  /** More samplers: files, packages or file URLs, or else objects, which run on the calling thread. */
  plugins?: readonly PluginSource[];
  /** Starting values by parameter, such as `{ sigma: 1 }`, or one such object for each chain in turn. */
  init?: Init | readonly Init[];
  /** What to do with a row that lacks a value which the model uses. By default, "drop" for a formula and else "error". */
  missing?: Missing;
  /** A redis:// or rediss:// URL, through which the chains go to `carom worker`s. */
  queue?: string;
  /** Hears what the command says on standard error as a run goes, such as that the queue's workers have gone. */
  onNotice?: (message: string) => void;
  /** Stops the work within a second. */
  signal?: AbortSignal;
} & (
  | { model: Model<Data>; data?: Data; target?: undefined }
  | { target: Target; model?: undefined; data?: undefined }
);

export const PROBLEM_KEYS = [
  "model",
  "data",
  "target",
  "init",
  "plugins",
  "signal",
  "onProgress",
  "onNotice",
  "missing",
  "queue",
];

function refuse(message: string): never {
  throw new CaromError("invalid-option", message);
}

/** The `init` option as a list. */
export function listInits(init: unknown): Init[] {
  const inits = init === undefined ? [] : [init].flat();
  if (inits.every((each) => typeof each === "object" && each !== null)) return inits as Init[];
  return refuse("init must be an object of starting values by name, or an array of them.");
}

export function checkWatchers(options: {
  signal?: AbortSignal;
  onProgress?: unknown;
  onNotice?: unknown;
}): void {
  const { signal } = options;
  for (const key of ["onProgress", "onNotice"] as const) {
    if (options[key] !== undefined && typeof options[key] !== "function")
      refuse(`${key} must be a function, not ${show(options[key])}.`);
  }
  if (signal !== undefined && typeof signal?.addEventListener !== "function")
    refuse(`signal must be an AbortSignal, not ${show(signal)}.`);
}

/** Checks the shared options, and gives the model or the target. */
export function sourceOf<Data>(
  problem: Problem<Data> & { onProgress?: unknown },
  owner: string,
): Traceable {
  const { model, data, target } = problem;
  const source = model ?? target;
  if (!isTraceable(source) || (model && target))
    refuse(
      `${owner} takes either a model, from defineModel or formula, or a target, such as defineTarget gives.`,
    );
  if (source.kind === "target" && data !== undefined) refuse("A target takes no data.");
  checkWatchers(problem);
  return source;
}
