// What the distributions with a vector for an argument or a value have in common.

import { isNegligible, tf, untaped } from "@carom/autodiff/trace";
import type { Watch } from "../law.ts";
import { checkOperand, fenced, type Requirement, refuse } from "../values.ts";
import { guarded } from "./family.ts";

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

/** For an argument that is the same all along the last axis. */
export function checkOnePerRow(argument: tf.Tensor, label: string): void {
  if ((argument.shape.at(-1) ?? 1) !== 1)
    refuse(
      `${label} must be one number, or a column with one for each row, not shape [${argument.shape}].`,
    );
}

export function checkSumsToOne(p: tf.Tensor, label: string): void {
  checkOperand(tf.sum(p, -1), `${label}: the sum`, ONE);
}

/** A log density that holds where each vector along the last axis of p is probabilities that sum to 1. */
export function onSimplex(p: tf.Tensor, logProb: tf.Tensor, elsewhere = Number.NaN): tf.Tensor {
  const sums = untaped(() => isNegligible(tf.sub(tf.sum(p, -1), 1), SUM_TOLERANCE));
  const isNonNegative = (): tf.Tensor => tf.greaterEqual(tf.min(p, -1), 0);
  if (elsewhere === -Infinity)
    return tf.where(sums, fenced(isNonNegative, logProb, elsewhere), elsewhere);
  return tf.add(guarded(logProb, isNonNegative), tf.where(sums, 0, elsewhere));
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
