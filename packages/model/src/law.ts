// A distribution as the rest of this package sees it, once its arguments have become tensors.

import type { tf } from "@carom/autodiff/trace";
import type { Random } from "@carom/core";
import type { Forest } from "./constraints/sum-to-zero.ts";
import type { LawName } from "./distributions/edges.ts";
import type { Operand } from "./values.ts";

export interface Support {
  lower?: tf.Tensor;
  upper?: tf.Tensor;
  /** Whether the density is zero at the bounds themselves. */
  open?: boolean;
  constraint?: "simplex" | "choleskyCorrelation" | "sumToZero";
  /** The parts of a vector of this length that each sum to zero. */
  forest?(length: number): Forest;
}

/** A function of arrays, which also sees the parameters' present values. The next call overwrites its result. */
export type ArrayFunction = (...args: Float64Array[]) => Float64Array;

export interface Watch {
  /** Asks for a tensor's values. They are there whenever a draw is made. */
  (tensor: tf.Tensor): { readonly values: Float64Array };
  /** Compiles a function of two tensors of this shape, whose result has it too. */
  pairwise(shape: number[], f: (a: tf.Tensor, b: tf.Tensor) => tf.Tensor): ArrayFunction;
}

/** Writes the i-th value, which may be a vector or a matrix, to its place in `out`. */
export type Draw = (i: number, random: Random, out: Float64Array) => void;

export interface Tails {
  logCdf(x: tf.Tensor): tf.Tensor;
  logSurvival(x: tf.Tensor): tf.Tensor;
}

/** An element of a prior has a point mass at 0, has a spike-and-slab prior that is sure to include it, or has another prior. */
export type Spike = "spike" | "empty" | "none";

export interface Law {
  name: LawName;
  discrete: boolean;
  /** The arguments of a distribution of one variable. */
  operands?: tf.Tensor[];
  /** The shape of one draw for each element of the arguments. */
  shape: number[];
  /** How many of its last axes make up one value: 1 for a vector, 2 for a matrix. */
  valueRank: number;
  support: Support;
  /** What an improper law leaves flat. Its `drawer` starts each series at 0, and is of use only if that is the level alone. */
  flat?: "level" | "level and slope";
  logProb(x: tf.Tensor): tf.Tensor;
  tails?: Tails;
  /** The form that it takes as a parameter's whole prior, if that differs. */
  asPrior?(): Law;
  /** Of such a form, for each element of a parameter of this shape. */
  spikes?(shape: number[]): Spike[];
  /** Prepares to fill an array of this shape with draws. */
  drawer(shape: number[], watch: Watch): Draw;
}

export interface Bounds {
  /** A number, an array, or a tensor made from earlier parameters. */
  lower?: Operand;
  upper?: Operand;
}
