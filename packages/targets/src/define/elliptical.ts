// The Gaussian and Student-t targets.

import { tf } from "@carom/autodiff/trace";
import { checkKeys, invertLower, multiplyVector, transpose } from "@carom/core";
import {
  choleskyFactor,
  type Matrix,
  positive,
  refuse,
  type Vector,
  vector,
} from "../arguments.ts";
import { makeTarget, type Target } from "./density.ts";

/** The target under which factor × (x − mean) is a standard Gaussian, or Student-t if df is finite. */
export function elliptical(mean: Float64Array, factor: Float64Array, df: number): Target {
  const dimension = mean.length;
  const logDensity = (x: tf.Tensor1D): tf.Tensor => {
    const matrix = tf.tensor2d([...factor], [dimension, dimension]);
    const q = tf.sum(tf.square(tf.dot(matrix, tf.sub(x, [...mean]))));
    if (df === Infinity) return tf.mul(q, -0.5);
    return tf.mul(tf.log1p(tf.div(q, df)), -(df + dimension) / 2);
  };
  const shift = new Float64Array(dimension);
  multiplyVector(
    factor,
    mean.map((entry) => -entry),
    shift,
  );
  return makeTarget({ dimension, logDensity }, { elliptical: { factor, shift, df }, centre: mean });
}

export type GaussianOptions = { mean: Vector } & (
  | { covariance: Matrix; precision?: undefined }
  | { precision: Matrix; covariance?: undefined }
);

export function gaussian(options: GaussianOptions): Target {
  checkKeys(options, ["mean", "covariance", "precision"], "gaussian", "invalid-target");
  const { covariance, precision } = options;
  if ((covariance === undefined) === (precision === undefined)) {
    refuse("gaussian takes either a covariance or a precision.");
  }
  const mean = vector(options.mean, "gaussian: mean");
  const d = mean.length;
  const factor =
    precision === undefined
      ? invertLower(choleskyFactor(covariance, "gaussian: covariance", d), d)
      : transpose(choleskyFactor(precision, "gaussian: precision", d), d);
  return elliptical(mean, factor, Infinity);
}

export interface StudentTOptions {
  df: number;
  mean: Vector;
  /** The shape matrix. The covariance is df / (df − 2) times it. */
  scale: Matrix;
}

export function studentT(options: StudentTOptions): Target {
  checkKeys(options, ["df", "mean", "scale"], "studentT", "invalid-target");
  const df = positive(options.df, "studentT: df");
  const mean = vector(options.mean, "studentT: mean");
  const lower = choleskyFactor(options.scale, "studentT: scale", mean.length);
  return elliptical(mean, invertLower(lower, mean.length), df);
}
