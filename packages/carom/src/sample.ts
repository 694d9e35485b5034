// `sample`: the library's main function.

import { CaromError, checkKeys, show, wholeNumber } from "@carom/core";
import {
  executorModule,
  type Progress,
  pluginModule,
  RUN_KEYS,
  Run,
  type RunOptions,
} from "@carom/inference";
import { loadPlugins, type PluginSource } from "@carom/inference/plugins";
import { threadPool } from "@carom/inference/threads";
import type { Model } from "@carom/model";
import { type Init, isTraceable, SPEC } from "@carom/targets";
import type { Target } from "@carom/targets/define";
import { type Fit, makeFit } from "./fit.ts";

interface LocalOptions extends RunOptions {
  /** More samplers: files, packages or file URLs, or else objects, which run on the calling thread. */
  plugins?: readonly PluginSource[];
}

export type SampleOptions<Data = unknown> = LocalOptions & {
  /** Starting values by parameter, such as `{ sigma: 1 }`, or one such object for each chain in turn. */
  init?: Init | readonly Init[];
  /** Called when a chain begins and ends, and about ten times a second while it samples. */
  onProgress?: (progress: Progress) => void;
} & (
    | { model: Model<Data>; data?: Data; target?: undefined }
    | { target: Target; model?: undefined; data?: undefined }
  );

/** The `init` option as a list. */
export function listInits(init: unknown): Init[] {
  const inits = init === undefined ? [] : [init].flat();
  if (inits.every((each) => typeof each === "object" && each !== null)) return inits as Init[];
  return refuse("init must be an object of starting values by name, or an array of them.");
}

/** A run on this machine's threads. A sampler that has no file can't leave the calling one. */
export async function localRun(options: LocalOptions): Promise<Run> {
  const threads =
    options.threads === undefined ? undefined : wholeNumber(options.threads, "threads", 1);
  const plugins = await loadPlugins(options.plugins);
  const used = plugins.find(({ sampler }) => sampler.name === options.sampler);
  // The build puts every file, the worker among them, in one folder.
  const workerFile = new URL("./worker.js", import.meta.url);
  const executor = threadPool(workerFile, used && !used.file ? 1 : threads, used?.file);
  return new Run(options, executorModule(executor), ...plugins.map(pluginModule));
}

function refuse(message: string): never {
  throw new CaromError("invalid-option", message);
}

export async function sample<Data>(options: SampleOptions<Data>): Promise<Fit<Data>> {
  const began = performance.now();
  checkKeys(
    options,
    ["model", "data", "target", "init", "plugins", "onProgress", ...RUN_KEYS],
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

  const run = await localRun(options);
  const outcome = await run.execute(source[SPEC](data, listInits(options.init)), began, onProgress);
  return makeFit(outcome, source, data);
}
