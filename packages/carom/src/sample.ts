// `sample`: the library's main function.

import { availableParallelism } from "node:os";
import { CaromError, checkKeys, show, suggest } from "@carom/core";
import {
  drawsOf,
  executorModule,
  type Progress,
  RUN_KEYS,
  Run,
  type RunOptions,
  type Summary,
  wholeNumber,
} from "@carom/inference";
import { threadPool } from "@carom/inference/threads";
import type { Model } from "@carom/model";
import { isTraceable, SPEC } from "@carom/targets";
import type { Target } from "@carom/targets/define";

export type SampleOptions<Data = unknown> = RunOptions & {
  /** Called when a chain begins and ends, and about ten times a second while it samples. */
  onProgress?: (progress: Progress) => void;
} & (
    | { model: Model<Data>; data?: Data; target?: undefined }
    | { target: Target; model?: undefined; data?: undefined }
  );

export interface Fit {
  summary: Summary;
  /** One array for each chain, of a variable such as "sigma" or "beta[0]". */
  draws(name: string): Float64Array[];
}

/** A run on this machine's threads. */
export function localRun(options: RunOptions): Run {
  const threads = wholeNumber(options.threads ?? availableParallelism(), "threads", 1);
  // The build puts every file, the worker among them, in one folder.
  const workerFile = new URL("./worker.js", import.meta.url);
  return new Run(options, executorModule(threadPool(workerFile, threads)));
}

function refuse(message: string): never {
  throw new CaromError("invalid-option", message);
}

export async function sample<Data>(options: SampleOptions<Data>): Promise<Fit> {
  const began = performance.now();
  checkKeys(
    options,
    ["model", "data", "target", "onProgress", ...RUN_KEYS],
    "sample",
    "invalid-option",
  );
  const { model, data, target, onProgress } = options;
  const source = model ?? target;
  if (!isTraceable(source) || (model && target)) {
    refuse(
      "sample takes either a model, from defineModel, or a target, such as defineTarget gives.",
    );
  }
  if (source.kind === "target" && data !== undefined) refuse("A target takes no data.");
  if (onProgress !== undefined && typeof onProgress !== "function") {
    refuse(`onProgress must be a function, not ${show(onProgress)}.`);
  }

  const run = localRun(options);
  const { summary, chains } = await run.execute(source[SPEC](data), began, onProgress);
  const places = new Map(summary.variables.map(({ name }, k) => [name, k]));
  return {
    summary,
    draws(name) {
      const place = places.get(name);
      if (place === undefined) {
        refuse(`There is no variable ${show(name)}. ${suggest(String(name), [...places.keys()])}`);
      }
      return drawsOf(chains, place).map((draws) => draws.slice());
    },
  };
}
