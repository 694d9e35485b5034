// The log density under a map, averaged over a few draws of the effects about a point.
//
// Up to a constant this is the evidence lower bound, whose maximum is near the posterior's bulk. The
// mode itself may be in a funnel's neck wherever the map is not exact, as where effects multiply each other.

import { addScaled, Random, type Target } from "@carom/core";
import type { CompiledTarget } from "@carom/targets";
import { MAP } from "../warmup/constants.ts";
import { isUsable } from "../warmup/start.ts";

/** Pairs of opposite moves of each effect by ±1, which average any quadratic in one effect exactly. */
export function scatterOf({ dimension, map }: CompiledTarget): Float64Array[] {
  const random = new Random(0, "scatter");
  return Array.from({ length: MAP.smoothingPairs }).flatMap(() => {
    const move = new Float64Array(dimension);
    for (const i of map?.effects ?? []) move[i] = random.uniform() < 0.5 ? -1 : 1;
    return [move, move.map((entry) => -entry)];
  });
}

/** It is the target itself if that needs no smoothing, or if a draw about one of these points meets a wall or an overflow. */
export function smoothed(target: CompiledTarget, ...points: Float64Array[]): Target {
  const { dimension, map } = target;
  if (!map || map.isExact || map.effects.length === 0) return target;
  const moves = scatterOf(target);
  const [point, slope] = [0, 1].map(() => new Float64Array(dimension));
  const average = (position: Float64Array, level: () => number): number =>
    moves.reduce((sum, move) => {
      addScaled(position, 1, move, point);
      return sum + level() / moves.length;
    }, 0);
  const bound: Target = {
    dimension,
    logDensity: (position) => average(position, () => target.logDensity(point)),
    gradient(position, out) {
      out.fill(0);
      return average(position, () => {
        const level = target.gradient(point, slope);
        addScaled(out, 1 / moves.length, slope, out);
        return level;
      });
    },
  };
  return points.every((each) => isUsable(bound, each)) ? bound : target;
}
