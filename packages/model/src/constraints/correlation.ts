// The Cholesky factor of a correlation matrix. Each free number is atanh of a partial correlation z,
// and L[i][j] = z[i][j] × the length that row i has left, which is the product of √(1 − z²) so far.

import { lowerMask, tf } from "@carom/autodiff/trace";
import { guarded } from "../distributions/family.ts";
import type { Transform } from "./transform.ts";

export function choleskyCorrelation(order: number): Transform {
  // It is made on use, by which time too large an order has been refused.
  const below = (): number[] =>
    Array.from({ length: order }, (_, i) =>
      Array.from({ length: i }, (_, j) => i * order + j),
    ).flat();
  const constrain: Transform["constrain"] = (free) => {
    const u = tf.reshape(tf.unsortedSegmentSum(free, below(), order * order), [order, order]);
    const mask = lowerMask(order, 1, 0);
    // log(1 − tanh² u) = log(4 σ(2u) σ(−2u))
    const logSlope = tf.add(
      tf.add(tf.logSigmoid(tf.mul(u, 2)), tf.logSigmoid(tf.mul(u, -2))),
      Math.log(4),
    );
    const logLeft = tf.div(tf.cumsum(tf.mul(logSlope, mask), 1, true), 2);
    return {
      value: tf.mul(tf.add(tf.tanh(u), tf.eye(order)), tf.exp(logLeft)),
      logJacobian: tf.mul(tf.add(logSlope, logLeft), mask),
    };
  };
  return {
    freeShape: [(order * (order - 1)) / 2],
    constrain,
    unconstrain(value) {
      const left = tf.sqrt(tf.sub(1, tf.cumsum(tf.square(value), 1, true)));
      const free = tf.atanh(tf.gather(tf.reshape(tf.div(value, left), [-1]), below()));
      return guarded(free, () =>
        tf.less(tf.max(tf.abs(tf.sub(constrain(free).value, value))), 1e-5),
      );
    },
  };
}
