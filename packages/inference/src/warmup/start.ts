// Finds a point at which the density is positive.

import { CaromError, Random, type Target } from "@carom/core";
import type { CompiledTarget } from "@carom/targets";
import { isDear } from "./budget.ts";

/** The half-widths of the boxes about the origin in which points are tried, in order. */
const REACHES = [2, 0.1, 5, 10, 30, 100, 1e4, 1e6];
const TRIES = 25;
const MOST_STARTS = 5;

/** Whether a chain can start here: the log density and its gradient are finite. */
export function isUsable(target: Target, position: Float64Array): boolean {
  const gradient = new Float64Array(target.dimension);
  return Number.isFinite(target.gradient(position, gradient)) && gradient.every(Number.isFinite);
}

/** Why a chain can't start here, as a clause. */
export function whyUnusable(target: CompiledTarget, position: Float64Array): string {
  return target.faultyTerm(position) ?? "the gradient is not finite";
}

/** The first point tried for a chain, and the first usable one if there is any. */
function search(
  target: CompiledTarget,
  random: Random,
  chain: number,
): { first: Float64Array; usable?: Float64Array } {
  const starter = target.starter(chain);
  const draw = (reach: number): Float64Array => {
    const point = new Float64Array(target.dimension).map(() => reach * (2 * random.uniform() - 1));
    return starter?.(point) ?? point;
  };
  const first = draw(REACHES[0]);
  for (let k = 0; k < REACHES.length * TRIES; k++) {
    const point = k === 0 ? first : draw(REACHES[Math.floor(k / TRIES)]);
    if (isUsable(target, point)) return { first, usable: point };
  }
  return { first };
}

function noStart(target: CompiledTarget, first: Float64Array, chain: number): never {
  const reason = whyUnusable(target, first);
  if (target.starter(chain))
    throw new CaromError("no-start", `Chain ${chain} can't start from init, where ${reason}.`);
  throw new CaromError(
    "no-start",
    `The log density or its gradient was NaN or infinite at all ${REACHES.length * TRIES} starting ` +
      `points tried. At the first, ${reason}. Look for a log or a root of a negative number, or a ` +
      "parameter that needs `lower` or `upper`; or give starting values with init.",
  );
}

/**
 * Starting points for a chain: one, if the user chose it or a climb is dear. The search has a stream
 * of its own, so that one that failed can be repeated to explain it.
 */
export function* findStarts(
  target: CompiledTarget,
  seed: number,
  chain: number,
): Generator<Float64Array> {
  const random = new Random(seed, `start ${chain}`);
  const { first, usable } = search(target, random, chain);
  yield usable ?? noStart(target, first, chain);
  if (target.starter(chain) || isDear(target)) return;
  for (let k = 1; k < MOST_STARTS; k++) {
    const next = search(target, random, chain).usable;
    if (next) yield next;
  }
}
