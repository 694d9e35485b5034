// Continuous distributions on a half-line or an interval.

import {
  log1mexp,
  logBeta,
  logBetaBelow,
  logBetaDensity,
  logGamma,
  logGammaAbove,
  logGammaBelow,
  logNormalCdf,
  logNormalDensity,
  logUnitGamma,
  sharesOf,
  tf,
  times,
} from "@carom/autodiff/trace";
import type { ContinuousDistribution } from "../distribution.ts";
import type { Support } from "../law.ts";
import { checkOperand, choose, FINITE, type Operand, POSITIVE } from "../values.ts";
import { family, isModerate } from "./family.ts";
import { betaVariate, gammaVariate } from "./variates.ts";

const fromZero = (): Support => ({ lower: tf.scalar(0) });
const aboveZero = (): Support => ({ lower: tf.scalar(0), open: true });
const bothPositive = (a: tf.Tensor, b: tf.Tensor): tf.Tensor => tf.greater(tf.minimum(a, b), 0);
const logScore = (x: tf.Tensor, mean: tf.Tensor, sd: tf.Tensor): tf.Tensor =>
  tf.div(tf.sub(tf.log(x), mean), sd);
const logit = (x: tf.Tensor): tf.Tensor => tf.sub(tf.log(x), tf.log1p(tf.neg(x)));

export const logNormal: (logMean: Operand, logSd: Operand) => ContinuousDistribution = family({
  name: "logNormal",
  arguments: { logMean: FINITE, logSd: POSITIVE },
  support: aboveZero,
  valid: (_, sd) => tf.greater(sd, 0),
  logProb: (x, mean, sd) =>
    tf.sub(logNormalDensity(logScore(x, mean, sd)), tf.add(tf.log(x), tf.log(sd))),
  logCdf: (x, mean, sd) => logNormalCdf(logScore(x, mean, sd)),
  logSurvival: (x, mean, sd) => logNormalCdf(tf.neg(logScore(x, mean, sd))),
  draw: (random, mean, sd) => Math.exp(mean + sd * random.normal()),
});

export const exponential: (rate: Operand) => ContinuousDistribution = family({
  name: "exponential",
  arguments: { rate: POSITIVE },
  support: fromZero,
  valid: (rate) => tf.greater(rate, 0),
  logProb: (x, rate) => tf.sub(tf.log(rate), tf.mul(rate, x)),
  logCdf: (x, rate) => log1mexp(tf.mul(rate, x)),
  logSurvival: (x, rate) => tf.neg(tf.mul(rate, x)),
  draw: (random, rate) => random.exponential() / rate,
});

/** shape × log rate − log Γ(shape) */
function gammaConstant(shape: tf.Tensor, rate: tf.Tensor): tf.Tensor {
  return tf.sub(tf.mul(shape, tf.log(rate)), logGamma(shape));
}

/** The log density of a Gamma(shape, 1) variable over its mean, given that variable and its log. */
function logScaledGamma(shape: tf.Tensor, scaled: tf.Tensor, logScaled: tf.Tensor): tf.Tensor {
  return logUnitGamma(
    shape,
    tf.div(tf.sub(scaled, shape), shape),
    tf.sub(logScaled, tf.log(shape)),
  );
}

export const gamma: (shape: Operand, rate: Operand) => ContinuousDistribution = family({
  name: "gamma",
  arguments: { shape: POSITIVE, rate: POSITIVE },
  support: fromZero,
  logProb(x, shape, rate) {
    const [scaled, logX, logRate] = [tf.mul(rate, x), tf.log(x), tf.log(rate)];
    if (isModerate(shape))
      return tf.add(gammaConstant(shape, rate), tf.sub(times(tf.sub(shape, 1), logX), scaled));
    const unit = logScaledGamma(shape, scaled, tf.add(logRate, logX));
    return tf.add(unit, tf.sub(logRate, tf.log(shape)));
  },
  logCdf: (x, shape, rate) => logGammaBelow(shape, tf.mul(rate, x)),
  logSurvival: (x, shape, rate) => logGammaAbove(shape, tf.mul(rate, x)),
  draw: (random, shape, rate) => gammaVariate(random, shape) / rate,
});

export const inverseGamma: (shape: Operand, scale: Operand) => ContinuousDistribution = family({
  name: "inverseGamma",
  arguments: { shape: POSITIVE, scale: POSITIVE },
  support: aboveZero,
  logProb(x, shape, scale) {
    const [scaled, logX] = [tf.div(scale, x), tf.log(x)];
    if (isModerate(shape))
      return tf.sub(gammaConstant(shape, scale), tf.add(tf.mul(tf.add(shape, 1), logX), scaled));
    const logScaled = tf.sub(tf.log(scale), logX);
    const logJacobian = tf.sub(logScaled, tf.add(logX, tf.log(shape)));
    return tf.add(logScaledGamma(shape, scaled, logScaled), logJacobian);
  },
  logCdf: (x, shape, scale) => logGammaAbove(shape, tf.div(scale, x)),
  logSurvival: (x, shape, scale) => logGammaBelow(shape, tf.div(scale, x)),
  draw: (random, shape, scale) => scale / gammaVariate(random, shape),
});

/** The log of the cumulative hazard, (x / scale) ^ shape. */
function logHazard(x: tf.Tensor, shape: tf.Tensor, scale: tf.Tensor): tf.Tensor {
  return tf.mul(shape, tf.sub(tf.log(x), tf.log(scale)));
}

export const weibull: (shape: Operand, scale: Operand) => ContinuousDistribution = family({
  name: "weibull",
  arguments: { shape: POSITIVE, scale: POSITIVE },
  support: fromZero,
  valid: bothPositive,
  logProb: (x, shape, scale) => {
    const power = times(tf.sub(shape, 1), tf.sub(tf.log(x), tf.log(scale)));
    return tf.sub(tf.add(tf.log(tf.div(shape, scale)), power), tf.exp(logHazard(x, shape, scale)));
  },
  logCdf: (x, shape, scale) => {
    const logH = logHazard(x, shape, scale);
    return choose(() => tf.less(logH, -40), logH, log1mexp(tf.exp(logH)));
  },
  logSurvival: (x, shape, scale) => tf.neg(tf.exp(logHazard(x, shape, scale))),
  draw: (random, shape, scale) => scale * random.exponential() ** (1 / shape),
});

export const beta: (a: Operand, b: Operand) => ContinuousDistribution = family({
  name: "beta",
  arguments: { a: POSITIVE, b: POSITIVE },
  support: () => ({ lower: tf.scalar(0), upper: tf.scalar(1) }),
  logProb(x, a, b) {
    const shares = sharesOf(x);
    if (!isModerate(a, b)) return logBetaDensity(a, b, shares);
    const kernel = tf.add(times(tf.sub(a, 1), shares.logP), times(tf.sub(b, 1), shares.logQ));
    return tf.sub(kernel, logBeta(a, b));
  },
  logCdf: (x, a, b) => logBetaBelow(a, b, logit(x)),
  logSurvival: (x, a, b) => logBetaBelow(b, a, tf.neg(logit(x))),
  draw: betaVariate,
});

/** log(part / whole), given what is left of the whole, which keeps the digits of a part near it. */
function logShare(part: tf.Tensor, rest: tf.Tensor): tf.Tensor {
  return tf.neg(tf.log1p(tf.div(rest, part)));
}

export const uniform: (lower: Operand, upper: Operand) => ContinuousDistribution = family({
  name: "uniform",
  arguments: { lower: FINITE, upper: FINITE },
  support: (lower, upper) => {
    checkOperand(tf.sub(upper, lower), "dist.uniform: upper minus lower", POSITIVE);
    return { lower, upper };
  },
  logProb: (_, lower, upper) => tf.neg(tf.log(tf.sub(upper, lower))),
  logCdf: (x, lower, upper) => logShare(tf.sub(x, lower), tf.sub(upper, x)),
  logSurvival: (x, lower, upper) => logShare(tf.sub(upper, x), tf.sub(x, lower)),
  draw: (random, lower, upper) => lower + (upper - lower) * random.uniform(),
});
