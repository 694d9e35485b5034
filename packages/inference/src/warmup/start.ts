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
  return target.faultyTerm(position) ?? "the gradient is not finite";
}

/** `starter` moves a random point to the user's own starting values. */
export function findStart(
  target: CompiledTarget,
  random: Random,
  starter?: (point: Float64Array) => Float64Array,
): Float64Array {
  let first: Float64Array | undefined;
  for (const reach of REACHES) {
    for (let k = 0; k < TRIES; k++) {
      const drawn = new Float64Array(target.dimension).map(
        () => reach * (2 * random.uniform() - 1),
      );
      const point = starter?.(drawn) ?? drawn;
      if (isUsable(target, point)) return point;
      first ??= point;
    }
  }
  const reason = whyUnusable(target, first as Float64Array);
  if (starter)
    throw new CaromError("run-failed", `A chain can't start from init, where ${reason}.`);
  throw new CaromError(
    "run-failed",
    `The log density or its gradient was NaN or infinite at all ${REACHES.length * TRIES} starting ` +
      `points tried. At the first, ${reason}. Look for a log or a root of a negative number, or a ` +
      "parameter that needs `lower` or `upper`; or give starting values with init.",
  );
}
