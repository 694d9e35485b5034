// Truncation, where values beyond a bound are never seen, and censoring, where they are seen as it.

import { tf } from "@carom/autodiff/trace";
import { checkKeys } from "@carom/core";
import {
  type ContinuousDistribution,
  type Distribution,
  distribution,
  lawOf,
  tailsOf,
} from "../distribution.ts";
import { drawerWithin, watchBounds } from "../draws/drawing.ts";
import { logMass } from "../draws/inversion.ts";
import type { Bounds, Law, Support, Tails } from "../law.ts";
import {
  broadcastShape,
  checkOperand,
  choose,
  NUMBER,
  type Requirement,
  toTensor,
} from "../values.ts";
import { clip, supported } from "./family.ts";

const ROOM: Requirement = { holds: (gap) => gap > 0, wording: "positive" };
/** A value may be censored at the very start of its range, and then says nothing. */
const ANY_ROOM: Requirement = { holds: (gap) => gap >= 0, wording: "0 or more" };

/** A user's bounds as tensors. An infinite number is no bound. */
export function boundTensors(
  { lower, upper }: Bounds,
  label: string,
  requirement = NUMBER,
): Support {
  const convert = (bound: Bounds["lower"], none: number, name: string): tf.Tensor | undefined => {
    if (bound === undefined || bound === none) return undefined;
    checkOperand(bound, `${label}: ${name}`, requirement);
    return toTensor(bound);
  };
  return { lower: convert(lower, -Infinity, "lower"), upper: convert(upper, Infinity, "upper") };
}

function narrower(a: Support, b: Support): Support {
  const lower = a.lower && b.lower ? tf.maximum(a.lower, b.lower) : (a.lower ?? b.lower);
  const upper = a.upper && b.upper ? tf.minimum(a.upper, b.upper) : (a.upper ?? b.upper);
  return { lower, upper };
}

/** The narrower of each pair of bounds, which must leave some room. */
export function intersect(a: Support, b: Support, label: string, room = ROOM): Support {
  const { lower, upper } = narrower(a, b);
  if (lower && upper) checkOperand(tf.sub(upper, lower), `${label}: upper minus lower`, room);
  return { lower, upper };
}

function limited(
  name: "dist.truncated" | "dist.censored",
  inner: ContinuousDistribution,
  given: Bounds,
  change: (law: Law, tails: Tails, bounds: Support) => Pick<Law, "logProb" | "tails" | "drawer">,
): ContinuousDistribution {
  checkKeys(given, ["lower", "upper"], name, "invalid-model");
  return distribution(() => {
    const law = lawOf(inner, `${name}: the first argument`);
    const bounds = boundTensors(given, name);
    const shape = broadcastShape(law.shape, bounds.lower?.shape ?? [], bounds.upper?.shape ?? []);
    const support = intersect(
      law.support,
      bounds,
      name,
      name === "dist.censored" ? ANY_ROOM : ROOM,
    );
    return { ...law, name, shape, support, ...change(law, tailsOf(law), bounds) };
  });
}

/** The distribution given that the value lies within the bounds. It is renormalised. */
export function truncated(inner: ContinuousDistribution, given: Bounds): ContinuousDistribution {
  return limited("dist.truncated", inner, given, (law, tails, bounds) => {
    const share = (part: Support): tf.Tensor =>
      tf.sub(logMass(tails, part), logMass(tails, bounds));
    return {
      logProb: (x) => supported(x, bounds, tf.sub(law.logProb(x), logMass(tails, bounds))),
      tails: {
        logCdf: (x) => share({ lower: bounds.lower, upper: clip(x, bounds) }),
        logSurvival: (x) => share({ lower: clip(x, bounds), upper: bounds.upper }),
      },
      drawer: (shape, watch) => drawerWithin(law, bounds, shape, watch),
    };
  });
}

/** A value at a bound stands for any value at or beyond it, and has all of that probability. */
export function censored(inner: ContinuousDistribution, given: Bounds): Distribution {
  return limited("dist.censored", inner, given, (law, tails, bounds) => ({
    logProb(x) {
      const { lower, upper } = bounds;
      let logProb = law.logProb(x);
      if (lower) logProb = choose(() => tf.equal(x, lower), tails.logCdf(lower), logProb);
      if (upper) logProb = choose(() => tf.equal(x, upper), tails.logSurvival(upper), logProb);
      return supported(x, bounds, logProb);
    },
    tails: undefined,
    drawer(shape, watch) {
      const draw = law.drawer(shape, watch);
      const [lower, upper] = watchBounds(bounds, shape, watch);
      return (i, random, out) => {
        draw(i, random, out);
        out[i] = Math.max(lower.values[i], Math.min(upper.values[i], out[i]));
      };
    },
  }));
}
