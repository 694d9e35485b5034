// Rules for the kernels that only move elements. Each is run on the CPU with its elements numbered
// in place of their values, which gives its table of indices and TensorFlow.js's own checks.

import { CaromError, placeOf, row } from "@carom/core";
import type { GraphBuilder } from "../builder.ts";
import type { KernelCall, KernelRule, Value } from "./call.ts";
import { foldOnCpu, type KnownTensor, known, runOnCpu } from "./cpu.ts";
import { stacked } from "./matrices.ts";
import { gatherByRow, isRowOfData } from "./row-index.ts";
import { type Shape, sizeOf } from "./shapes.ts";
import { tf } from "./tfjs.ts";

/** The kernels that pick elements from one tensor, with that input's name. */
export const PICKING: Readonly<Record<string, string>> = {
  GatherNd: "params",
  GatherV2: "x",
  MirrorPad: "x",
  Reverse: "x",
  Slice: "x",
  SplitV: "x",
  StridedSlice: "x",
  Tile: "x",
  Transpose: "x",
  Unpack: "value",
};

/** 0, 1, 2 and so on, kept for each trace: a loop may take thousands of slices of one tensor. */
const counting = new WeakMap<GraphBuilder, Float64Array>();

function numbered({ builder }: KernelCall, shape: Shape, first: number): KnownTensor {
  const end = first + sizeOf(shape);
  let numbers = counting.get(builder);
  if (!numbers || numbers.length < end) {
    numbers = new Float64Array(Math.max(end, 2 * (numbers?.length ?? 0))).map((_, i) => i);
    counting.set(builder, numbers);
  }
  return { values: numbers.subarray(first, end), shape, dtype: "float32" };
}

/** Each index must be within its own axis. TensorFlow.js checks only where they come to together. */
function checkIndices(call: KernelCall, source: Shape): void {
  const { values, shape } = known(call, call.inputs.indices);
  const lengths =
    call.name === "GatherNd"
      ? source.slice(0, shape.at(-1))
      : [source.at(call.attrs.axis as number) ?? Infinity];
  const at = values.findIndex((index, i) => index < 0 || index >= lengths[i % lengths.length]);
  if (at < 0) return;
  throw new CaromError(
    "invalid-data",
    `The index ${values[at]}${placeOf(at, shape)} is not in [0, ${lengths[at % lengths.length] - 1}]. ` +
      "Indices count from 0. To turn labels into indices, use groups(column).",
  );
}

/** For each output of a picking kernel, the place in its source of each element. */
function picks(call: KernelCall): { index: Int32Array; shape: Shape }[] {
  const source = PICKING[call.name];
  if (call.inputs.indices) checkIndices(call, call.inputs[source].shape);
  const inputs = Object.entries(call.inputs).map(([key, value]) => [
    key,
    key === source ? numbered(call, value.shape, 1) : known(call, value),
  ]);
  return runOnCpu(call.name, Object.fromEntries(inputs), call.attrs).map(({ values, shape }) => {
    if (!values.every((place) => place >= 1))
      throw new Error(`${call.name}: an index is out of range.`);
    return { index: new Int32Array(values).map((place) => place - 1), shape };
  });
}

/** The transpose of a matrix of data that has a long row for each predictor. */
function transposedData({ name, builder, inputs: { x }, attrs }: KernelCall): Value | undefined {
  if (name !== "Transpose" || `${attrs.perm}` !== "1,0" || !builder.isConstant(x.id))
    return undefined;
  const [count, length] = x.shape;
  if (count === 0 || count > length) return undefined;
  const values = builder.values(x.id);
  const rows = Array.from({ length: count }, (_, k) => row(values, k, length));
  return { ...x, id: builder.constant(stacked(rows, true)), shape: [length, count] };
}

/** One number that is broadcast, which needs no table of indices. */
function tiledNumber({ name, builder, inputs: { x }, attrs }: KernelCall): Value | undefined {
  if (name !== "Tile" || sizeOf(x.shape) !== 1) return undefined;
  const shape = [...(attrs.reps as Shape)];
  const isSound = shape.every((length) => Number.isInteger(length) && length > 0);
  return isSound ? { ...x, id: builder.broadcast(x.id, sizeOf(shape)), shape } : undefined;
}

function pick(call: KernelCall): Value[] {
  const direct = transposedData(call) ?? tiledNumber(call);
  if (direct) return [direct];
  if (call.name === "GatherV2" && isRowOfData(call)) return [gatherByRow(call)];
  const { id, dtype } = call.inputs[PICKING[call.name]];
  return picks(call).map(({ index, shape }) => ({
    id: call.builder.gather(id, index),
    shape,
    dtype,
  }));
}

/** The name of the kernel that sends a picking kernel's gradient back to where it came from. */
export const UNPICK = "CaromUnpick";

function unpick(call: KernelCall): Value {
  const { dy, ...inputs } = call.inputs;
  const name = call.attrs.picker as string;
  const [{ index }] = picks({ ...call, name, inputs });
  const { shape } = inputs[PICKING[name]];
  return { id: call.builder.scatter(sizeOf(shape), [dy.id], [index]), shape, dtype: "float32" };
}

/** The rule for kernels that put each element of each input in one place, and fill the rest. */
function place(call: KernelCall): Value | Value[] {
  const { builder } = call;
  const parts = Object.values(call.inputs);
  const ids = parts.map((part) => part.id);
  const filler = (call.attrs.constantValue as number | undefined) ?? 0;
  // TensorFlow.js would take the first part's type, and cut the others to whole numbers.
  const dtype = parts.reduce<tf.DataType>(
    (widest, part) => tf.upcastType(widest, part.dtype),
    Number.isInteger(filler) ? (filler === 0 ? "bool" : "int32") : "float32",
  );
  if (ids.every(builder.isConstant, builder)) {
    const [{ shape }] = parts;
    const areVectors = shape.length === 1 && parts.every((part) => `${part.shape}` === `${shape}`);
    if (call.name === "Pack" && areVectors && call.attrs.axis === 1) {
      const id = builder.constant(stacked(ids.map(builder.values, builder), true));
      return { id, shape: [shape[0], parts.length], dtype };
    }
    const widened = Object.entries(call.inputs).map(([key, part]) => [key, { ...part, dtype }]);
    return foldOnCpu({ ...call, inputs: Object.fromEntries(widened) });
  }

  let count = 0;
  const inputs = Object.entries(call.inputs).map(([key, { shape }]) => {
    const tensor = numbered(call, shape, count + 1);
    count += tensor.values.length;
    return [key, tensor];
  });
  const attrs = { ...call.attrs, constantValue: 0 };
  const [{ values, shape }] = runOnCpu(call.name, Object.fromEntries(inputs), attrs);
  const destinations = new Int32Array(count);
  values.forEach((number, at) => {
    if (number > 0) destinations[number - 1] = at;
  });
  let used = 0;
  const indices = ids.map((id) => {
    used += builder.size(id);
    return destinations.slice(used - builder.size(id), used);
  });
  const background = builder.constant(values.map((number) => (number > 0 ? 0 : filler)));
  const id = builder.map("add", builder.scatter(values.length, ids, indices), background);
  return { id, shape, dtype };
}

function reshape({ inputs: { x }, attrs }: KernelCall): Value {
  const shape = tf.util.inferFromImplicitShape(attrs.shape as Shape, sizeOf(x.shape));
  return { ...x, shape };
}

function expandDims({ inputs: { input }, attrs }: KernelCall): Value {
  const shape = [...input.shape];
  const dim = attrs.dim as number;
  if (dim < -shape.length - 1) throw new Error(`tf.expandDims: there is no axis ${dim}.`);
  shape.splice(dim < 0 ? shape.length + 1 + dim : dim, 0, 1);
  return { ...input, shape };
}

export const movementRules: Record<string, KernelRule> = {
  ...Object.fromEntries(Object.keys(PICKING).map((name) => [name, pick])),
  [UNPICK]: unpick,
  Concat: place,
  Diag: place,
  Pack: place,
  PadV2: place,
  Reshape: reshape,
  ExpandDims: expandDims,
};
