// Puts an explanation before each message of TensorFlow.js's.

import { CaromError, type ErrorCode } from "@carom/core";

/** The first that matches is used. */
const EXPLANATIONS: [RegExp, string][] = [
  [
    /(indices|segmentIds)'.*got string/,
    "An index must be a whole number, and this is text. Turn labels into indices with groups(column).index.",
  ],
  [
    /(indices|segmentIds)'.*must be int32/,
    'An index must be an array of whole numbers, or a tensor of type "int32". See tf.cast.',
  ],
  [
    /got string tensor/,
    "Text was given where numbers were expected. For labels, use groups(column).",
  ],
  [
    /must be bool tensor/,
    "A condition must be true or false, as tf.greater and the other comparisons give.",
  ],
  [
    /but got 'null'/,
    "An operation was given undefined or null. Look for a misspelt name, or an index past the end of an array.",
  ],
  [
    /must be a Tensor or TensorLike/,
    "An operation was given something that is not a number, an array or a tensor. For a distribution's log density, call its logProb.",
  ],
  [
    /is a primitive, but should|should be a primitive|should have \d+ elements/,
    "The rows of an array differ in length, or it mixes tensors with arrays. Join tensors with tf.stack.",
  ],
  [
    /requires (a scalar value|values to be)|values passed to tensor|new Scalar/,
    "A tensor is made from numbers. One that is a tensor already needs no wrapping, and tf.stack joins several.",
  ],
  [
    /could not be broadcast/,
    "Two shapes don't fit together. From the last axis back, their lengths must be equal or 1.",
  ],
  [
    /Error in (dot|matMul|outerProduct)/,
    "The shapes of a product don't fit: the first's last axis must be as long as the second's first.",
  ],
  [
    /concat|stack|addN/i,
    "Tensors that are joined must agree in shape, but for the axis along which they are joined.",
  ],
  [/reshape|must match the (product|size)/i, "A new shape must have as many elements as the old."],
  [
    /axis|axes|\brank\b/i,
    "An operation was given a tensor with too many axes or too few. Axes count from 0.",
  ],
  [
    /slice/i,
    "A slice must lie within its tensor. It is given by where it begins, from 0, and its size.",
  ],
  [/(?:)/, "A TensorFlow.js operation was given arguments that it can't take."],
];

/** Undefined unless TensorFlow.js threw it, or was running when it was thrown. */
export function explained(thrown: unknown, code: ErrorCode): CaromError | undefined {
  if (!(thrown instanceof Error) || thrown instanceof CaromError) return undefined;
  const frames = `${thrown.stack}`.split("\n").filter((line) => /^\s+at /.test(line));
  const inside = frames.slice(0, frames.findIndex((frame) => frame.includes("callUserCode")) >>> 0);
  // An operation's frame is named so even in a bundle.
  if (!inside.some((frame) => /@tensorflow|__op\b/.test(frame))) return undefined;
  const [, explanation] = EXPLANATIONS.find(([pattern]) => pattern.test(thrown.message)) ?? [];
  const message = `${explanation} TensorFlow.js said: ${thrown.message}`;
  return new CaromError(code, message, { cause: thrown });
}
