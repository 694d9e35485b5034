// Distributions on the whole line, each symmetric about its location.

import {
  logNormalCdf,
  logNormalDensity,
  logStudentCdf,
  logStudentDensity,
  tf,
} from "@carom/autodiff/trace";
import type { Random } from "@carom/core";
import type { ContinuousDistribution } from "../distribution.ts";
import { choose, FINITE, type Operand, POSITIVE, type Requirement } from "../values.ts";
import type { DistributionName } from "./edges.ts";
import { family, guarded } from "./family.ts";
import { studentFactor } from "./variates.ts";

/** The distribution with location 0 and scale 1. `df` is there only if the family has one. */
interface Standard {
  logProb(z: tf.Tensor, df: tf.Tensor): tf.Tensor;
  logCdf(z: tf.Tensor, df: tf.Tensor): tf.Tensor;
  draw(random: Random, df: number): number;
}

/** The last two arguments are the location and the scale. */
function symmetric(
  name: DistributionName,
  named: Record<string, Requirement>,
  standard: Standard,
): ReturnType<typeof family> {
  const standardise = (x: tf.Tensor, args: tf.Tensor[]): tf.Tensor =>
    tf.div(tf.sub(x, args[args.length - 2]), args[args.length - 1]);
  const logScale = (args: tf.Tensor[]): tf.Tensor => tf.log(args[args.length - 1]);
  // The density is NaN at a negative scale through its log. The tails must be made so.
  const tail = (z: tf.Tensor, args: tf.Tensor[]): tf.Tensor =>
    guarded(standard.logCdf(z, args[0]), () => tf.greater(args[args.length - 1], 0));
  return family({
    name,
    arguments: named,
    logProb: (x, ...args) =>
      tf.sub(standard.logProb(standardise(x, args), args[0]), logScale(args)),
    logCdf: (x, ...args) => tail(standardise(x, args), args),
    logSurvival: (x, ...args) => tail(tf.neg(standardise(x, args)), args),
    draw: (random, ...args) =>
      args[args.length - 2] + args[args.length - 1] * standard.draw(random, args[0]),
  });
}

/** The log CDF, from the log of the smaller tail. */
function fromTail(z: tf.Tensor, logTail: (distance: tf.Tensor) => tf.Tensor): tf.Tensor {
  const below = (): tf.Tensor => tf.less(z, 0);
  const smaller = logTail(choose(below, tf.neg(z), z));
  return choose(below, smaller, tf.log1p(tf.neg(tf.exp(smaller))));
}

type LocationScale = (location: Operand, scale: Operand) => ContinuousDistribution;
const LOCATION_SCALE = { location: FINITE, scale: POSITIVE };

export const normal: (mean: Operand, sd: Operand) => ContinuousDistribution = symmetric(
  "normal",
  { mean: FINITE, sd: POSITIVE },
  { logProb: logNormalDensity, logCdf: (z) => logNormalCdf(z), draw: (random) => random.normal() },
);

export const studentT: (df: Operand, mean: Operand, scale: Operand) => ContinuousDistribution =
  symmetric(
    "studentT",
    { df: POSITIVE, mean: FINITE, scale: POSITIVE },
    {
      logProb: (z, df) => logStudentDensity(df, z),
      logCdf: (z, df) => logStudentCdf(df, z),
      draw: (random, df) => random.normal() * studentFactor(random, df),
    },
  );

export const cauchy: LocationScale = symmetric("cauchy", LOCATION_SCALE, {
  logProb: (z) => tf.sub(-Math.log(Math.PI), tf.log1p(tf.square(z))),
  logCdf: (z) => fromTail(z, (distance) => tf.log(tf.div(tf.atan2(1, distance), Math.PI))),
  draw: (random) => random.normal() / random.normal(),
});

export const laplace: LocationScale = symmetric("laplace", LOCATION_SCALE, {
  logProb: (z) => tf.sub(-Math.LN2, tf.abs(z)),
  logCdf: (z) => fromTail(z, (distance) => tf.sub(-Math.LN2, distance)),
  draw: (random) => random.exponential() - random.exponential(),
});

export const logistic: LocationScale = symmetric("logistic", LOCATION_SCALE, {
  logProb: (z) => tf.add(tf.logSigmoid(z), tf.logSigmoid(tf.neg(z))),
  logCdf: (z) => tf.logSigmoid(z),
  draw: (random) => Math.log(random.exponential() / random.exponential()),
});
