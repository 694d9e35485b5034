// The counts from which every cost is reported.

import { countedMasses } from "./point-masses.ts";
import type { Target } from "./target.ts";

export interface Work {
  /** With each enclosure, and each slope along a line, counted as one. */
  gradients: number;
  enclosures: number;
  densities: number;
  /** Flips, bounces and refreshments. */
  events: number;
  /** Of thinning or of Metropolis, accepted or not. */
  proposals: number;
  /** The proposals that were accepted. */
  accepted: number;
  /** The proposals at which the rate was above its bound. */
  boundViolations: number;
  /** The rows of data that were read one at a time. Only a chain that subsamples has this count. */
  rows?: number;
}

export function noWork(): Work {
  return {
    gradients: 0,
    enclosures: 0,
    densities: 0,
    events: 0,
    proposals: 0,
    accepted: 0,
    boundViolations: 0,
  };
}

export function totalWork(parts: readonly Work[]): Work {
  const total = noWork();
  for (const part of parts) {
    for (const key of Object.keys(part) as (keyof Work)[])
      total[key] = (total[key] ?? 0) + (part[key] ?? 0);
  }
  return total;
}

/** The same target, with each of its evaluations added to `work`. */
export function counted(target: Target, work: Work): Target {
  return {
    dimension: target.dimension,
    elliptical: target.elliptical,
    pointMasses: target.pointMasses && countedMasses(target.pointMasses, work),
    lines() {
      const inner = target.lines?.();
      return (
        inner && {
          ...inner,
          at(origin, velocity, time) {
            work.gradients++;
            return inner.at(origin, velocity, time);
          },
        }
      );
    },
    subsampling: () => target.subsampling?.(),
    native: () => target.native?.(),
    enclosure() {
      const inner = target.enclosure?.();
      return (
        inner && {
          ...inner,
          enclose(centre, move, gradient, change) {
            work.gradients++;
            work.enclosures++;
            return inner.enclose(centre, move, gradient, change);
          },
        }
      );
    },
    logDensity(position: Float64Array): number {
      work.densities++;
      return target.logDensity(position);
    },
    gradient(position: Float64Array, out: Float64Array): number {
      work.gradients++;
      return target.gradient(position, out);
    },
  };
}
