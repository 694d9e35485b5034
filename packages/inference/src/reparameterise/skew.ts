// Fits each hyperparameter's skew to the quantiles of its slice through the mode.

import type { Target } from "@carom/core";
import { NO_SKEW, type Skew } from "@carom/reparameterise";
import { Preconditioned } from "@carom/targets";
import { SKEW } from "../warmup/constants.ts";
import { whiten } from "../warmup/curvature.ts";
import { alongAxes } from "../warmup/tails.ts";

/** The skew is fitted at these values of a standard normal, which has these shares of its mass beyond them. */
const [NEAR, FAR] = [
  { score: 1, share: 0.158655 },
  { score: 2.5, share: 0.00621 },
];

/** Distances from the centre and the log density at each, out to where it is negligible. There are none if it never is. */
function descent(levelAt: (distance: number) => number, width: number): number[][] {
  const knots: number[][] = [];
  for (let k = 0, [distance, step] = [0, SKEW.step * width]; k < SKEW.mostSteps; k++) {
    distance += step;
    step *= SKEW.growth;
    const level = levelAt(distance);
    if (level === -Infinity) break;
    knots.push([distance, level]);
    if (level < -SKEW.depth) return knots;
  }
  return [];
}

/** Of the density whose logarithm is linear between these knots. */
function quantileFunction(knots: number[][]): (share: number) => number {
  const pieces = knots.slice(1).map(([to, last], k) => {
    const [from, first] = knots[k];
    const rate = (last - first || 1e-9) / (to - from);
    const unit = Math.exp(first) / rate;
    return { from, rate, unit, mass: unit * Math.expm1(rate * (to - from)) };
  });
  const total = pieces.reduce((sum, { mass }) => sum + mass, 0);
  return (share) => {
    let left = share * total;
    for (const { from, rate, unit, mass } of pieces) {
      if (left <= mass) return from + Math.log1p(left / unit) / rate;
      left -= mass;
    }
    return Number.NaN;
  };
}

/** `levelAt` is 0 at distance 0, where the slice is about this wide. */
export function fitSkew(levelAt: (distance: number) => number, width: number): Skew | undefined {
  const [left, right] = [descent(levelAt, -width), descent(levelAt, width)];
  if (left.length === 0 || right.length === 0) return undefined;
  const quantile = quantileFunction([...left.reverse(), [0, 0], ...right]);
  const median = quantile(0.5);
  const [near, far] = [NEAR, FAR].map(({ score, share }) => {
    const [low, high] = [quantile(share), quantile(1 - share)];
    return {
      even: ((low + high) / 2 - median) / score ** 2,
      slope: (high - low) / 2 / score,
      root: Math.hypot(1, score),
    };
  });
  const wanted = Math.max(Math.abs(far.even), (far.slope - near.slope) / (far.root - near.root));
  const odd = Math.min(wanted, ((1 - SKEW.leastLinear) * far.slope) / far.root);
  const even = Math.max(-odd, Math.min(odd, far.even));
  const skew: Skew = [median, far.slope - odd * far.root, even, odd];
  return skew.every(Number.isFinite) && far.slope > 0 ? skew : undefined;
}

/** Whether a slice falls on both sides as a Gaussian of this width does, as it will where the data are ample. */
function isGaussian(levelAt: (distance: number) => number, width: number): boolean {
  const { distance, tolerance } = SKEW.gaussian;
  return [-distance, distance].every(
    (score) => Math.abs(levelAt(score * width) / (score ** 2 / 2) + 1) < tolerance,
  );
}

/** One for each of `among`. A coordinate that lies along a ridge has none, since a skew would bend the ridge. */
export function findSkews(target: Target, mode: Float64Array, among: Int32Array): Skew[] {
  const laplace = whiten(new Preconditioned(target, mode), { kind: "columns", among })?.frame;
  const widths = laplace?.scale.marginals();
  const levelAt = alongAxes(target, mode);
  const top = levelAt(0, 0);
  return Array.from(among, (axis) => {
    const own = (distance: number): number => levelAt(axis, distance) - top;
    const width = widths?.[axis] ?? Number.NaN;
    const inflation = -4 * (own(width / 2) + own(-width / 2));
    const isWanted =
      inflation < SKEW.mostInflation && !isGaussian(own, width / Math.sqrt(inflation));
    const skew = isWanted ? fitSkew(own, width) : undefined;
    return skew ? (skew.with(0, mode[axis] + skew[0]) as Skew) : NO_SKEW;
  });
}
