// Looks for a heavy tail or a nearby mode, which a short pilot seldom enters.

import type { Target } from "@carom/core";
import { hyperparametersOf, type Preconditioned, type Reparameterisation } from "@carom/targets";
import { METRIC, TAILS } from "./constants.ts";
import { logDensityAt } from "./optimise.ts";

const NO_EFFECTS = { effects: new Int32Array(0) };

/** The axes that are worth an evaluation each. A map's effects are Gaussian if it is exact, and else only its last few are tried. */
export function notableAxes(d: number, map?: Reparameterisation): Iterable<number> {
  const last = map?.isExact ? [] : (map?.effects.subarray(-METRIC.mostDense) ?? []);
  return [...hyperparametersOf(map ?? NO_EFFECTS, d), ...last];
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

/**
 * `frame` is whitened, and centred on the posterior. Only its hyperparameters' axes are followed. A map's
 * effects are held where `draw` has them: at their mean, which no draw is near, a scale is not held in.
 */
export function hasHeavyTail(
  frame: Preconditioned,
  map: Reparameterisation | undefined,
  draw: Float64Array,
): boolean {
  const [drawn, point] = [frame.coordinatesOf(draw), new Float64Array(frame.dimension)];
  for (const i of map?.effects ?? []) point[i] = drawn[i];
  const levelAt = alongAxes(frame, point);
  const top = levelAt(0, 0);
  // The mean of a curved ridge lies off it, and so a Gaussian slice may be high far out. But it also bulges halfway.
  const staysHigh = (axis: number, place: number, fall: number): boolean => {
    const far = levelAt(axis, place);
    return (
      far > top - fall && levelAt(axis, place / 2) - (top + far) / 2 < TAILS.leastBulge * place ** 2
    );
  };
  return hyperparametersOf(map ?? NO_EFFECTS, frame.dimension).some((i) =>
    TAILS.looks.some(
      ({ distance, fall }) => staysHigh(i, distance, fall) || staysHigh(i, -distance, fall),
    ),
  );
}
