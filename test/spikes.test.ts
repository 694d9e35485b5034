// Spike-and-slab priors, against enumeration. `pnpm bench sparse` tries many seeds.

import * as library from "carom";
import { expect, test } from "vitest";
import { inclusionsOf, SELECTIONS, worstError } from "../packages/bench/src/exact/selection.ts";

const { sample } = library;
const run = (source, options) => sample({ ...source, seed: 1, threads: 1, ...options });

test("inclusion probabilities of 12 correlated, uncentred predictors agree with enumeration", async () => {
  const { source, exact } = SELECTIONS["12 correlated, uncentred predictors"](library);
  const { summary } = await run(source, { draws: 4000 });
  const { error, score } = worstError(summary, inclusionsOf(exact()));
  expect(error).toBeLessThan(0.025);
  expect(score).toBeLessThan(4);
  expect(summary.warnings).toEqual([]);
});
