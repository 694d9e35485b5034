// A tempered random walk away from a mode, which may cross into a neighbour's basin.

import type { Random, Target } from "@carom/core";
import { HOP } from "./constants.ts";
import { logDensityAt } from "./optimise.ts";

/** Metropolis on the density to the power 1 / temperature, from the origin of whitened coordinates. Only those `among` move. */
export function hop(
  target: Target,
  temperature: number,
  random: Random,
  among?: Int32Array,
): Float64Array {
  let point = new Float64Array(target.dimension);
  let level = logDensityAt(target, point);
  const moving = among?.length ? among : Int32Array.from(point.keys());
  let size = Math.sqrt(temperature / moving.length);
  for (let k = 0; k < HOP.steps; k++) {
    const proposal = point.slice();
    for (const i of moving) proposal[i] += size * random.normal();
    const reached = logDensityAt(target, proposal);
    const isAccepted = (level - reached) / temperature < random.exponential();
    if (isAccepted) [point, level] = [proposal, reached];
    size *= isAccepted ? HOP.grow : HOP.shrink;
  }
  return point;
}
