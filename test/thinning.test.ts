// Estimated bounds, on densities that are hard for them. Each case gives an exact P(x[0] < cut).

import { defineTarget, sample, tf } from "carom";
import { describe, expect, test } from "vitest";
import { shareError } from "./support/checks.ts";

const round = (x) => x.square().sum().mul(-0.5);
const first = (x) => x.slice(0, 1).sum();
const wall = (x) => round(x).sub(tf.sigmoid(first(x).sub(0.5).div(0.001)).mul(2));

const cases = [
  ["skew", 2, (x) => x.sub(x.exp()).sum(), 1, 1 - Math.exp(-Math.E)],
  ["kinks", 2, (x) => x.abs().sum().neg(), 1, 1 - 0.5 / Math.E],
  [
    "a curved ridge",
    2,
    (x) => round(first(x)).add(round(x.slice(1).sub(first(x).square()).mul(2))),
    1,
    0.841345,
  ],
  ["a narrow smooth wall", 1, wall, 0.5, 1 - 0.0569],
  ["a narrow smooth wall among other coordinates", 4, wall, 0.5, 1 - 0.0569],
  [
    "a step that no gradient shows",
    1,
    (x) => round(x).add(tf.where(first(x).greater(0), Math.log(3), 0)),
    0,
    0.25,
  ],
  ["a hard wall", 1, (x) => tf.where(x.greater(0), x.neg(), -Infinity).sum(), 1, 1 - 1 / Math.E],
  ["a level box", 2, (x) => tf.where(x.abs().less(1), 0, -Infinity).sum(), 0.5, 0.75],
];

describe.each(["zigzag", "bps", "forward"])("%s", (sampler) => {
  test.each(cases)("%s", async (_, dimension, logDensity, cut, p) => {
    const target = defineTarget({ dimension, logDensity });
    const fit = await sample({ target, sampler, seed: 1, draws: 5000 });
    expect(shareError(fit.draws("x[0]"), cut, p)).toBeLessThan(4);
    expect(fit.summary.cost.bounds).toBe("estimated");
    expect(fit.summary.warnings).toEqual([]);
  });
});

test("a staircase whose steps are each too low for the energy check", async () => {
  // The stairs tilt N(0, 1) into nearly N(1, 1), and no gradient shows it.
  const logDensity = (x) => round(x).add(tf.floor(first(x).mul(100)).div(100));
  const fit = await sample({
    target: defineTarget({ dimension: 1, logDensity }),
    seed: 1,
    chains: 2,
    draws: 400,
  });
  expect(shareError(fit.draws("x[0]"), 1, 0.5)).toBeLessThan(4);
});

test("violations are counted, and many bring a warning", async () => {
  // Ripples this fine and shallow pass the energy check, yet are far steeper than any bound.
  const logDensity = (x) => round(x).add(x.mul(1e4).sin().pow(101).sum().mul(1e-3));
  const { summary } = await sample({
    target: defineTarget({ dimension: 1, logDensity }),
    seed: 1,
    draws: 200,
  });
  expect(summary.cost.boundViolations).toBeGreaterThan(0);
  expect(summary.warnings.map((warning) => warning.code)).toContain("bound-violations");
});
