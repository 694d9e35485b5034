// Maps a parameter that is free on the whole line into its bounds.

import { tf } from "@carom/autodiff/trace";
import { CaromError } from "@carom/core";
import { checkOperand, type Operand, toTensor } from "./values.ts";

export interface Bounds {
  /** A number, an array, or a tensor made from earlier parameters. */
  lower?: Operand;
  upper?: Operand;
}

export interface Constrained {
  value: tf.Tensor;
  /** For each element, the log of the map's derivative. */
  logJacobian?: tf.Tensor;
}

function boundTensor(
  bound: Operand | undefined,
  none: number,
  label: string,
): tf.Tensor | undefined {
  if (bound === undefined || bound === none) return undefined;
  checkOperand(bound, label);
  return toTensor(bound);
}

export function constrain(free: tf.Tensor, bounds: Bounds, label: string): Constrained {
  const lower = boundTensor(bounds.lower, -Infinity, `${label}: lower`);
  const upper = boundTensor(bounds.upper, Infinity, `${label}: upper`);
  if (lower && upper) {
    const width = tf.sub(upper, lower);
    const isPlain = !(bounds.lower instanceof tf.Tensor || bounds.upper instanceof tf.Tensor);
    if (isPlain && width.dataSync().some((each) => each <= 0)) {
      throw new CaromError("invalid-model", `${label}: lower must be less than upper.`);
    }
    const logSlope = tf.add(tf.logSigmoid(free), tf.logSigmoid(tf.neg(free)));
    return {
      value: tf.add(lower, tf.mul(width, tf.sigmoid(free))),
      logJacobian: tf.add(tf.log(width), logSlope),
    };
  }
  if (lower) return { value: tf.add(lower, tf.exp(free)), logJacobian: free };
  if (upper) return { value: tf.sub(upper, tf.exp(free)), logJacobian: free };
  return { value: free };
}
