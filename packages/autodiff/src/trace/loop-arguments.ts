// What `scan` and `ode` both ask of their arguments.

import { CaromError, show } from "@carom/core";
import { activeRecorder } from "./known.ts";
import { tf } from "./tfjs.ts";

/** A number, a nested array of them, or a tensor. */
export type Numeric = number | boolean | ArrayLike<number> | readonly Numeric[] | tf.Tensor;

export function refuse(message: string): never {
  throw new CaromError("invalid-model", message);
}

export function isNumeric(value: unknown): value is Numeric {
  const isList = Array.isArray(value) || ArrayBuffer.isView(value);
  return (
    isList || value instanceof tf.Tensor || typeof value === "number" || typeof value === "boolean"
  );
}

/** An array that holds tensors is stacked. */
export function tensorOf(value: unknown, label: string): tf.Tensor {
  if (value instanceof tf.Tensor) return value;
  if (!isNumeric(value))
    refuse(`${label} must be a number, an array or a tensor, not ${show(value)}.`);
  if (Array.isArray(value) && value.some((entry) => entry instanceof tf.Tensor))
    return tf.stack(value.map((entry) => tf.cast(tensorOf(entry, label), "float32")));
  return tf.tensor(value as tf.TensorLike);
}

export function checkCall(name: string, body: unknown): void {
  if (typeof body !== "function")
    refuse(`${name}: the first argument must be a function, not ${show(body)}.`);
  if (tf.engine().state.gradientDepth > +!!activeRecorder())
    throw new CaromError("unsupported-operation", `${name} can't be used inside tf.grad.`);
}
