// `sample`: the library's main function.

import { checkKeys } from "@carom/core";
import { type Progress, RUN_KEYS } from "@carom/inference";
import { type Fit, makeFit } from "./fitted/fit.ts";
import { liveRecord } from "./fitted/record.ts";
import { LAUNCH_KEYS, type LaunchOptions, launch } from "./launch.ts";
import { PROBLEM_KEYS, type Problem, sourceOf } from "./problem.ts";
import { traceModel } from "./trace.ts";

export type SampleOptions<Data = unknown> = LaunchOptions &
  Problem<Data> & {
    /** Called when a chain begins and ends, and about ten times a second for each thread that samples. */
    onProgress?: (progress: Progress) => void;
  };

export async function sample<Data>(options: SampleOptions<Data>): Promise<Fit<Data>> {
  checkKeys(options, [...PROBLEM_KEYS, ...RUN_KEYS, ...LAUNCH_KEYS], "sample", "invalid-option");
  const { signal, onProgress, onNotice = () => {}, out } = options;
  const source = sourceOf(options, "sample");
  const { traced, outcome } = await launch(options, async () => traceModel(source, options), {
    // A folder's lock needs this thread for its heartbeat.
    apart: !!signal || out !== undefined,
    notify: onNotice,
    begin: () => ({ signal, onProgress }),
  });
  return Object.assign(makeFit<Data>(liveRecord(traced, outcome)), {
    preconditioner: outcome.preconditioner,
  });
}
