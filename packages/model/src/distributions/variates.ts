// Exact random variates, from which every distribution's draws are made.

import type { Random } from "@carom/core";

/** The log of a Gamma(shape, 1) variate (Marsaglia and Tsang, 2000). A small shape underflows otherwise. */
export function logGammaVariate(random: Random, shape: number): number {
  if (!(shape > 0 && shape < Infinity)) return Number.NaN;
  if (shape < 1) return logGammaVariate(random, shape + 1) - random.exponential() / shape;
  const d = shape - 1 / 3;
  for (;;) {
    const z = random.normal();
    const logCube = 3 * Math.log1p(z / Math.sqrt(9 * d));
    if (-random.exponential() < (z * z) / 2 + d * (logCube - Math.expm1(logCube)))
      return Math.log(d) + logCube;
  }
}

export function gammaVariate(random: Random, shape: number): number {
  return Math.exp(logGammaVariate(random, shape));
}

export function betaVariate(random: Random, a: number, b: number): number {
  return 1 / (1 + Math.exp(logGammaVariate(random, b) - logGammaVariate(random, a)));
}

/** The factor that turns a normal variate into a Student-t one. */
export function studentFactor(random: Random, df: number): number {
  return Math.sqrt(df / 2 / gammaVariate(random, df / 2));
}

/** How many of n uniforms fall below p. Each round draws their median, and so settles half of them. */
export function binomialVariate(random: Random, n: number, p: number): number {
  if (!(p >= 0 && p <= 1 && n < Infinity)) return Number.NaN;
  if (n <= 0) return 0;
  const rank = Math.ceil(n / 2);
  const middle = n === 1 ? random.uniform() : betaVariate(random, rank, n + 1 - rank);
  if (middle >= p) return binomialVariate(random, rank - 1, p / middle);
  return rank + binomialVariate(random, n - rank, (p - middle) / (1 - middle));
}

/** How many unit-rate arrivals come before time `rate`. Most are passed in one gamma-sized leap. */
export function poissonVariate(random: Random, rate: number): number {
  if (!(rate >= 0)) return Number.NaN;
  // The spread is then lost in rounding.
  if (rate > 1e34) return rate;
  const leap = Math.max(1, Math.floor(0.875 * rate));
  const time = leap === 1 ? random.exponential() : gammaVariate(random, leap);
  if (time > rate) return binomialVariate(random, leap - 1, rate / time);
  return leap + poissonVariate(random, rate - time);
}

export function negativeBinomialVariate(random: Random, mean: number, phi: number): number {
  return poissonVariate(random, (gammaVariate(random, phi) * mean) / phi);
}

/** The first arrival, given that it comes before time `rate`, and then all the rest. */
export function positivePoissonVariate(random: Random, rate: number): number {
  const first = -Math.log1p(random.uniform() * Math.expm1(-rate));
  return rate >= 0 ? 1 + poissonVariate(random, Math.max(0, rate - first)) : Number.NaN;
}

/** Where 0 is likely, it adds up a Poisson number of logarithmic variates (Quenouille, 1949; Kemp, 1981). */
export function positiveNegativeBinomialVariate(random: Random, mean: number, phi: number): number {
  if (!(mean >= 0 && phi > 0)) return Number.NaN;
  const logRatio = Math.log1p(mean / phi);
  let count = 0;
  if (phi * logRatio < 1) {
    for (let k = positivePoissonVariate(random, phi * logRatio); k > 0; k--) {
      const logChance = Math.log1p(-Math.exp(-random.uniform() * logRatio));
      count += Math.floor(1 - random.exponential() / logChance);
    }
  }
  while (count === 0) count = negativeBinomialVariate(random, mean, phi);
  return count;
}

/** An index, with these probabilities. */
export function categoryVariate(random: Random, probabilities: Float64Array): number {
  let rest = random.uniform();
  for (let k = 0; k < probabilities.length - 1; k++) {
    rest -= probabilities[k];
    if (rest < 0) return k;
  }
  return Number.isNaN(rest) ? rest : probabilities.length - 1;
}
