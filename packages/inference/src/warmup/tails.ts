// Looks for a heavy tail or a nearby mode, which a short pilot seldom enters.

import type { Target } from "@carom/core";
import { hyperparametersOf, type Reparameterisation } from "@carom/targets";
import { METRIC, TAILS } from "./constants.ts";
import { logDensityAt } from "./optimise.ts";

/** The axes that are worth an evaluation each. A map's effects are Gaussian if it is exact, and else only its last few are tried. */
export function notableAxes(d: number, map?: Reparameterisation): Iterable<number> {
  const last = map?.isExact ? [] : (map?.effects.subarray(-METRIC.mostDense) ?? []);
  return [...hyperparametersOf(map ?? { effects: new Int32Array(0) }, d), ...last];
}

/** Gives the log density at any distance from a point along an axis. */
export function alongAxes(
  target: Target,
  centre: Float64Array,
): (axis: number, distance: number) => number {
  const point = centre.slice();
  return (axis, distance) => {
    point[axis] += distance;
    const level = logDensityAt(target, point);
    point[axis] = centre[axis];
    return level;
  };
}

/** `frame` is whitened, and centred on the posterior. Only its axes are followed. */
export function hasHeavyTail(frame: Target, map?: Reparameterisation): boolean {
  const levelAt = alongAxes(frame, new Float64Array(frame.dimension));
  const top = levelAt(0, 0);
  // The mean of a curved ridge lies off it, and so a Gaussian slice may be high far out. But it also bulges halfway.
  const staysHigh = (axis: number, place: number, fall: number): boolean => {
    const far = levelAt(axis, place);
    return (
      far > top - fall && levelAt(axis, place / 2) - (top + far) / 2 < TAILS.leastBulge * place ** 2
    );
  };
  return [...notableAxes(frame.dimension, map)].some((i) =>
    TAILS.looks.some(
      ({ distance, fall }) => staysHigh(i, distance, fall) || staysHigh(i, -distance, fall),
    ),
  );
}
