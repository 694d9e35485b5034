// The logs of the regularised incomplete gamma and beta functions. The smaller tail is always the
// one that is summed, so both keep their digits however far out they are.

import { log1mexp, softplus } from "./elementary.ts";
import { logBeta, logGamma } from "./gamma.ts";

const MOST_TERMS = 100_000;
/** Stands for a zero denominator in Lentz's way of evaluating a continued fraction. */
const TINY = 1e-300;

/** log P(a, x), by its power series, for x < a + 1. */
function gammaSeries(a: number, x: number): number {
  let sum = 1;
  for (let n = 1, term = 1; term > 1e-17 * sum; n++) {
    if (n > MOST_TERMS) return Number.NaN;
    term *= x / (a + n);
    sum += term;
  }
  return a * Math.log(x) - x - logGamma(a + 1) + Math.log(sum);
}

/** log Q(a, x), by Legendre's continued fraction, for x ≥ a + 1. */
function gammaFraction(a: number, x: number): number {
  if (x === Infinity) return -Infinity;
  let value = x + 1 - a;
  let c = value;
  let d = 0;
  for (let n = 1; n <= MOST_TERMS; n++) {
    const top = n * (a - n);
    const bottom = x + 2 * n + 1 - a;
    d = 1 / (bottom + top * d || TINY);
    c = bottom + top / c || TINY;
    value *= c * d;
    if (Math.abs(c * d - 1) < 1e-15) return a * Math.log(x) - x - logGamma(a) - Math.log(value);
  }
  return Number.NaN;
}

/** The log of the chance that a Gamma(a, 1) variable is below x. */
export function logGammaBelow(a: number, x: number): number {
  if (!(a > 0 && x >= 0)) return Number.NaN;
  return x < a + 1 ? gammaSeries(a, x) : log1mexp(-gammaFraction(a, x));
}

/** The log of the chance that it is above x. */
export function logGammaAbove(a: number, x: number): number {
  if (!(a > 0 && x >= 0)) return Number.NaN;
  return x < a + 1 ? log1mexp(-gammaSeries(a, x)) : gammaFraction(a, x);
}

/** log I(a, b) by its continued fraction, which is quick below the distribution's centre. */
function betaFraction(a: number, b: number, logit: number): number {
  const logX = -softplus(-logit);
  const x = Math.exp(logX);
  let value = 1;
  let c = 1;
  let d = 0;
  let lastChange = 1;
  for (let n = 1; n <= MOST_TERMS; n++) {
    const m = n >> 1;
    const top =
      (x * (n % 2 === 0 ? m * (b - m) : -(a + m) * (a + b + m))) / ((a + n - 1) * (a + n));
    d = 1 / (1 + top * d || TINY);
    c = 1 + top / c || TINY;
    value *= c * d;
    const change = Math.abs(c * d - 1);
    if (change + lastChange < 1e-15) {
      return a * logX - b * softplus(logit) - logBeta(a, b) - Math.log(a * value);
    }
    lastChange = change;
  }
  return Number.NaN;
}

/** The log of the chance that a Beta(a, b) variable's logit is below this one. */
export function logBetaBelow(a: number, b: number, logit: number): number {
  if (!(a > 0 && b > 0) || Number.isNaN(logit)) return Number.NaN;
  if (logit < Math.log((a + 1) / (b + 1))) return betaFraction(a, b, logit);
  return log1mexp(-betaFraction(b, a, -logit));
}
