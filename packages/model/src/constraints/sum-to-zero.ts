// Elements that sum to zero along a parameter's last axis.
//
// Each free number is an amount that one element takes from its parent in a
// tree. So an element depends on only a few free numbers, and a sparse precision stays sparse, which
// subtracting the mean would not allow.

import { tf } from "@carom/autodiff/trace";
import type { Transform } from "./transform.ts";

/** Each tree's elements sum to zero. An element that is alone is left free. */
export interface Forest {
  /** The elements depth first, so that each is followed by all its descendants. */
  order: Int32Array;
  /** Each element's parent, or −1 for a root. */
  parents: Int32Array;
}

/** One long path would have a condition number of n², so paths of this length hang from a spine. */
const TOOTH = 256;
const SUM_TOLERANCE = 1e-6;

function comb(length: number): Forest {
  const order = new Int32Array(length).map((_, i) => i);
  return { order, parents: order.map((i) => Math.max(-1, i - (i % TOOTH === 0 ? TOOTH : 1))) };
}

export function sumToZero(shape: number[], forest?: Forest): Transform {
  const axis = shape.length - 1;
  const length = shape[axis];
  const { order, parents } = forest ?? comb(length);
  const sizes = new Int32Array(length).fill(1);
  for (const i of order.toReversed()) if (parents[i] >= 0) sizes[parents[i]] += sizes[i];
  const isFree = (i: number): boolean => parents[i] >= 0 || (!!forest && sizes[i] === 1);
  const places = [...order.keys()];
  const [free, roots] = [true, false].map((is) => places.filter((k) => isFree(order[k]) === is));
  const linked = [...free.keys()].filter((j) => parents[order[free[j]]] >= 0);

  const table = (entries: number[]): tf.Tensor => tf.tensor1d(entries, "int32");
  const spread = (amounts: tf.Tensor, elements: number[]): tf.Tensor =>
    tf.unsortedSegmentSum(amounts, table(elements) as tf.Tensor1D, length);
  return {
    freeShape: shape.with(axis, free.length),
    constrain(given) {
      if (free.length === 0) return { value: tf.zeros(shape) };
      const amounts = tf.transpose(tf.reshape(given, [-1, free.length]));
      let value = spread(
        amounts,
        free.map((k) => order[k]),
      );
      if (linked.length > 0) {
        const givers = linked.map((j) => parents[order[free[j]]]);
        value = tf.sub(value, spread(tf.gather(amounts, table(linked)), givers));
      }
      return { value: tf.reshape(tf.transpose(value), shape) };
    },
    unconstrain(value) {
      const sorted = tf.gather(value, table([...order]), axis);
      const running = tf.concat([tf.zeros(shape.with(axis, 1)), tf.cumsum(sorted, axis)], axis);
      const subtreeSums = (tops: number[]): tf.Tensor =>
        tf.sub(
          tf.gather(running, table(tops.map((k) => k + sizes[order[k]])), axis),
          tf.gather(running, table(tops), axis),
        );
      if (roots.length === 0) return subtreeSums(free);
      const allowed = tf.mul(tf.add(tf.sum(tf.abs(value)), 1), SUM_TOLERANCE);
      const holds = tf.lessEqual(tf.max(tf.abs(subtreeSums(roots))), allowed);
      return tf.add(subtreeSums(free), tf.where(holds, 0, Number.NaN));
    },
  };
}
