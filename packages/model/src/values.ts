// The numbers that models hand to Carom: plain values, nested arrays or tensors.

import { tf } from "@carom/autodiff/trace";
import { CaromError, show } from "@carom/core";

export type Numbers = number | boolean | ArrayLike<number> | readonly Numbers[];
export type Operand = Numbers | tf.Tensor;

export interface Requirement {
  holds(value: number): boolean;
  /** Completes "must be ...". */
  wording: string;
}

export const FINITE: Requirement = { holds: Number.isFinite, wording: "a finite number" };
export const POSITIVE: Requirement = {
  holds: (value) => value > 0 && value < Infinity,
  wording: "a positive, finite number",
};

export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || ArrayBuffer.isView(value);
}

/** The first entry of a nested array that `isBad`, and its place in words. */
export function findEntry(
  value: unknown,
  isBad: (entry: unknown) => boolean,
): { entry: unknown; place: string } | undefined {
  const search = (item: unknown): { entry: unknown; path: number[] } | undefined => {
    if (!isList(item)) return isBad(item) ? { entry: item, path: [] } : undefined;
    for (let i = 0; i < item.length; i++) {
      const found = search(item[i]);
      if (found) return { entry: found.entry, path: [i, ...found.path] };
    }
    return undefined;
  };
  const found = search(value);
  if (!found) return undefined;
  const { entry, path } = found;
  return {
    entry,
    place: path.length > 0 ? ` in row ${path[0] + 1} (index [${path.join("][")}])` : "",
  };
}

/** Checks plain values against a requirement. A tensor's values are not known until it is sampled. */
export function checkOperand(value: Operand, label: string, requirement = FINITE): void {
  if (value instanceof tf.Tensor) return;
  const bad = findEntry(value, (entry) => {
    const isNumber = typeof entry === "number" || typeof entry === "boolean";
    return !(isNumber && requirement.holds(Number(entry)));
  });
  if (!bad) return;
  const hint = bad.entry instanceof tf.Tensor ? " Join tensors with tf.stack." : "";
  throw new CaromError(
    "invalid-model",
    `${label} must be ${requirement.wording}, but is ${show(bad.entry)}${bad.place}.${hint}`,
  );
}

export function toTensor(value: Operand): tf.Tensor {
  if (value instanceof tf.Tensor) return tf.cast(value, "float32");
  const plain = ArrayBuffer.isView(value) ? Array.from(value as ArrayLike<number>) : value;
  return tf.tensor(plain as tf.TensorLike, undefined, "float32");
}
