// Fills arrays with draws from a law, within bounds where there are any.

import { tf } from "@carom/autodiff/trace";
import { CaromError, type Random } from "@carom/core";
import type { Draw, Law, Support, Watch } from "./law.ts";
import { refuse } from "./values.ts";

const MOST_TRIES = 100_000;

export function checkShape(shape: number[], label: string): number[] {
  if (Array.isArray(shape) && shape.every((n) => Number.isSafeInteger(n) && n >= 0))
    return [...shape];
  return refuse(`${label}: shape must be an array of whole numbers, such as [3].`);
}

/** Repeats `attempt` until it succeeds. */
export function untilAccepted(name: string, attempt: () => boolean): void {
  for (let k = 0; k < MOST_TRIES; k++) if (attempt()) return;
  throw new CaromError(
    "run-failed",
    `Can't draw from ${name}: ${MOST_TRIES} draws in a row fell outside its bounds or its order.`,
  );
}

/** Watches each of a support's bounds, broadcast to a shape. */
export function watchBounds(support: Support, shape: number[], watch: Watch): ReturnType<Watch>[] {
  const { lower = tf.scalar(-Infinity), upper = tf.scalar(Infinity) } = support;
  return [lower, upper].map((bound) => watch(tf.broadcastTo(bound, shape)));
}

/** Draws from a law of one variable, by rejection, between two bounds. */
export function drawerWithin(law: Law, bounds: Support, shape: number[], watch: Watch): Draw {
  const draw = law.drawer(shape, watch);
  const [lower, upper] = watchBounds(bounds, shape, watch);
  return (i, random, out) =>
    untilAccepted(law.name, () => {
      draw(i, random, out);
      return !(out[i] < lower.values[i] || out[i] > upper.values[i]);
    });
}

export function drawAll(law: Law, shape: number[], watch: Watch): (random: Random) => Float64Array {
  const draw = law.drawer(shape, watch);
  const count = tf.util.sizeFromShape(shape.slice(0, shape.length - law.valueRank));
  return (random) => {
    const out = new Float64Array(tf.util.sizeFromShape(shape));
    for (let i = 0; i < count; i++) draw(i, random, out);
    return out;
  };
}
