// The typed arrays into which TensorFlow.js puts a model's numbers during a trace. Floats keep 64
// bits, and an entry that the conversion would silently change is refused, with its row. So is an
// array past the limit on size, before its memory is taken.

import { CaromError, placeOf, show } from "@carom/core";
import { checkArrayLength } from "./limits.ts";
import { type Shape, sizeOf } from "./shapes.ts";
import { tf } from "./tfjs.ts";

interface Misread {
  at: number;
  entry: unknown;
  wanted: string;
}

const misreads = new WeakMap<object, Misread>();

function watching<Type extends Float64ArrayConstructor | Int32ArrayConstructor>(
  type: Type,
  wanted: string,
  isMisread: (entry: unknown, read: number) => boolean,
): Type {
  return new Proxy(type, {
    construct(_, args) {
      const [source] = args;
      if (typeof source === "number") checkArrayLength(source);
      const made: Float64Array = Reflect.construct(type, args);
      if (!Array.isArray(source) && !(source instanceof Float64Array)) return made;
      let at = 0;
      while (at < made.length && !isMisread(source[at], made[at])) at++;
      if (at < made.length) misreads.set(made, { at, entry: source[at], wanted });
      return made;
    },
  });
}

/** Whether one of TensorFlow.js's operations is converting its own argument, such as an index. */
function isInOperation(): boolean {
  return /^(gather|gatherND|oneHot|unsortedSegmentSum|scatterND|bincount)(__op)?$/.test(
    tf.engine().state.activeScope?.name,
  );
}

/** They stand in for the global ones. */
export const typedArrays = {
  Float32Array: watching(
    Float64Array,
    "a number",
    (entry, read) => read === 0 && entry !== 0 && (entry === null || `${entry}`.trim() === ""),
  ),
  // A user who asks for "int32" may mean to drop fractions.
  Int32Array: watching(
    Int32Array,
    "a whole number",
    (entry, read) =>
      read !== entry &&
      (entry === null || read !== (isInOperation() ? Number(entry) : Math.trunc(Number(entry)))),
  ),
};

/** Checks the values of a new tensor. */
export function checkConverted(values: ArrayLike<unknown>, shape: Shape): void {
  if (values.length < sizeOf(shape)) {
    throw new CaromError(
      "invalid-model",
      "An array that holds tensors, or other objects, was given where numbers were expected. " +
        "Join tensors into one with tf.stack([a, b]).",
    );
  }
  const misread = misreads.get(values);
  if (!misread) return;
  const { at, entry, wanted } = misread;
  const hint = wanted === "a number" ? "" : " To turn labels into indices, use groups(column).";
  throw new CaromError(
    "invalid-data",
    `Expected ${wanted}, found ${show(entry)}${placeOf(at, shape)}.${hint}`,
  );
}
