// Tunes one sampler in a given metric, and makes a plan of the result.

import type { BoundsRequest } from "@carom/core";
import { type BoundsChoice, chooseBounds } from "../bounds.ts";
import { type Candidate, Walker } from "../walker.ts";
import { TAILS } from "./constants.ts";
import { evaluationCost } from "./cost.ts";
import { type Metric, placeOf } from "./metric.ts";
import { inEigenbasis } from "./place.ts";
import { coordinatesOf, type Plan, stage, type Warmup } from "./plan.ts";
import { type Thinning, thin } from "./thinning.ts";

export interface Tuned extends Thinning, Required<Pick<Plan, "frame" | "anchor" | "knobs">> {
  /** The sampler's own, from its pilot runs. */
  statistics: Record<string, number>;
}

/** Whether the posterior seems improper, and so deserves little work. */
export const isHopeless = ({ growing }: Metric): boolean => growing.length > 0;

/** Whether its pilots met a heavy tail or a funnel. */
export function isHeavy({ heaviness, anchor }: Tuned): boolean {
  return heaviness >= 1 + (TAILS.heaviness - 1) * Math.sqrt(Math.max(1, anchor.length / TAILS.few));
}

/** `cap` is the most evaluations that a draw may take, on average. */
export function tune(warmup: Warmup, metric: Metric, candidate: Candidate, cap = Infinity): Tuned {
  const { target } = warmup;
  return stage(warmup, `pilot of ${candidate.sampler.name}`, (random) => {
    const place = placeOf(target, metric);
    const walker = new Walker(
      candidate,
      candidate.sampler.isotropic ? inEigenbasis(place) : place,
      random,
    );
    const thinning = thin(walker, target, isHopeless(metric) ? 10 * (target.dimension + 2) : cap);
    const { frame, knobs, statistics } = walker;
    return {
      ...thinning,
      frame: coordinatesOf(frame),
      anchor: walker.locate().slice(),
      knobs,
      statistics: { ...statistics },
    };
  });
}

export function boundsFor(warmup: Warmup, metric: Metric, candidate: Candidate): BoundsChoice {
  const request = warmup.settings.bounds;
  if (warmup.target.hasLoop || (isHopeless(metric) && request === "auto"))
    return { bounds: "estimated", ratio: 1 };
  return stage(warmup, `bounds of ${candidate.sampler.name}`, (random) => {
    const place = placeOf(warmup.target, metric);
    return chooseBounds(
      place.frame,
      request,
      (bounds) => new Walker({ ...candidate, bounds }, place, random),
    );
  });
}

export function planOf(
  { target }: Warmup,
  metric: Metric,
  { sampler, options }: Candidate,
  bounds: BoundsRequest,
  tuned: Tuned,
): Plan {
  const { frame, anchor, knobs, spacing } = tuned;
  const names = isHopeless(metric) ? target.coordinateNames() : [];
  return {
    sampler: sampler.name,
    options,
    bounds,
    preconditioner: metric.frame.factors,
    frame,
    guide: metric.guide,
    anchor,
    knobs,
    spacing,
    operationsPerDraw: spacing.effortPerDraw * evaluationCost(target),
    runaways: metric.growing.map((i) => names[i]),
  };
}
