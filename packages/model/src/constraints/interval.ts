// Bounds on each element.

import { tf } from "@carom/autodiff/trace";
import type { Support } from "../law.ts";
import type { Transform } from "./transform.ts";

function beyond(bound: tf.Tensor, direction: number, freeShape: number[]): Transform {
  return {
    freeShape,
    constrain: (free) => ({
      value: tf.add(bound, tf.mul(tf.exp(free), direction)),
      logJacobian: free,
    }),
    unconstrain: (value) => tf.log(tf.mul(tf.sub(value, bound), direction)),
  };
}

export function interval(freeShape: number[], { lower, upper }: Support): Transform {
  if (!lower) {
    if (upper) return beyond(upper, -1, freeShape);
    return { freeShape, constrain: (value) => ({ value }), unconstrain: (value) => value };
  }
  if (!upper) return beyond(lower, 1, freeShape);
  const width = tf.sub(upper, lower);
  return {
    freeShape,
    constrain: (free) => ({
      value: tf.add(lower, tf.mul(width, tf.sigmoid(free))),
      logJacobian: tf.add(tf.log(width), tf.add(tf.logSigmoid(free), tf.logSigmoid(tf.neg(free)))),
    }),
    unconstrain: (value) => tf.sub(tf.log(tf.sub(value, lower)), tf.log(tf.sub(upper, value))),
  };
}
