// A model's observations as they were traced, and a likelihood that is a sum over rows, as plain data.

import type { Graph } from "@carom/autodiff";

/** One call of `m.observe`. */
export interface ObservationSpec {
  /** Its place among the terms. */
  term: number;
  /** The distribution's name in `dist`. */
  name: string;
  /** For a distribution of one variable: the places, among the graph's outputs, of its values and then its arguments. */
  operands: number[];
}

/** Its entry for row i is values[first + i × stride]. */
export interface Strided<Values = Float64Array> {
  values: Values;
  first: number;
  stride: number;
}

/** A column times a coefficient. With `groups`, a row takes the coefficient that many places further on. */
export interface Predictor {
  column: Strided;
  coefficient: number;
  groups?: Strided<Int32Array>;
}

export type RegressionFamily = "binomial" | "poisson" | "negativeBinomial" | "studentT";

/** Its arrays are the traced graph's own wherever they can be. */
export interface Regression {
  family: RegressionFamily;
  rows: number;
  outcome: Strided;
  trials: Strided;
  offset: Strided;
  predictors: Predictor[];
  /** The coefficients are constants + weights × position, with a row of `weights` for each. */
  weights: Float64Array;
  constants: Float64Array;
  /**
   * All else in the model. Its outputs are the other terms' log density, its gradient, each variable, and
   * then for each parameter that the rows share, its logarithm and the gradient of that.
   */
  rest: Graph;
  /** How many values the other terms observe. */
  otherRows: number;
}
