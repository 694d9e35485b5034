// Comparisons of draws with known answers, in Monte Carlo standard errors.

import { essMean } from "carom/diagnostics";

export { mismatches } from "../../packages/bench/src/match.ts";

/** Quantiles of the standard normal, and of Student's t with 4 degrees of freedom. */
export const PROBABILITIES = [0.05, 0.25, 0.5, 0.75, 0.95];
export const NORMAL = [-1.644854, -0.67449, 0, 0.67449, 1.644854];
export const STUDENT_4 = [-2.131847, -0.740697, 0, 0.740697, 2.131847];

/** How many standard errors the share of draws below `cut` is from `p`. */
export function shareError(chains, cut, p) {
  const below = chains.map((chain) => Array.from(chain, (x) => +(x < cut)));
  const all = below.flat();
  const share = all.reduce((a, b) => a + b) / all.length;
  // The floor keeps a chain that hardly moves from passing on its own large error.
  const ess = Math.max(essMean(below) || 0, all.length / 20);
  return Math.abs(share - p) / Math.sqrt((p * (1 - p)) / ess);
}

export function quantileError(chains, quantiles) {
  return Math.max(...quantiles.map((cut, k) => shareError(chains, cut, PROBABILITIES[k])));
}

/** The draws of a weighted sum of a target's coordinates. */
export function project(fit, weights) {
  const coordinates = weights.map((_, i) => fit.draws(`x[${i}]`));
  return coordinates[0].map((chain, c) =>
    chain.map((_, n) => weights.reduce((sum, weight, i) => sum + weight * coordinates[i][c][n], 0)),
  );
}

/** A dense orthogonal matrix: that of the discrete cosine transform. */
export function rotation(d) {
  const entry = (i, j) => Math.sqrt(2 / d) * Math.cos((Math.PI / d) * (i + 0.5) * (j + 0.5));
  return Array.from({ length: d }, (_, i) => Array.from({ length: d }, (_, j) => entry(i, j)));
}
