// tf.gather with an index that is data, but is not known while tracing, as an input of `scan` is.

import { CaromError } from "@carom/core";
import { indexTable } from "../graph.ts";
import { BreakRecorder } from "./breaks.ts";
import type { KernelCall, Value } from "./call.ts";
import { sizeOf } from "./shapes.ts";

/** Each step goes through the whole axis. */
const LONGEST_AXIS = 1000;

export function isRowOfData({ builder, inputs: { indices } }: KernelCall): boolean {
  return (
    builder instanceof BreakRecorder &&
    !builder.isConstant(indices.id) &&
    builder.isData(indices.id)
  );
}

/** It adds up the axis, with a weight of 1 at the index. One that is out of range, and can't be seen to be, gives NaN. */
export function gatherByRow({ builder, inputs: { x, indices }, attrs }: KernelCall): Value {
  const axis = ((attrs.axis as number) + x.shape.length) % x.shape.length;
  const extent = x.shape[axis];
  if (extent > LONGEST_AXIS || attrs.batchDims) {
    throw new CaromError(
      "unsupported-operation",
      `Within scan, tf.gather takes an index from the input only with no batchDims, and along an axis of up to ${LONGEST_AXIS} ` +
        "elements. Gather outside the loop, and pass the result as one of its inputs.",
    );
  }
  const index = builder.node(indices.id);
  const isCast = index.kind === "map" && index.op === "trunc";
  const rows = (builder as BreakRecorder).rowsBehind(isCast ? index.inputs[0] : indices.id);
  const stray =
    rows === undefined ? undefined : builder.values(rows).find((at) => !(at >= 0 && at < extent));
  if (stray !== undefined)
    throw new CaromError(
      "invalid-data",
      `The index ${stray}, in scan's input, is not in [0, ${extent - 1}]. Indices count from 0.`,
    );

  const [count, inner] = [indices.shape, x.shape.slice(axis + 1)].map(sizeOf);
  const shape = x.shape.toSpliced(axis, 1, ...indices.shape);
  const size = sizeOf(shape);
  // The terms are laid out as [outer, index, inner, axis].
  const table = (entry: (outer: number, j: number, i: number, k: number) => number): Int32Array =>
    indexTable(size * extent, (at) => {
      const own = Math.floor(at / extent);
      return entry(
        Math.floor(own / inner / count),
        Math.floor(own / inner) % count,
        own % inner,
        at % extent,
      );
    });
  const weights = builder.map(
    "equal",
    builder.gather(
      indices.id,
      table((_, j) => j),
    ),
    builder.constant(Float64Array.from(table((_, __, ___, k) => k))),
  );
  const candidates = builder.gather(
    x.id,
    table((outer, _, i, k) => (outer * extent + k) * inner + i),
  );
  const [chosen, found] = [builder.map("chainMul", weights, candidates), weights].map((terms) =>
    builder.reduce("add", terms, size, { extent, inner: 1 }),
  );
  return {
    id: builder.map("select", found, chosen, builder.scalar(Number.NaN)),
    shape,
    dtype: x.dtype,
  };
}
