// Posterior means and standard deviations, by a grid over a few hyperparameters.

import type { Reference } from "../match.ts";

/** The log density of the hyperparameters, and each variable's mean and variance given them. */
export interface Slice {
  logDensity: number;
  moments: Record<string, [mean: number, variance: number]>;
}

/** The grid is narrowed to where the log density is within this of its top. */
const DEPTH = 20;
const ROUNDS = 4;

function grid(box: number[][], count: number): number[][] {
  return box.reduce<number[][]>(
    (points, [low, high]) =>
      points.flatMap((point) =>
        Array.from({ length: count }, (_, k) => [...point, low + ((high - low) * k) / (count - 1)]),
      ),
    [[]],
  );
}

/** `box` has a generous range for each hyperparameter, and `count` is the grid's points along each. */
export function integrate(
  sliceAt: (point: number[]) => Slice,
  box: number[][],
  count: number,
  rounds = ROUNDS,
): Reference[] {
  const points = grid(box, count);
  const slices = points.map(sliceAt);
  const top = slices.reduce((most, { logDensity }) => Math.max(most, logDensity), -Infinity);
  if (rounds > 1) {
    const held = points.filter((_, k) => slices[k].logDensity > top - DEPTH);
    const narrower = box.map(([low, high], axis) => {
      const places = held.map((point) => point[axis]).sort((a, b) => a - b);
      const step = (high - low) / (count - 1);
      return [places[0] - step, places[places.length - 1] + step];
    });
    return integrate(sliceAt, narrower, count, rounds - 1);
  }
  const weights = slices.map(({ logDensity }) => Math.exp(logDensity - top));
  const total = weights.reduce((a, b) => a + b);
  return Object.keys(slices[0].moments).map((name) => {
    const average = (of: (moments: number[]) => number): number =>
      slices.reduce((sum, slice, k) => sum + weights[k] * of(slice.moments[name]), 0) / total;
    const mean = average(([own]) => own);
    return {
      name,
      mean,
      sd: Math.sqrt(average(([own, variance]) => variance + (own - mean) ** 2)),
    };
  });
}
