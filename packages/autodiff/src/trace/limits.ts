// How large a traced function may be. Each limit is checked before the memory is taken.

import { CaromError } from "@carom/core";
import { type Shape, sizeOf } from "./shapes.ts";

const MOST_ELEMENTS = 1e8;
const MOST_NODES = 500_000;
const MOST_INPUTS = 100_000;

function refuse(fault: string, limit: number, advice: string): never {
  throw new CaromError(
    "too-large",
    `${fault} over the limit of ${limit.toLocaleString("en")}. ${advice}`,
  );
}

export function checkTensorSize(shape: Shape): void {
  if (sizeOf(shape) <= MOST_ELEMENTS) return;
  const advice = "Look for a shape [n] that is broadcast against a shape [n, 1].";
  refuse(`A tensor of shape [${shape}] has a number of elements`, MOST_ELEMENTS, advice);
}

/** For an array that TensorFlow.js is about to make, whose shape is not to be seen. */
export function checkArrayLength(length: number): void {
  if (length <= MOST_ELEMENTS) return;
  const advice = "Check the sizes given to tf.zeros, tf.eye, tf.tile, tf.oneHot and the like.";
  refuse(`A tensor would have ${length.toLocaleString("en")} elements,`, MOST_ELEMENTS, advice);
}

export function checkNodeCount(count: number): void {
  if (count <= MOST_NODES) return;
  const advice =
    "Work on whole vectors, and write a recursion with scan in place of a JavaScript loop.";
  refuse("With its gradient, the density has a number of operations", MOST_NODES, advice);
}

export function checkInputCount(count: number): void {
  if (count > MOST_INPUTS) refuse(`A dimension of ${count} is`, MOST_INPUTS, "Check each shape.");
}
