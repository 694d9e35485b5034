// What the distributions with a vector for an argument or a value have in common.

import { tf } from "@carom/autodiff/trace";
import type { Watch } from "../law.ts";
import { checkOperand, type Requirement, refuse } from "../values.ts";

/** Rounded probabilities such as three of 0.333 are refused; float32 ones pass. */
const SUM_TOLERANCE = 1e-6;
const ONE: Requirement = { holds: (sum) => Math.abs(sum - 1) <= SUM_TOLERANCE, wording: "1" };

export function lastAxis(tensor: tf.Tensor, label: string): number {
  return (
    tensor.shape.at(-1) || refuse(`${label} must be a vector, not of shape [${tensor.shape}].`)
  );
}

export function checkLength(x: tf.Tensor, length: number, label: string): void {
  if (x.shape.at(-1) !== length)
    refuse(`${label} must have length ${length}, not shape [${x.shape}].`);
}

export function checkSumsToOne(p: tf.Tensor, label: string): void {
  checkOperand(tf.sum(p, -1), `${label}: the sum`, ONE);
}

/** For each vector along the last axis, whether it holds probabilities that sum to 1. */
export function isSimplex(p: tf.Tensor): tf.Tensor {
  const sums = tf.lessEqual(tf.abs(tf.sub(tf.sum(p, -1), 1)), SUM_TOLERANCE);
  return tf.logicalAnd(sums, tf.greaterEqual(tf.min(p, -1), 0));
}

/** Watches a tensor of vectors, broadcast to `shape`, and gives the i-th. */
export function watchRows(
  tensor: tf.Tensor,
  shape: number[],
  watch: Watch,
): (i: number) => Float64Array {
  const handle = watch(tf.broadcastTo(tensor, shape));
  const length = shape[shape.length - 1];
  return (i) => handle.values.subarray(i * length, (i + 1) * length);
}
