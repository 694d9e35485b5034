// Tells, cheaply, whether a start lies in the basin of a mode that is already known.

import { dot, type Target } from "@carom/core";
import type { Preconditioned } from "@carom/targets";
import { climb, heightAt } from "./climb.ts";
import { whitenAxes } from "./whiten.ts";

/** A dip of this much in the log density, between two points, parts their modes. */
const VALLEY = 3;
const LOOKS = 24;
const CLIMBS = 12;
const STEPS_PER_CLIMB = 15;
const MOST_REMEASURED = 200;
/** A point whose squared distance from the centre is below this is on the known mode. */
const HOME = 4;

function hasValley(target: Target, from: Float64Array, to: Float64Array): boolean {
  const heights = Array.from({ length: LOOKS + 1 }, (_, k) =>
    heightAt(
      target,
      from.map((entry, i) => entry + ((to[i] - entry) * k) / LOOKS),
    ),
  );
  return heights.some(
    (height, k) =>
      height + VALLEY < Math.min(Math.max(...heights.slice(0, k)), Math.max(...heights.slice(k))),
  );
}

/** Climbs with the guide's axes, to the top or until `isHome`. */
function summit(
  guide: Preconditioned,
  start: Float64Array,
  isHome: (z: Float64Array) => boolean,
): Float64Array {
  let here = guide.movedTo(start);
  for (let k = 0; k < CLIMBS && !isHome(guide.coordinatesOf(here.centre)); k++) {
    // Far from the mode, as where a noise scale is huge, the guide's own lengths are no help.
    if (k > 0 && guide.dimension <= MOST_REMEASURED) here = whitenAxes(here)?.frame ?? here;
    const step = climb(here, STEPS_PER_CLIMB);
    if (!step) break;
    here = here.refined(step);
  }
  return here.centre;
}

/**
 * `guide` whitens the known mode, and `centre` is a point on it. A climb that stalls on a steep wall
 * has no valley behind it either. With `mustArrive`, it counts only if it ends at about the mode's height.
 */
export function leadsHome(
  target: Target,
  guide: Preconditioned,
  centre: Float64Array,
  start: Float64Array,
  mustArrive = false,
): boolean {
  const top = summit(guide, start, (z) => dot(z, z) < HOME);
  const isLevel = (home: Float64Array): boolean =>
    Math.abs(heightAt(target, top) - heightAt(target, home)) < 2 * top.length + 10;
  const joins = (home: Float64Array): boolean =>
    (!mustArrive || isLevel(home)) && !hasValley(target, top, home);
  // A hierarchical model's mode may be a spike, which the centre leads to but can't see.
  return joins(centre) || joins(summit(guide, centre, () => false));
}
