// Modes and Laplace approximations within one model.

import type { Random } from "@carom/core";
import {
  type CompiledTarget,
  type Funnel,
  type Preconditioned,
  precisionAt,
  SparseDensity,
  widening,
} from "@carom/targets";
import { checkProper, type NamedTarget } from "../checks/improper.ts";
import { METRIC } from "../warmup/constants.ts";
import { findMode } from "../warmup/mode.ts";

/** The coordinates with no point mass, and those that are not 0. */
export function movingAt({ spec }: CompiledTarget, point: Float64Array): Int32Array {
  const stuck = new Set(spec.spikes?.filter((i) => point[i] === 0));
  return Int32Array.from(point.keys()).filter((i) => !stuck.has(i));
}

/**
 * The density in some of the moving coordinates, with the others held at the point. It is multiplied by the width
 * of each funnel, which keeps the mode out of the neck.
 */
function restricted(
  target: CompiledTarget,
  point: Float64Array,
  chosen: Int32Array,
  funnels: Funnel[],
): NamedTarget {
  const density = SparseDensity.of(target.spec);
  const order = movingAt(target, point);
  const moving = { order, count: order.length };
  const open = funnels.filter(({ coordinate }) => order.includes(coordinate));
  const [place, slopes] = [point.slice(), new Float64Array(point.length)];
  const evaluate = (values: Float64Array, out?: Float64Array): number => {
    for (let k = 0; k < chosen.length; k++) place[chosen[k]] = values[k];
    let logDensity = density.evaluate(place, moving, out && slopes);
    for (const funnel of open) {
      const precision = precisionAt(funnel, place[funnel.scale]);
      logDensity -= Math.log(precision) / 2;
      slopes[funnel.scale] += widening(funnel, precision);
    }
    for (let k = 0; out && k < chosen.length; k++) out[k] = slopes[chosen[k]];
    return logDensity;
  };
  const coordinateNames = (): string[] => {
    const names = target.coordinateNames();
    return Array.from(chosen, (i) => names[i]);
  };
  return { dimension: chosen.length, logDensity: evaluate, gradient: evaluate, coordinateNames };
}

export function laplaceIn(
  target: CompiledTarget,
  point: Float64Array,
  chosen: Int32Array,
  random: Random,
  funnels: Funnel[] = [],
): Preconditioned {
  const part = restricted(target, point, chosen, funnels);
  const kind = chosen.length <= METRIC.mostDense ? "dense" : "diagonal";
  return findMode(part, [Float64Array.from(chosen, (i) => point[i])], { kind }, random);
}

/** Throws if nothing confines the coordinates that have no point mass. The others have their slabs. */
export function checkConfined(
  target: CompiledTarget,
  point: Float64Array,
  funnels: Funnel[],
  random: Random,
): void {
  const spikes = new Set(target.spec.spikes);
  const free = Int32Array.from(point.keys()).filter((i) => !spikes.has(i));
  if (free.length === 0) return;
  checkProper(
    restricted(target, point, free, funnels),
    laplaceIn(target, point, free, random, funnels),
  );
}
