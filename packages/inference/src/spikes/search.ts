// Finds a plausible model and a point in it, by turns of optimising within a model and sampling among models.

import type { Random, Target } from "@carom/core";
import { type CompiledTarget, type Preconditioned, SparseDensity } from "@carom/targets";
import { METRIC } from "../warmup/constants.ts";
import { findMode } from "../warmup/mode.ts";
import { SEARCH } from "./constants.ts";

/** A point of the model's, and roughly the log of the mass of the model that it is in. */
export interface Found {
  point: Float64Array;
  logMass: number;
}

/** The coordinates with no point mass, and those that are not 0. */
export function movingAt({ spec }: CompiledTarget, point: Float64Array): Int32Array {
  const stuck = new Set(spec.spikes?.filter((i) => point[i] === 0));
  return Int32Array.from(point.keys()).filter((i) => !stuck.has(i));
}

/** The Laplace approximation in some of the moving coordinates, with the others held at the point. */
export function laplaceIn(
  target: CompiledTarget,
  point: Float64Array,
  chosen: Int32Array,
  random: Random,
): Preconditioned {
  const density = SparseDensity.of(target.spec);
  const order = movingAt(target, point);
  const moving = { order, count: order.length };
  const [place, slopes] = [point.slice(), new Float64Array(point.length)];
  const evaluate = (values: Float64Array, out?: Float64Array): number => {
    for (let k = 0; k < chosen.length; k++) place[chosen[k]] = values[k];
    const logDensity = density.evaluate(place, moving, out && slopes);
    for (let k = 0; out && k < chosen.length; k++) out[k] = slopes[chosen[k]];
    return logDensity;
  };
  const part: Target = { dimension: chosen.length, logDensity: evaluate, gradient: evaluate };
  const kind = chosen.length <= METRIC.mostDense ? "dense" : "diagonal";
  return findMode(part, [Float64Array.from(chosen, (i) => point[i])], { kind }, random);
}

/** The mode of the model that a point is in. */
function modeNear(target: CompiledTarget, start: Float64Array, random: Random): Found {
  const moving = movingAt(target, start);
  const point = start.slice();
  if (moving.length === 0) return { point, logMass: target.logDensity(point) };
  const { centre, scale } = laplaceIn(target, start, moving, random);
  for (const [k, i] of moving.entries()) point[i] = centre[k];
  const logVolume = scale.logVolume() + (moving.length * Math.log(2 * Math.PI)) / 2;
  return { point, logMass: target.logDensity(point) + logVolume };
}

/**
 * A usable point with none of its variables included, or else with a random few. Predictors that matter only together
 * can be found from a large model, and not from the empty one. The start stands if the density is zero there.
 */
export function startIn(
  target: CompiledTarget,
  start: Float64Array,
  size: "empty" | "large",
  random: Random,
): Float64Array {
  const spikes = target.spec.spikes as Int32Array;
  const share = size === "empty" ? 0 : SEARCH.largest / spikes.length;
  const point = start.slice();
  for (const i of spikes) if (random.uniform() >= share) point[i] = 0;
  return Number.isFinite(target.logDensity(point)) ? point : start;
}

/** `wander` runs a chain from a point for a few sweeps, and gives the point that it reaches. */
export function searchModels(
  target: CompiledTarget,
  start: Float64Array,
  wander: (from: Float64Array) => Float64Array,
  random: Random,
): Found {
  let best = modeNear(target, start, random);
  for (let round = 0; round < SEARCH.rounds; round++) {
    const next = modeNear(target, wander(best.point), random);
    const gain = next.logMass - best.logMass;
    if (gain > 0) best = next;
    if (!(gain > SEARCH.gain)) break;
  }
  return best;
}
