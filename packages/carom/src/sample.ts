// `sample`: the library's main function.

import { checkKeys } from "@carom/core";
import { type Progress, prepare, RUN_KEYS, type RunOptions } from "@carom/inference";
import { SPEC } from "@carom/targets";
import { type Fit, makeFit } from "./fit.ts";
import { loadPlugins } from "./platform/node.ts";
import { listInits, PROBLEM_KEYS, type Problem, sourceOf } from "./problem.ts";
import { wireRun } from "./wiring.ts";

export type SampleOptions<Data = unknown> = RunOptions &
  Problem<Data> & {
    /** Called when a chain begins and ends, and about ten times a second for each thread that samples. */
    onProgress?: (progress: Progress) => void;
  };

export async function sample<Data>(options: SampleOptions<Data>): Promise<Fit<Data>> {
  const began = performance.now();
  checkKeys(options, [...PROBLEM_KEYS, ...RUN_KEYS], "sample", "invalid-option");
  const { data, signal, onProgress } = options;
  const source = sourceOf(options, "sample");
  const run = wireRun(options, { plugins: await loadPlugins(options.plugins), apart: !!signal });
  const prepared = prepare(source[SPEC](data, listInits(options.init)), began);
  return makeFit(await run.execute(prepared, { signal, onProgress }), prepared.spec, source, data);
}
