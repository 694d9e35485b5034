// Constraints along a parameter's last axis: a simplex, and increasing order.

import { tf } from "@carom/autodiff/trace";
import { onSimplex } from "../distributions/vectors.ts";
import type { Support } from "../law.ts";
import { interval } from "./interval.ts";
import type { Transform } from "./transform.ts";

function withLast(shape: number[], length: number): number[] {
  return [...shape.slice(0, -1), length];
}

/** The elements before `at` along the last axis, and the rest. */
function cut(x: tf.Tensor, at: number): tf.Tensor[] {
  return tf.split(x, [at, x.shape[x.rank - 1] - at], x.rank - 1);
}

function differences(x: tf.Tensor): tf.Tensor {
  return tf.sub(cut(x, 1)[1], cut(x, x.shape[x.rank - 1] - 1)[0]);
}

/** The free numbers are the log ratios of the elements to the last. */
export function simplex(shape: number[]): Transform {
  const length = shape[shape.length - 1];
  return {
    freeShape: withLast(shape, length - 1),
    constrain(free) {
      const logs = tf.logSoftmax(tf.concat([free, tf.zeros(withLast(shape, 1))], -1));
      return { value: tf.exp(logs), logJacobian: logs };
    },
    unconstrain(value) {
      const [rest, last] = cut(tf.log(value), length - 1);
      return tf.add(tf.sub(rest, last), tf.sum(onSimplex(value, tf.scalar(0))));
    },
  };
}

/** The gaps that K ordered points leave in an interval are a simplex of K + 1. */
function orderedBetween(shape: number[], lower: tf.Tensor, upper: tf.Tensor): Transform {
  const length = shape[shape.length - 1];
  const gaps = simplex(withLast(shape, length + 1));
  const width = tf.sub(upper, lower);
  return {
    freeShape: shape,
    constrain(free) {
      const { value, logJacobian = tf.scalar(0) } = gaps.constrain(free);
      return {
        value: tf.add(lower, tf.mul(width, tf.cumsum(cut(value, length)[0], shape.length - 1))),
        logJacobian: tf.add(tf.sum(logJacobian), tf.mul(tf.log(width), free.size)),
      };
    },
    unconstrain(value) {
      const ends = withLast(shape, 1);
      const points = tf.concat(
        [tf.zeros(ends), tf.div(tf.sub(value, lower), width), tf.ones(ends)],
        -1,
      );
      return gaps.unconstrain(differences(points));
    },
  };
}

/** Each bound is one number. The first element is as `interval` makes it, and the rest are log gaps. */
export function ordered(shape: number[], { lower, upper }: Support): Transform {
  if (lower && upper) return orderedBetween(shape, lower, upper);
  if (upper) {
    const mirror = (x: tf.Tensor): tf.Tensor => tf.neg(tf.reverse(x, -1));
    const mirrored = ordered(shape, { lower: tf.neg(upper) });
    return {
      freeShape: shape,
      constrain(free) {
        const { value, logJacobian } = mirrored.constrain(free);
        return { value: mirror(value), logJacobian };
      },
      unconstrain: (value) => mirrored.unconstrain(mirror(value)),
    };
  }
  const start = interval(withLast(shape, 1), { lower });
  return {
    freeShape: shape,
    constrain(free) {
      const [first, logGaps] = cut(free, 1);
      const steps = tf.concat([start.constrain(first).value, tf.exp(logGaps)], -1);
      return { value: tf.cumsum(steps, shape.length - 1), logJacobian: lower ? free : logGaps };
    },
    unconstrain: (value) =>
      tf.concat([start.unconstrain(cut(value, 1)[0]), tf.log(differences(value))], -1),
  };
}
