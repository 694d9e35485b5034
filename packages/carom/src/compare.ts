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
import { loadPlugins } from "./platform/node.ts";
import { PROBLEM_KEYS, type Problem, sourceOf } from "./problem.ts";
import { traceModel } from "./trace.ts";
import { wireRun, withQueue } from "./wiring.ts";

export type CompareOptions<Data = unknown> = CompareSettings &
  Problem<Data> & { onProgress?: (progress: CompareProgress) => void };

export async function compare<Data>(options: CompareOptions<Data>): Promise<Comparison> {
  const began = performance.now();
  checkKeys(options, [...PROBLEM_KEYS, ...COMPARE_KEYS], "compare", "invalid-option");
  const source = sourceOf(options, "compare");
  const plugins = await loadPlugins(options.plugins);
  return withQueue(options.queue, options.onNotice ?? (() => {}), (remote) => {
    const contest = new Contest(options, plugins, (each) =>
      wireRun(each, { plugins, apart: true, remote }),
    );
    return contest.run(prepare(traceModel(source, options).spec, began), options);
  });
}
