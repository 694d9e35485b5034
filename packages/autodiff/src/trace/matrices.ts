// A lean way in for tall data. TensorFlow.js's own conversion checks and copies an array one number at a
// time, and for a million rows takes seconds and leaves half a gigabyte of garbage.

import { sharedVector } from "@carom/core";
import { sizeOf } from "./shapes.ts";
import { tf } from "./tfjs.ts";

const FEWEST_ROWS = 1000;
/** Columns are interleaved this many rows at a time, which stay in the cache. */
const PIECE = 1024;

/** The functions to which models give columns of data, as either of their first two arguments. */
const TAKING_DATA = [
  ...["add", "sub", "mul", "div", "pow", "minimum", "maximum", "dot", "matMul"],
  ...[
    "log",
    "log1p",
    "exp",
    "sqrt",
    "square",
    "abs",
    "neg",
    "mean",
    "sum",
    "reshape",
    "expandDims",
  ],
];

type Operation = (...args: unknown[]) => tf.Tensor;

function isTall(given: unknown): given is ArrayLike<unknown> {
  return (Array.isArray(given) || given instanceof Float64Array) && given.length >= FEWEST_ROWS;
}

/** The graph keeps these values, with no copy. */
function adopt(values: Float64Array, shape: number[]): tf.Tensor {
  return tf.engine().makeTensor(values as unknown as Float32Array, shape, "float32");
}

function isNumbers(given: unknown): given is number[] | Float64Array {
  if (!Array.isArray(given)) return given instanceof Float64Array;
  for (let i = 0; i < given.length; i++) if (typeof given[i] !== "number") return false;
  return true;
}

/** Vectors of one length as the rows or the columns of a matrix. */
export function stacked(
  vectors: readonly (number[] | Float64Array)[],
  asColumns: boolean,
): Float64Array {
  const [count, { length }] = [vectors.length, vectors[0]];
  const values = sharedVector(count * length);
  if (!asColumns) {
    for (let k = 0; k < count; k++) values.set(vectors[k], k * length);
    return values;
  }
  const piece = new Float64Array(PIECE);
  for (let first = 0; first < length; first += PIECE) {
    const size = Math.min(PIECE, length - first);
    for (let k = 0; k < count; k++) {
      piece.set(vectors[k].slice(first, first + size));
      for (let i = 0; i < size; i++) values[(first + i) * count + k] = piece[i];
    }
  }
  return values;
}

/** Within a trace: these arrays as a matrix's rows (axis 0) or its columns, if they are all numbers and of one length. */
export function stackNumbers(parts: unknown[], axis: number): tf.Tensor | undefined {
  const { length } = Object(parts[0]);
  if (parts.findIndex((part) => !isNumbers(part) || part.length !== length) >= 0) return undefined;
  const shape = axis === 0 ? [parts.length, length] : [length, parts.length];
  return adopt(stacked(parts as number[][], axis !== 0), shape);
}

/** Within a trace: a tensor, if this is a tall column or matrix of numbers. Anything else is left to tfjs to judge. */
export function convertTall(given: unknown): tf.Tensor | undefined {
  if (Array.isArray(given) && Array.isArray(given[0]))
    return isTall(given) || isTall(given[0]) ? stackNumbers(given, 0) : undefined;
  return isTall(given) && isNumbers(given)
    ? adopt(stacked([given], false), [given.length])
    : undefined;
}

/** Stand-ins, during a trace, for the functions to which models give such arrays: `owner`'s, which is `tf` or its tensors' prototype. */
export function leanOperations(owner: object): Record<string, Operation> {
  const entries = TAKING_DATA.map((name) => {
    const own: Operation = Reflect.get(owner, name);
    function lean(this: unknown, ...args: unknown[]): tf.Tensor {
      return own.apply(
        this,
        args.map((arg, k) => (k < 2 && convertTall(arg)) || arg),
      );
    }
    return [name, lean];
  });
  return Object.fromEntries(entries);
}

/** Likewise for those that make tensors. */
export function leanMakers(): Record<string, Operation> {
  const maker = (own: unknown, rank?: number): Operation => {
    return (...args) => {
      const [given, shape] = args as [unknown[], number[]];
      const isShape =
        args.length === 2 && Array.isArray(shape) && shape.length === (rank ?? shape.length);
      if (isShape && isTall(given) && shape.every((each) => Number.isInteger(each) && each > 0))
        if (sizeOf(shape) === given.length && isNumbers(given))
          return adopt(stacked([given], false), [...shape]);
      const suits = rank === undefined || Array.isArray(given?.[0]) === (rank === 2);
      return (args.length === 1 && suits && convertTall(given)) || (own as Operation)(...args);
    };
  };
  const stack = tf.stack as Operation;
  return {
    tensor: maker(tf.tensor),
    tensor1d: maker(tf.tensor1d, 1),
    tensor2d: maker(tf.tensor2d, 2),
    stack(parts, axis = 0) {
      if (!Array.isArray(parts)) return stack(parts, axis);
      const isPlain = isTall(parts[0]) && (axis === 0 || axis === 1 || axis === -1);
      const converted = (): unknown[] => parts.map((part) => convertTall(part) ?? part);
      return (isPlain && stackNumbers(parts, axis)) || stack(converted(), axis);
    },
  };
}
