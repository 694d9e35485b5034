// Tells, cheaply, whether a start lies in the basin of a mode that is already known.

import { dot, type Target } from "@carom/core";
import type { Preconditioned } from "@carom/targets";
import { BASIN, METRIC } from "./constants.ts";
import { whiten } from "./curvature.ts";
import { logDensityAt, optimise } from "./optimise.ts";

function hasValley(target: Target, from: Float64Array, to: Float64Array): boolean {
  const levels = Array.from({ length: BASIN.looks + 1 }, (_, k) =>
    logDensityAt(
      target,
      from.map((entry, i) => entry + ((to[i] - entry) * k) / BASIN.looks),
    ),
  );
  return levels.some(
    (level, k) =>
      level + BASIN.valley <
      Math.min(Math.max(...levels.slice(0, k)), Math.max(...levels.slice(k))),
  );
}

/**
 * `laplace` whitens the known mode, and `centre` is a point on it. A search that stalls on a steep slope
 * has no valley behind it either. With `mustArrive`, it counts only if it ends at about the mode's level.
 */
export function leadsHome(
  target: Target,
  laplace: Preconditioned,
  centre: Float64Array,
  start: Float64Array,
  among?: Int32Array,
  mustArrive = false,
): boolean {
  const search = (from: Float64Array, home: number): Float64Array => {
    let here = laplace.movedTo(from);
    for (let k = 0; k < BASIN.rounds; k++) {
      const z = laplace.coordinatesOf(here.centre);
      if (dot(z, z) < home) break;
      // Far from the mode, as where a noise scale is huge, the mode's own lengths are no help.
      if (k > 0 && (among ?? z).length <= METRIC.mostDense)
        here = whiten(here, { kind: "diagonal", among })?.frame ?? here;
      const step = optimise(here, BASIN.steps);
      if (!step) break;
      here = here.refined(step);
    }
    return here.centre;
  };
  const top = search(start, Math.max(BASIN.home, BASIN.homeShare * start.length));
  const isLevel = (home: Float64Array): boolean =>
    Math.abs(logDensityAt(target, top) - logDensityAt(target, home)) < 2 * top.length + 10;
  const joins = (home: Float64Array): boolean =>
    (!mustArrive || isLevel(home)) && !hasValley(target, top, home);
  // A centred hierarchy's mode may be a spike, which the centre leads to but can't see.
  return joins(centre) || joins(search(centre, 0));
}
