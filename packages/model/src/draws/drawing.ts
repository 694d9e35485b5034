// Fills arrays with draws from a law, within bounds where there are any.

import { tf } from "@carom/autodiff/trace";
import { CaromError, type Random } from "@carom/core";
import type { ArrayFunction, Draw, Law, Support, Watch } from "../law.ts";
import { refuse } from "../values.ts";
import { drawBetween, logMass } from "./inversion.ts";

const MOST_TRIES = 100_000;
/** After this many misses, a way that is slower but sure takes over. */
export const QUICK_TRIES = 200;

export function checkShape(shape: number[], label: string): number[] {
  if (Array.isArray(shape) && shape.every((n) => Number.isSafeInteger(n) && n >= 0))
    return [...shape];
  return refuse(`${label}: shape must be an array of whole numbers, such as [3].`);
}

/** Repeats `attempt` until it succeeds. */
export function untilAccepted(name: string, attempt: () => boolean, most = MOST_TRIES): void {
  for (let k = 0; k < most; k++) if (attempt()) return;
  throw new CaromError(
    "run-failed",
    `Can't draw from ${name}: ${most} draws in a row fell outside its bounds or its order.`,
  );
}

/** Watches each of a support's bounds, broadcast to a shape. */
export function watchBounds(support: Support, shape: number[], watch: Watch): ReturnType<Watch>[] {
  const { lower = tf.scalar(-Infinity), upper = tf.scalar(Infinity) } = support;
  return [lower, upper].map((bound) => watch(tf.broadcastTo(bound, shape)));
}

/** The `logMass` between two arrays of bounds, if the law has a CDF. */
export function watchMass(
  { tails }: Law,
  shape: number[],
  watch: Watch,
): ArrayFunction | undefined {
  return tails && watch.pairwise(shape, (lower, upper) => logMass(tails, { lower, upper }));
}

/** Draws from a law of one variable between two bounds: by rejection if that is quick, and else by inversion. */
export function drawerWithin(law: Law, bounds: Support, shape: number[], watch: Watch): Draw {
  const draw = law.drawer(shape, watch);
  const [lower, upper] = watchBounds(bounds, shape, watch);
  const mass = watchMass(law, shape, watch);
  /** Inversion makes a value for every element of an array at once. Each is used at most once. */
  const inverted = new WeakMap<Float64Array, Float64Array>();
  return (i, random, out) => {
    const attempt = (): boolean => {
      draw(i, random, out);
      return !(out[i] < lower.values[i] || out[i] > upper.values[i]);
    };
    if (!mass) return untilAccepted(law.name, attempt);
    let values = inverted.get(out);
    for (let k = 0; k < QUICK_TRIES && !values; k++) if (attempt()) return;
    if (!values || Number.isNaN(values[i]))
      values = drawBetween(mass, lower.values, upper.values, random);
    inverted.set(out, values);
    out[i] = values[i];
    values[i] = Number.NaN;
  };
}

export function drawAll(law: Law, shape: number[], watch: Watch): (random: Random) => Float64Array {
  if (law.flat) {
    const advice =
      law.flat === "level" ? ' As a prior it has them under the constraint "sumToZero".' : "";
    refuse(`There are no draws from ${law.name}, which is flat in its ${law.flat}.${advice}`);
  }
  const draw = law.drawer(shape, watch);
  const count = tf.util.sizeFromShape(shape.slice(0, shape.length - law.valueRank));
  return (random) => {
    const out = new Float64Array(tf.util.sizeFromShape(shape));
    for (let i = 0; i < count; i++) draw(i, random, out);
    return out;
  };
}
