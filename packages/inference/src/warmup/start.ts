// Finds a point at which the density is positive.

import { CaromError, type Random, type Target } from "@carom/core";
import type { CompiledTarget } from "@carom/targets";

/** The half-widths of the boxes about the origin in which points are tried, in order. */
const REACHES = [2, 0.1, 5, 10, 30, 100, 1e4, 1e6];
const TRIES = 25;

/** Whether a chain can start here: the log density and its gradient are finite. */
export function isUsable(target: Target, position: Float64Array): boolean {
  const gradient = new Float64Array(target.dimension);
  return Number.isFinite(target.gradient(position, gradient)) && gradient.every(Number.isFinite);
}

/** Why a chain can't start here, as a clause. */
export function whyUnusable(target: CompiledTarget, position: Float64Array): string {
  const term = target.faultyTerm(position);
  return term ? `${term.label} is ${term.value}` : "the gradient is not finite";
}

export function findStart(target: CompiledTarget, random: Random): Float64Array {
  let first: Float64Array | undefined;
  for (const reach of REACHES) {
    for (let k = 0; k < TRIES; k++) {
      const point = new Float64Array(target.dimension).map(
        () => reach * (2 * random.uniform() - 1),
      );
      if (isUsable(target, point)) return point;
      first ??= point;
    }
  }
  throw new CaromError(
    "run-failed",
    `The log density or its gradient was NaN or infinite at all ${REACHES.length * TRIES} starting ` +
      `points tried. At the first, ${whyUnusable(target, first as Float64Array)}. Look for a log or ` +
      "a root of a negative number, a NaN in the data, or a parameter that needs `lower` or `upper`.",
  );
}
