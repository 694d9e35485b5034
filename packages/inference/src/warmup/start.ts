// Finds a point at which the density is positive.

import { countingFaults, describeFaults, type SolverFaults } from "@carom/autodiff";
import { CaromError, Random, type Target } from "@carom/core";
import type { CompiledTarget } from "@carom/targets";
import { isSingularAt, SINGULAR } from "../checks/singular.ts";
import { START } from "./constants.ts";
import { hasCheapHessian } from "./cost.ts";
import { optimise } from "./optimise.ts";

const UNSOLVED = "an ODE could not be solved";

/** Whether a chain can start here: the log density and its gradient are finite. */
export function isUsable(target: Target, position: Float64Array): boolean {
  const gradient = new Float64Array(target.dimension);
  return Number.isFinite(target.gradient(position, gradient)) && gradient.every(Number.isFinite);
}

/** Why a chain can't start at this point of the model's, as a clause. */
export function whyUnusable(target: CompiledTarget, position: Float64Array): string {
  const faults: SolverFaults = {};
  countingFaults(faults, () => isUsable(target.under(), position));
  const cause = describeFaults({ ...faults, slowedByStiffness: 0 });
  if (cause) return `${UNSOLVED}: ${cause}`;
  const term = target.faultyTerm(position) ?? "the gradient is not finite";
  return isSingularAt(target, position) ? `${term}. ${SINGULAR}` : term;
}

/**
 * Moves a start's effects to the mode that they lead to, with the others held near the posterior. A map that is good only
 * there can't bring both home at once: effects that are far out drive the scales to where it is of no help.
 */
function relaxEffects(
  target: CompiledTarget,
  effects: Int32Array,
  near: Float64Array,
  point: Float64Array,
): void {
  const [whole, slope] = [target.fromModel(near), new Float64Array(point.length)];
  const placed = (move: Float64Array): Float64Array => {
    for (const [k, i] of effects.entries()) whole[i] = point[i] + move[k];
    return whole;
  };
  const conditional: Target = {
    dimension: effects.length,
    logDensity: (move) => target.logDensity(placed(move)),
    gradient(move, out) {
      const level = target.gradient(placed(move), slope);
      for (const [k, i] of effects.entries()) out[k] = slope[i];
      return level;
    },
  };
  const move = optimise(conditional, START.relaxing);
  if (move) for (const [k, i] of effects.entries()) point[i] += move[k];
}

/** The first point tried for a chain, and the first usable one, in the target's coordinates. */
function search(
  target: CompiledTarget,
  random: Random,
  chain: number,
): { first: Float64Array; usable?: Float64Array } {
  const starter = target.starter(chain);
  const draw = (reach: number, isSparse = true): Float64Array => {
    const point = new Float64Array(target.dimension).map(() => reach * (2 * random.uniform() - 1));
    // Thousands of random coefficients would overflow a link, but some likelihoods need a few that are not 0.
    if (isSparse) for (const i of target.spec.spikes ?? []) point[i] = 0;
    return starter?.(point) ?? point;
  };
  const first = draw(START.reaches[0]);
  for (let k = 0; k < START.reaches.length * START.tries; k++) {
    const point = target.fromModel(
      k === 0 ? first : draw(START.reaches[Math.floor(k / START.tries)], k % 2 === 0),
    );
    // Given the rest, such effects have only one mode.
    if (target.map?.isExact) for (const i of target.map.effects) point[i] = 0;
    if (target.map?.near) relaxEffects(target, target.map.effects, target.map.near, point);
    if (isUsable(target, point)) return { first, usable: point };
  }
  return { first };
}

function noStart(target: CompiledTarget, first: Float64Array, chain: number): never {
  const reason = whyUnusable(target, first);
  if (target.starter(chain))
    throw new CaromError("no-start", `Chain ${chain} can't start from init, where ${reason}.`);
  const advice = reason.startsWith(UNSOLVED)
    ? "If other values of the parameters do better, give them with init."
    : "Look for a log or a root of a negative number, or a parameter that needs `lower` or `upper`; or give starting values with init.";
  throw new CaromError(
    "no-start",
    `The log density or its gradient was NaN or infinite at all ${START.reaches.length * START.tries} starting ` +
      `points tried. At the first, ${reason}. ${advice}`,
  );
}

/**
 * Starting points for a chain: one, if the user chose it or a search for the mode is costly. The search has a stream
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
  if (target.starter(chain) || !(target.hasLoop || hasCheapHessian(target))) return;
  for (let k = 1; k < (target.hasLoop ? START.looped : START.most); k++) {
    const next = search(target, random, chain).usable;
    if (next) yield next;
  }
}
