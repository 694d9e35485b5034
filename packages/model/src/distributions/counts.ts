// Distributions of counts.

import {
  knownValues,
  logBeta,
  logBetaDensity,
  logGamma,
  logNegativeBinomial,
  logUnitGamma,
  type Shares,
  sharesOf,
  sharesOfLogit,
  tf,
  times,
} from "@carom/autodiff/trace";
import type { Distribution } from "../distribution.ts";
import type { Support } from "../law.ts";
import { COUNT, FINITE, NON_NEGATIVE, type Operand, POSITIVE, PROBABILITY } from "../values.ts";
import { family, isModerate } from "./family.ts";
import {
  betaVariate,
  binomialVariate,
  negativeBinomialVariate,
  poissonVariate,
  positiveNegativeBinomialVariate,
  positivePoissonVariate,
} from "./variates.ts";

const upTo = (upper?: tf.Tensor): Support => ({ lower: tf.scalar(0), upper });
const sigmoid = (logit: number): number => 1 / (1 + Math.exp(-logit));
export const isProbability = (p: tf.Tensor): tf.Tensor =>
  tf.logicalAnd(tf.greaterEqual(p, 0), tf.lessEqual(p, 1));

/** log(n choose k), which is exactly 0 at either end. */
function logChoose(n: tf.Tensor, k: tf.Tensor): tf.Tensor {
  const rest = tf.sub(n, k);
  const general = tf.neg(tf.add(tf.log1p(n), logBeta(tf.add(k, 1), tf.add(rest, 1))));
  return times(tf.sign(tf.mul(k, rest)), general);
}

/** The log chance of k successes and n − k failures in a given order. */
function logSequence(k: tf.Tensor, n: tf.Tensor, logYes: tf.Tensor, logNo: tf.Tensor): tf.Tensor {
  return tf.add(times(k, logYes), times(tf.sub(n, k), logNo));
}

function logBinomial(k: tf.Tensor, n: tf.Tensor, shares: Shares): tf.Tensor {
  if (isModerate(n)) return tf.add(logChoose(n, k), logSequence(k, n, shares.logP, shares.logQ));
  return tf.sub(logBetaDensity(tf.add(k, 1), tf.add(tf.sub(n, k), 1), shares), tf.log1p(n));
}

export const bernoulli: (p: Operand) => Distribution = family({
  name: "bernoulli",
  arguments: { p: PROBABILITY },
  discrete: true,
  support: () => upTo(tf.scalar(1)),
  valid: isProbability,
  logProb: (y, p) => logSequence(y, tf.scalar(1), tf.log(p), tf.log1p(tf.neg(p))),
  draw: (random, p) => binomialVariate(random, 1, p),
});

export const bernoulliLogit: (logit: Operand) => Distribution = family({
  name: "bernoulliLogit",
  arguments: { logit: FINITE },
  discrete: true,
  support: () => upTo(tf.scalar(1)),
  logProb: (y, logit) => tf.logSigmoid(tf.mul(tf.sub(tf.mul(y, 2), 1), logit)),
  draw: (random, logit) => binomialVariate(random, 1, sigmoid(logit)),
});

export const binomial: (n: Operand, p: Operand) => Distribution = family({
  name: "binomial",
  arguments: { n: COUNT, p: PROBABILITY },
  discrete: true,
  support: (n) => upTo(n),
  valid: (_, p) => isProbability(p),
  logProb: (k, n, p) => logBinomial(k, n, sharesOf(p)),
  draw: binomialVariate,
});

export const binomialLogit: (n: Operand, logit: Operand) => Distribution = family({
  name: "binomialLogit",
  arguments: { n: COUNT, logit: FINITE },
  discrete: true,
  support: (n) => upTo(n),
  logProb: (k, n, logit) => logBinomial(k, n, sharesOfLogit(logit)),
  draw: (random, n, logit) => binomialVariate(random, n, sigmoid(logit)),
});

export const betaBinomial: (n: Operand, a: Operand, b: Operand) => Distribution = family({
  name: "betaBinomial",
  arguments: { n: COUNT, a: POSITIVE, b: POSITIVE },
  discrete: true,
  support: (n) => upTo(n),
  valid: (_, a, b) => tf.greater(tf.minimum(a, b), 0),
  // As two negative binomial counts, given their sum. A ratio of beta functions loses its digits for large shapes.
  logProb: (k, n, a, b) => {
    const [total, mean] = [tf.add(a, b), tf.maximum(n, 1)];
    const part = (count: tf.Tensor, shape: tf.Tensor): tf.Tensor =>
      logNegativeBinomial(count, tf.mul(mean, tf.div(shape, total)), shape);
    return tf.sub(tf.add(part(k, a), part(tf.sub(n, k), b)), logNegativeBinomial(n, mean, total));
  },
  draw: (random, n, a, b) => binomialVariate(random, n, betaVariate(random, a, b)),
});

export function logPoisson(k: tf.Tensor, rate: tf.Tensor, logRate: tf.Tensor): tf.Tensor {
  const shape = tf.add(k, 1);
  if (isModerate(k)) return tf.sub(tf.sub(times(k, logRate), rate), logGamma(shape));
  const excess = tf.div(tf.sub(rate, shape), shape);
  return tf.sub(logUnitGamma(shape, excess, tf.sub(logRate, tf.log(shape))), tf.log(shape));
}

export const poisson: (rate: Operand) => Distribution = family({
  name: "poisson",
  arguments: { rate: NON_NEGATIVE },
  discrete: true,
  support: () => upTo(),
  valid: (rate) => tf.greaterEqual(rate, 0),
  logProb: (k, rate) => logPoisson(k, rate, tf.log(rate)),
  draw: poissonVariate,
  drawPositive: positivePoissonVariate,
});

export const poissonLog: (logRate: Operand) => Distribution = family({
  name: "poissonLog",
  arguments: { logRate: FINITE },
  discrete: true,
  support: () => upTo(),
  logProb: (k, logRate) => logPoisson(k, tf.exp(logRate), logRate),
  draw: (random, logRate) => poissonVariate(random, Math.exp(logRate)),
  drawPositive: (random, logRate) => positivePoissonVariate(random, Math.exp(logRate)),
});

/** A beta function and its derivative take about as long as this many logarithms. */
const LOGS_IN_BETA = 20;

/** log (k + φ − 1 choose k), for counts that are known. */
function logWays(k: tf.Tensor, phi: tf.Tensor): tf.Tensor {
  const counts = Array.from(knownValues(k) ?? [], (count) => Math.max(0, count));
  const most = counts.reduce((a, b) => Math.max(a, b), 0);
  if (phi.rank === 0 && most > 0 && most < LOGS_IN_BETA * counts.length) {
    // It is the sum of log((φ + j) / (j + 1)) over j < k, and so one running sum serves every row.
    const steps = tf.range(0, most + 1);
    const sums = tf.cumsum(tf.log(tf.div(tf.add(phi, steps), tf.add(steps, 1))), 0, true);
    return tf.reshape(tf.gather(sums, counts), k.shape);
  }
  // It is 1 / (k B(k, φ)), and 1 at k = 0.
  const atLeastOne = tf.maximum(k, 1);
  return times(tf.neg(tf.sign(k)), tf.add(tf.log(atLeastOne), logBeta(atLeastOne, phi)));
}

/** The variance is mean + mean² / dispersion. */
export const negativeBinomial: (mean: Operand, dispersion: Operand) => Distribution = family({
  name: "negativeBinomial",
  arguments: { mean: NON_NEGATIVE, dispersion: POSITIVE },
  discrete: true,
  support: () => upTo(),
  valid: (mean, phi) => tf.logicalAnd(tf.greaterEqual(mean, 0), tf.greater(phi, 0)),
  logProb: (k, mean, phi) => {
    if (!isModerate(k)) return logNegativeBinomial(k, mean, phi);
    const logOdds = tf.sub(tf.log(mean), tf.log(phi));
    return tf.add(
      logWays(k, phi),
      tf.add(times(k, tf.logSigmoid(logOdds)), tf.mul(phi, tf.logSigmoid(tf.neg(logOdds)))),
    );
  },
  draw: negativeBinomialVariate,
  drawPositive: positiveNegativeBinomialVariate,
});
