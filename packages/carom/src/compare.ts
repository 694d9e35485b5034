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
import { SPEC } from "@carom/targets";
import { loadPlugins } from "./platform/node.ts";
import { listInits, PROBLEM_KEYS, type Problem, sourceOf } from "./problem.ts";
import { wireRun } from "./wiring.ts";

export type CompareOptions<Data = unknown> = CompareSettings &
  Problem<Data> & { onProgress?: (progress: CompareProgress) => void };

export async function compare<Data>(options: CompareOptions<Data>): Promise<Comparison> {
  const began = performance.now();
  checkKeys(options, [...PROBLEM_KEYS, ...COMPARE_KEYS], "compare", "invalid-option");
  const source = sourceOf(options, "compare");
  const plugins = await loadPlugins(options.plugins);
  const contest = new Contest(options, plugins, (each) => wireRun(each, { plugins, apart: true }));
  return contest.run(prepare(source[SPEC](options.data, listInits(options.init)), began), options);
}
