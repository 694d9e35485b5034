// The logs of the regularised incomplete gamma and beta functions. The smaller tail is always the
// one that is summed, so both keep their digits however far out they are.

import { log1mexp, sigmoid, softplus } from "./elementary.ts";
import { stirlingError } from "./gamma.ts";

const MOST_TERMS = 100_000;
/** Stands for a zero denominator in Lentz's way of evaluating a continued fraction. */
const TINY = 1e-300;
/**
 * The sums need of the order of √shape terms near the centre. Past this shape, and within this share
 * of the centre, the saddlepoint approximation stands in, whose error is of the order of shape^−1.5.
 */
const SADDLE = { shape: 1e6, within: 0.01 };

/** (δ − log(1 + δ) − δ²/2) / δ³, for δ within a few hundredths of 0. */
function cubicPart(excess: number): number {
  let sum = 0;
  for (let n = 12; n >= 3; n--) sum = -1 / n - excess * sum;
  return sum;
}

/** The log of t^a e^(−a t) a^a / Γ(a), given t − 1 and log t. No large terms cancel in it. */
function logKernel(a: number, excess: number, logRatio: number): number {
  const deviance =
    Math.abs(excess) < 0.02
      ? excess * excess * (0.5 + excess * cubicPart(excess))
      : excess - (Math.abs(excess) < 0.5 ? Math.log1p(excess) : logRatio);
  return Math.log(a / (2 * Math.PI)) / 2 - stirlingError(a) - a * deviance;
}

/**
 * The log CDF by Barndorff-Nielsen's formula Φ(r + log(u / r) / r). Here u is the distance from the
 * centre in standard deviations, and r² = u² (1 + u × skew) is twice the fall in the log density.
 */
function saddlepoint(u: number, skew: number): number {
  const stretch = Math.sqrt(1 + u * skew);
  const z = u * stretch - (u === 0 ? skew : Math.log1p(u * skew) / u) / (2 * stretch);
  const logTail = logGammaAbove(0.5, (z * z) / 2) - Math.LN2;
  return z < 0 ? logTail : log1mexp(-logTail);
}

function gammaKernel(a: number, x: number): number {
  return logKernel(a, (x - a) / a, Math.log(x) - Math.log(a));
}

/** log P(a, x), by its power series, for x < a + 1. */
function gammaSeries(a: number, x: number): number {
  let sum = 1;
  for (let n = 1, term = 1; term > 1e-17 * sum; n++) {
    if (n > MOST_TERMS) return Number.NaN;
    term *= x / (a + n);
    sum += term;
  }
  return gammaKernel(a, x) + Math.log(sum / a);
}

/** log Q(a, x), by Legendre's continued fraction, for x ≥ a + 1. */
function gammaFraction(a: number, x: number): number {
  if (x === Infinity) return -Infinity;
  let value = x - a + 1;
  let c = value;
  let d = 0;
  for (let n = 1; n <= MOST_TERMS; n++) {
    const top = n * (a - n);
    const bottom = x - a + 2 * n + 1;
    d = 1 / (bottom + top * d || TINY);
    c = bottom + top / c || TINY;
    value *= c * d;
    if (Math.abs(c * d - 1) < 1e-15) return gammaKernel(a, x) - Math.log(value);
  }
  return Number.NaN;
}

/** The lower tail if `side` is 1, and the upper if it is −1. */
function gammaTail(a: number, x: number, side: number): number {
  if (!(a > 0 && x >= 0)) return Number.NaN;
  const excess = (x - a) / a;
  if (a > SADDLE.shape && Math.abs(excess) < SADDLE.within) {
    const root = side * Math.sqrt(a);
    return saddlepoint(excess * root, (2 * cubicPart(excess)) / root);
  }
  const isLow = x < a + 1;
  const smaller = Math.min(0, isLow ? gammaSeries(a, x) : gammaFraction(a, x));
  return isLow === side > 0 ? smaller : log1mexp(-smaller);
}

/** The log of the chance that a Gamma(a, 1) variable is below x. */
export function logGammaBelow(a: number, x: number): number {
  return gammaTail(a, x, 1);
}

/** The log of the chance that it is above x. */
export function logGammaAbove(a: number, x: number): number {
  return gammaTail(a, x, -1);
}

/**
 * log I(a, b) below the distribution's centre, by the continued fraction of DiDonato and Morris
 * (1992). It takes x and 1 − x each on its own, and so holds where either is lost beside 1.
 */
function betaFraction(a: number, b: number, logit: number): number {
  const [x, y] = [sigmoid(logit), sigmoid(-logit)];
  const gap = a * y - b * x;
  let value = (a / (a + 1)) * (gap + 1);
  let c = value;
  let d = 0;
  for (let m = 1; m <= MOST_TERMS; m++) {
    const middle = a + (2 * m - 1);
    const shared = (m * (b - m) * x) / middle;
    const top = ((a + (m - 1)) / middle) * (a + b + (m - 1)) * x * shared;
    const bottom = m + shared + ((a + m) / (middle + 2)) * (gap + 1 + m * (1 + y));
    d = 1 / (bottom + top * d || TINY);
    c = bottom + top / c || TINY;
    value *= c * d;
    if (Math.abs(c * d - 1) < 1e-15) {
      const successes = logKernel(a, -gap / a, Math.log1p(b / a) - softplus(-logit));
      const failures = logKernel(b, gap / b, Math.log1p(a / b) - softplus(logit));
      return Math.min(0, successes + failures - logKernel(a + b, 0, 0) - Math.log(value));
    }
  }
  return Number.NaN;
}

/** The log of the chance that a Beta(a, b) variable's logit is below this one. */
export function logBetaBelow(a: number, b: number, logit: number): number {
  if (!(a > 0 && b > 0) || Number.isNaN(logit)) return Number.NaN;
  const gap = b * sigmoid(logit) - a * sigmoid(-logit);
  const least = Math.min(a, b);
  if (least > SADDLE.shape && Math.abs(gap) < SADDLE.within * least) {
    const variance = (a / (a + b)) * b;
    const cubic = cubicPart(gap / a) / a / a - cubicPart(-gap / b) / b / b;
    return saddlepoint(gap / Math.sqrt(variance), 2 * cubic * variance ** 1.5);
  }
  if (logit < Math.log((a + 1) / (b + 1))) return betaFraction(a, b, logit);
  return log1mexp(-betaFraction(b, a, -logit));
}
