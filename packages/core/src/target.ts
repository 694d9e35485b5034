// What a sampler sees of a posterior.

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

/** An unnormalised density on ℝᵈ. Where the log density is not finite, the density is zero. */
export interface Target {
  readonly dimension: number;
  logDensity(position: Float64Array): number;
  /** Writes the gradient of the log density to `out`, and returns the log density. */
  gradient(position: Float64Array, out: Float64Array): number;
  /** A closed form, where there is one. It gives exact event times or proven bounds. */
  readonly elliptical?: EllipticalForm;
}
