// The numbers that models hand to Carom, and the checks on them: plain values, arrays or tensors.

import {
  alwaysHolds,
  convertTall,
  isTracing,
  knownValues,
  precisely,
  tf,
  untaped,
} from "@carom/autodiff/trace";
import { CaromError, placeOf, placeOfPath, show } from "@carom/core";
import { explained } from "@carom/targets/define";

export type Numbers = number | boolean | ArrayLike<number> | readonly Numbers[];
export type Operand = Numbers | tf.Tensor;

export interface Requirement {
  holds(value: number): boolean;
  /** Completes "must be ...". */
  wording: string;
}

export const NUMBER: Requirement = { holds: (value) => !Number.isNaN(value), wording: "a number" };
export const FINITE: Requirement = { holds: Number.isFinite, wording: "a finite number" };
export const POSITIVE: Requirement = {
  holds: (value) => value > 0 && value < Infinity,
  wording: "a positive, finite number",
};
export const NON_NEGATIVE: Requirement = {
  holds: (value) => value >= 0 && value < Infinity,
  wording: "a finite number, 0 or more",
};
export const PROBABILITY: Requirement = {
  holds: (value) => value >= 0 && value <= 1,
  wording: "from 0 to 1",
};
export const WHOLE: Requirement = { holds: Number.isInteger, wording: "a whole number" };
export const COUNT: Requirement = {
  holds: (value) => Number.isInteger(value) && value >= 0,
  wording: "a whole number, 0 or more",
};

export function refuse(message: string): never {
  throw new CaromError("invalid-model", message);
}

export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || ArrayBuffer.isView(value);
}

interface Entry {
  entry: unknown;
  place: string;
}

/** The first entry of a nested array that `isBad`, and its place in words. */
export function findEntry(value: unknown, isBad: (entry: unknown) => boolean): Entry | undefined {
  const path: number[] = [];
  const search = (item: unknown): Entry | undefined => {
    if (!isList(item)) return isBad(item) ? { entry: item, place: placeOfPath(path) } : undefined;
    const depth = path.length;
    for (let i = 0; i < item.length; i++) {
      if (typeof item[i] === "number" && !isBad(item[i])) continue;
      path[depth] = i;
      const found = search(item[i]);
      if (found) return found;
    }
    path.length = depth;
    return undefined;
  };
  return search(value);
}

function findInTensor(tensor: tf.Tensor, requirement: Requirement): Entry | undefined {
  const values = knownValues(tensor) ?? [];
  for (let i = 0; i < values.length; i++) {
    if (!requirement.holds(values[i])) return { entry: values[i], place: placeOf(i, tensor.shape) };
  }
  return undefined;
}

/** Checks whatever is known already: anything but a tensor that depends on a parameter. */
export function checkOperand(value: Operand, label: string, requirement = FINITE): void {
  const isBad = (entry: unknown): boolean =>
    !(
      (typeof entry === "number" || typeof entry === "boolean") &&
      requirement.holds(Number(entry))
    );
  const bad =
    value instanceof tf.Tensor ? findInTensor(value, requirement) : findEntry(value, isBad);
  if (!bad) return;
  const hint = bad.entry instanceof tf.Tensor ? " Join tensors with tf.stack." : "";
  refuse(`${label} must be ${requirement.wording}, but is ${show(bad.entry)}${bad.place}.${hint}`);
}

export function toTensor(value: Operand): tf.Tensor {
  if (value instanceof tf.Tensor)
    return value.dtype === "float32" ? value : tf.cast(value, "float32");
  const tall = isTracing() && convertTall(value);
  if (tall) return tall;
  const plain = ArrayBuffer.isView(value) ? Array.from(value as ArrayLike<number>) : value;
  return tf.tensor(plain as tf.TensorLike, undefined, "float32");
}

/** `tf.where`, with a condition that is kept out of the gradient. */
export function choose(
  condition: () => tf.Tensor,
  yes: tf.Tensor | number,
  no: tf.Tensor | number,
): tf.Tensor {
  return tf.where(untaped(condition), yes, no);
}

/** `yes` where a condition holds, and `no`, which is infinite or NaN, elsewhere. It is dropped if it always holds. */
export function fenced(condition: () => tf.Tensor, yes: tf.Tensor | number, no: number): tf.Tensor {
  const test = untaped(condition);
  return tf.where(alwaysHolds(test) ? tf.onesLike(test) : test, yes, no);
}

/** Works out a tensor for a user, in or out of a model, and explains any error of TensorFlow.js's. */
export function evaluated(make: () => tf.Tensor): tf.Tensor {
  try {
    return precisely(make);
  } catch (thrown) {
    throw explained(thrown, "invalid-model") ?? thrown;
  }
}

export function broadcastShape(...shapes: number[][]): number[] {
  return shapes.reduce((a, b) => tf.backend_util.assertAndGetBroadcastShape(a, b), []);
}
