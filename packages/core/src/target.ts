// What a sampler sees of a posterior.

import { CaromError } from "./errors.ts";
import type { NativeGradient } from "./native.ts";
import type { PointMasses } from "./point-masses.ts";
import type { Subsampling } from "./subsampling.ts";

/**
 * A density that depends on x only through q = |A x + b|²: the log density is −q/2 for a Gaussian
 * and −(df + d)/2 × log(1 + q/df) for a Student-t, up to a constant. A is kept, and not AᵀA, which
 * would square the condition number.
 */
export interface EllipticalForm {
  /** A: d × d, row-major and invertible. */
  factor: Float64Array;
  /** b. */
  shift: Float64Array;
  /** Infinity for a Gaussian. */
  df: number;
}

/** Proven bounds on the gradient of a log density along a stretch of a line. */
export interface Enclosure {
  /** The work of one call, over that of a gradient. */
  readonly cost: number;
  /** The operation that is most likely to make it loose, in words. */
  readonly loosest: string;
  /**
   * Writes `gradient` and `change`, and returns R. For s in [−1, 1], the gradient at centre + s × move
   * is within a distance R of gradient + s × change. If any of them is not finite, nothing is known.
   */
  enclose(
    centre: Float64Array,
    move: Float64Array,
    gradient: Float64Array,
    change: Float64Array,
  ): number;
}

export function tooLoose({ loosest }: Enclosure): CaromError {
  return new CaromError(
    "unsupported-operation",
    `The certified bounds are too loose to be of use on this density. The likely cause is ${loosest}. Use bounds "auto" or "estimated".`,
  );
}

/** A log density along straight lines. Moving along one is much cheaper than taking a gradient. */
export interface Lines {
  /** The log density at origin + time × velocity. Its slope in time is then `slope()`. */
  at(origin: Float64Array, velocity: Float64Array, time: number): number;
  slope(): number;
  /** Writes the gradient at the latest point. */
  gradient(out: Float64Array): void;
}

/** An unnormalised density on ℝᵈ. Where the log density is not finite, the density is zero. */
export interface Target {
  readonly dimension: number;
  logDensity(position: Float64Array): number;
  /** Writes the gradient of the log density to `out`, and returns the log density. */
  gradient(position: Float64Array, out: Float64Array): number;
  /** A closed form, where there is one. It gives exact event times or proven bounds. */
  readonly elliptical?: EllipticalForm;
  /** Set under a spike-and-slab prior. Only a chain that `pdmp` makes can sample such a target. */
  readonly pointMasses?: PointMasses;
  /** A traced density has one. It is made when it is asked for. */
  enclosure?(): Enclosure | undefined;
  /** The gradient as a term for each row of data, if the run subsamples. `pdmp` then uses nothing else. */
  subsampling?(): Subsampling | undefined;
  /** @internal Only a traced density with a wide matrix of data has them. */
  lines?(): Lines | undefined;
  /** @internal It stands for this target only until another is evaluated, and its calls go uncounted. */
  native?(): NativeGradient | undefined;
}
