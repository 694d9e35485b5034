// Rules for the kernels that combine elements: reductions, running totals and matrix products.

import { indexTable, type NodeId } from "../graph.ts";
import type { CombineOp } from "../operations.ts";
import type { KernelCall, KernelRule, Value } from "./call.ts";
import { known } from "./cpu.ts";
import { broadcastTo } from "./elementwise.ts";
import { checkTensorSize } from "./limits.ts";
import { axisOf, parseAxes, sizeOf, transposeIndex } from "./shapes.ts";
import { tf } from "./tfjs.ts";

function reduce(call: KernelCall, op: CombineOp, x: Value, axis: unknown, keep: unknown): Value {
  const { builder } = call;
  const axes = parseAxes(axis, x.shape);
  const others = x.shape.map((_, k) => k).filter((k) => !axes.includes(k));
  const kept = others.map((k) => x.shape[k]);
  const shape = keep ? x.shape.map((length, k) => (axes.includes(k) ? 1 : length)) : kept;
  if (axes.length === 0) return x;
  const [first, last] = [axes[0], axes[axes.length - 1]];
  if (last - first < axes.length) {
    const id = builder.reduce(op, x.id, sizeOf(shape), axisOf(x.shape, first, last));
    return { id, shape, dtype: x.dtype };
  }
  const together = builder.gather(x.id, transposeIndex(x.shape, [...others, ...axes]));
  const extent = sizeOf(axes.map((k) => x.shape[k]));
  const id = builder.reduce(op, together, sizeOf(shape), { extent, inner: 1 });
  return { id, shape, dtype: x.dtype };
}

function reduction(op: CombineOp): (call: KernelCall) => Value {
  return (call) => {
    const { axis, reductionIndices, keepDims } = call.attrs;
    return reduce(call, op, call.inputs.x, axis ?? reductionIndices, keepDims);
  };
}

function mean(call: KernelCall): Value {
  const { builder, inputs } = call;
  const { id, shape } = reduction("add")(call);
  const count = builder.scalar(sizeOf(inputs.x.shape) / sizeOf(shape));
  return { id: builder.map("div", id, count), shape, dtype: "float32" };
}

function softmax(call: KernelCall): Value {
  const { builder } = call;
  const { logits } = call.inputs;
  const across = (op: CombineOp, id: NodeId): NodeId =>
    broadcastTo(call, reduce(call, op, { ...logits, id }, call.attrs.dim, true), logits.shape);
  const weights = builder.map("exp", builder.map("sub", logits.id, across("max", logits.id)));
  return { ...logits, id: builder.map("div", weights, across("add", weights)) };
}

function running(op: CombineOp): KernelRule {
  return ({ builder, inputs: { x }, attrs }) => {
    const axis = axisOf(x.shape, parseAxes(attrs.axis, x.shape)[0]);
    return { ...x, id: builder.scan(op, x.id, axis, !!attrs.exclusive, !!attrs.reverse) };
  };
}

/** Adds up the rows that share a segment. A row whose segment is out of range is dropped. */
function segmentSum(call: KernelCall): Value {
  const { builder, inputs } = call;
  const segments = known(call, inputs.segmentIds).values;
  const count = call.attrs.numSegments as number;
  const rowShape = inputs.x.shape.slice(inputs.segmentIds.shape.length);
  const width = sizeOf(rowShape);
  const segmentAt = (i: number): number => segments[Math.floor(i / width)];
  const from = indexTable(segments.length * width, (i) => i).filter(
    (i) => segmentAt(i) >= 0 && segmentAt(i) < count,
  );
  const to = from.map((i) => segmentAt(i) * width + (i % width));
  const id = builder.scatter(count * width, [builder.gather(inputs.x.id, from)], [to]);
  return { id, shape: [count, ...rowShape], dtype: inputs.x.dtype };
}

function matMul(call: KernelCall): Value {
  const { a, b } = call.inputs;
  const transposeA = !!call.attrs.transposeA;
  const transposeB = !!call.attrs.transposeB;
  if (a.shape.length < 2 || b.shape.length < 2) {
    throw new Error(
      `tf.matMul takes matrices, not shapes [${a.shape}] and [${b.shape}]. For a vector, use tf.dot.`,
    );
  }
  const [rows, depth] = transposeA ? a.shape.slice(-2).reverse() : a.shape.slice(-2);
  const [bDepth, columns] = transposeB ? b.shape.slice(-2).reverse() : b.shape.slice(-2);
  if (depth !== bDepth) {
    throw new Error(`tf.matMul: the inner sizes of shapes [${a.shape}] and [${b.shape}] differ.`);
  }
  const batch = tf.backend_util.assertAndGetBroadcastShape(
    a.shape.slice(0, -2),
    b.shape.slice(0, -2),
  );
  checkTensorSize([...batch, rows, columns]);
  const [left, right] = [a, b].map((x) => broadcastTo(call, x, [...batch, ...x.shape.slice(-2)]));
  const layout = { rows, depth, columns, transposeA, transposeB };
  const id = call.builder.matmul(left, right, sizeOf(batch), layout);
  return { id, shape: [...batch, rows, columns], dtype: a.dtype };
}

export const reductionRules: Record<string, KernelRule> = {
  Sum: reduction("add"),
  Prod: reduction("mul"),
  Max: reduction("max"),
  Min: reduction("min"),
  Any: reduction("max"),
  All: reduction("min"),
  Mean: mean,
  Softmax: softmax,
  Cumsum: running("add"),
  Cumprod: running("mul"),
  UnsortedSegmentSum: segmentSum,
  BatchMatMul: matMul,
};
