// Changes to the map once the mode is known: a cheaper factor where that is enough, and warps for heavy tails.

import type { Random } from "@carom/core";
import { type Warp, withWarps } from "@carom/reparameterise";
import type { CompiledTarget, Preconditioned, Reparameterisation } from "@carom/targets";
import type { Settings } from "../settings.ts";
import { TAILS } from "../warmup/constants.ts";
import { type Coordinates, frameAt } from "../warmup/plan.ts";
import { alongAxes, notableAxes } from "../warmup/tails.ts";
import { cheapestMap } from "./cheaper.ts";
import { mayLearn } from "./targets.ts";

/** The coordinates whose tails fall as a low power, and whose spread is their own and not a ridge's. */
function findWarps(target: CompiledTarget, laplace: Preconditioned): Warp[] {
  const { centre, scale } = laplace;
  const levelAt = alongAxes(target, centre);
  const [top, widths] = [levelAt(0, 0), scale.marginals()];
  return [...notableAxes(target.dimension, target.map)].flatMap((coordinate) => {
    const fallAt = (distance: number): number =>
      top - levelAt(coordinate, distance * widths[coordinate]);
    const isHeavy = (side: number): boolean => {
      const near = fallAt(100 * side);
      const power =
        near < TAILS.mostPower * Math.log(100)
          ? (fallAt(1e4 * side) - near) / Math.log(100)
          : Infinity;
      return power > 1 && power < TAILS.mostPower && fallAt(side) < 1;
    };
    return isHeavy(1) || isHeavy(-1)
      ? [{ coordinate, centre: centre[coordinate], scale: Math.SQRT2 * widths[coordinate] }]
      : [];
  });
}

/** Each change leaves the coordinates near the mode as they were, so that the Laplace approximation still holds. */
export function refineMap(
  target: CompiledTarget,
  settings: Settings,
  mode: Coordinates,
  random: Random,
): Reparameterisation | undefined {
  if (!mayLearn(settings) || target.elliptical) return target.map;
  const laplace = frameAt(target, mode);
  const map = target.map && cheapestMap(target, target.map, laplace, random);
  const warps = findWarps(target, laplace);
  return warps.length > 0 ? withWarps(map, target.dimension, warps) : map;
}
