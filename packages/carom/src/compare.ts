// `compare`: several samplers on one model.

import { checkKeys } from "@carom/core";
import { prepare } from "@carom/inference";
import {
  COMPARE_KEYS,
  type CompareProgress,
  type CompareSettings,
  type Comparison,
  Contest,
} from "@carom/study/compare";
import { checkOut, titleOf } from "./launch.ts";
import { loadPlugins, loadRuns } from "./platform/node.ts";
import { PROBLEM_KEYS, type Problem, sourceOf } from "./problem.ts";
import { traceModel } from "./trace.ts";
import { wireRun, withQueue } from "./wiring.ts";

export type CompareOptions<Data = unknown> = CompareSettings &
  Problem<Data> & {
    onProgress?: (progress: CompareProgress) => void;
    /** A folder in which to keep the results, for `carom report`. */
    out?: string;
    overwrite?: boolean;
  };

export async function compare<Data>(options: CompareOptions<Data>): Promise<Comparison> {
  const began = performance.now();
  checkKeys(
    options,
    [...PROBLEM_KEYS, ...COMPARE_KEYS, "out", "overwrite"],
    "compare",
    "invalid-option",
  );
  const source = sourceOf(options, "compare");
  checkOut(options);
  const { out, overwrite } = options;
  const plugins = await loadPlugins(options.plugins);
  return withQueue(options.queue, options.onNotice ?? (() => {}), async (remote) => {
    const contest = new Contest(options, plugins, (each) =>
      wireRun(each, { plugins, apart: true, remote }),
    );
    const traced = traceModel(source, options);
    const store =
      out === undefined
        ? undefined
        : (await loadRuns("out")).comparisonStore(out, overwrite, [titleOf(traced)]);
    const comparison = await contest.run(prepare(traced.spec, began), options);
    store?.(comparison);
    return comparison;
  });
}
