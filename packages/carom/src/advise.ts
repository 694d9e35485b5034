// `advise`: a posterior's wide and narrow directions, and what they would cost each sampler.

import { checkKeys, freshSeed, wholeNumber } from "@carom/core";
import { type Advice, advise as adviseOn } from "@carom/study/advice";
import { type Problem, sourceOf } from "./problem.ts";
import { traceModel } from "./trace.ts";

export type AdviseOptions<Data = unknown> = Pick<
  Problem<Data>,
  "model" | "data" | "target" | "init" | "missing"
> & { seed?: number };

/** What `carom advise --json` prints. */
export function advise<Data>(options: AdviseOptions<Data>): Advice {
  const keys = ["model", "data", "target", "init", "missing", "seed"];
  checkKeys(options, keys, "advise", "invalid-option");
  const source = sourceOf(options as Problem<Data>, "advise");
  const seed = wholeNumber(options.seed ?? freshSeed(), "seed", 0);
  return adviseOn(traceModel(source, options).spec, seed);
}
