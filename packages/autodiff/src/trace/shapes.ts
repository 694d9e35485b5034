// Shapes and axes, turned into the graph's flat tables of indices.

import { type Axis, indexTable } from "../graph.ts";
import { tf } from "./tfjs.ts";

export type Shape = number[];

export function sizeOf(shape: Shape): number {
  return tf.util.sizeFromShape(shape);
}

function stridesOf(shape: Shape): number[] {
  return shape.map((_, axis) => sizeOf(shape.slice(axis + 1)));
}

/** For each element of `shape` in row-major order, its coordinates dotted with `strides`. */
function stridedIndex(shape: Shape, strides: number[]): Int32Array {
  return indexTable(sizeOf(shape), (i) => {
    let at = 0;
    for (let axis = shape.length - 1, rest = i; axis >= 0; axis--) {
      at += (rest % shape[axis]) * strides[axis];
      rest = Math.floor(rest / shape[axis]);
    }
    return at;
  });
}

/** Where each element of shape `to` comes from when shape `from` is broadcast to it. */
export function broadcastIndex(from: Shape, to: Shape): Int32Array {
  const padded = [...new Array<number>(to.length - from.length).fill(1), ...from];
  const strides = stridesOf(padded).map((stride, axis) => (padded[axis] === 1 ? 0 : stride));
  return stridedIndex(to, strides);
}

/** Where each element comes from when the axes are put in this order. */
export function transposeIndex(shape: Shape, order: number[]): Int32Array {
  const strides = stridesOf(shape);
  return stridedIndex(
    order.map((axis) => shape[axis]),
    order.map((axis) => strides[axis]),
  );
}

/** The neighbouring axes from `first` to `last`, seen as one. */
export function axisOf(shape: Shape, first: number, last = first): Axis {
  return { extent: sizeOf(shape.slice(first, last + 1)), inner: sizeOf(shape.slice(last + 1)) };
}

/** The axes that a kernel's attribute names, counted from 0, in order and once each. */
export function parseAxes(axis: unknown, shape: Shape): number[] {
  const axes = tf.util.parseAxisParam(axis as number | number[], shape);
  return [...new Set(axes)].sort((a, b) => a - b);
}
