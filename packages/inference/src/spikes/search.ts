// Finds a plausible model and a point in it, by turns of optimising within a model and sampling among models.

import type { Random } from "@carom/core";
import type { CompiledTarget } from "@carom/targets";
import { SEARCH } from "./constants.ts";
import { checkConfined, laplaceIn, movingAt } from "./laplace.ts";
import { funnelsAt } from "./whiten.ts";

/** A point of the model's, and roughly the log of the mass of the model that it is in. */
export interface Found {
  point: Float64Array;
  logMass: number;
}

/** The mode of the model that a point is in. A funnel's shape depends on where it is measured, so that is done twice. */
function modeNear(target: CompiledTarget, start: Float64Array, random: Random): Found {
  const moving = movingAt(target, start);
  const point = start.slice();
  let logVolume = 0;
  for (let turn = 0; turn < (target.spec.scalings ? 2 : 1) && moving.length > 0; turn++) {
    const { centre, scale } = laplaceIn(target, point, moving, random, funnelsAt(target, point));
    for (const [k, i] of moving.entries()) point[i] = centre[k];
    logVolume = scale.logVolume() + (moving.length * Math.log(2 * Math.PI)) / 2;
  }
  return { point, logMass: target.logDensity(point) + logVolume };
}

/** The point with a random few more variables included, at values so small as to leave the likelihood as it was. */
function enlarged(target: CompiledTarget, start: Float64Array, random: Random): Float64Array {
  const spikes = target.spec.spikes as Int32Array;
  let point = start;
  for (const i of spikes) {
    if (point[i] !== 0 || random.uniform() * spikes.length >= SEARCH.largest) continue;
    const tries = [SEARCH.slight, -SEARCH.slight].map((value) => point.with(i, value));
    point = tries.find((each) => Number.isFinite(target.logDensity(each))) ?? point;
  }
  return point;
}

/**
 * `wander` runs a chain from a point for a few sweeps, and gives the point that it reaches. Predictors that matter
 * only together can be found from a large model, and not from the empty one.
 */
export function searchModels(
  target: CompiledTarget,
  start: Float64Array,
  isLarge: boolean,
  wander: (from: Float64Array) => Float64Array,
  random: Random,
): Found {
  let best = modeNear(target, start, random);
  checkConfined(target, best.point, funnelsAt(target, best.point), random);
  if (isLarge) best = modeNear(target, enlarged(target, best.point, random), random);
  for (let round = 0; round < SEARCH.rounds; round++) {
    const next = modeNear(target, wander(best.point), random);
    const gain = next.logMass - best.logMass;
    // The first point may be no better than a random one, whatever mass it seems to hold.
    if (gain > 0 || round === 0) best = next;
    if (!(gain > SEARCH.gain) && round > 0) break;
  }
  return best;
}
