// Each sampler leaves a skewed target invariant, and the same check fails once it is broken.

import { noWork, Random } from "@carom/core";
import { Process } from "@carom/pdmp";
import { expect, test } from "vitest";
import { bouncyDynamics, bps } from "./bps/index.ts";
import { rwm } from "./rwm/index.ts";
import { zigzag, zigzagDynamics } from "./zigzag/index.ts";

const PARTICLES = 20_000;

/** Two logs of standard exponentials. */
const target = {
  dimension: 2,
  logDensity: (x) => x[0] - Math.exp(x[0]) + x[1] - Math.exp(x[1]),
  gradient(x, out) {
    out.set(x.map((each) => 1 - Math.exp(each)));
    return this.logDensity(x);
  },
};

/** Moves exact draws, and gives the largest error in their distribution, in standard errors. */
function drift(start) {
  const random = new Random(1, "invariance");
  const ends = Array.from({ length: PARTICLES }, () => {
    const position = new Float64Array(2).map(() => Math.log(random.exponential()));
    const chain = start({ target, position, random, options: {}, bounds: "auto", work: noWork() });
    for (let left = 8; left > 0; ) left -= chain.step(left);
    return chain.position[0];
  });
  const errors = [0.05, 0.5, 0.95].map((p) => {
    const share = ends.filter((x) => 1 - Math.exp(-Math.exp(x)) < p).length / PARTICLES;
    return Math.abs(share - p) / Math.sqrt((p * (1 - p)) / PARTICLES);
  });
  return Math.max(...errors);
}

test.each([zigzag, bps, rwm])("$name keeps its target", (sampler) => {
  expect(drift(sampler.start)).toBeLessThan(4);
});

const tooEager = (dynamics) => (context) =>
  new Process(context, {
    ...dynamics,
    signedRates: (velocity, gradient, out) =>
      dynamics.signedRates(
        velocity,
        gradient.map((g) => 1.1 * g),
        out,
      ),
  });

test.each([
  ["Zig-Zag with rates 10% too high", tooEager(zigzagDynamics(2))],
  ["BPS with a rate 10% too high", tooEager(bouncyDynamics(1))],
  [
    "RWM with a ratio to the power 1.2",
    (context) =>
      rwm.start({
        ...context,
        target: { ...target, logDensity: (x) => 1.2 * target.logDensity(x) },
      }),
  ],
])("%s is caught", (_, start) => {
  expect(drift(start)).toBeGreaterThan(4);
});
