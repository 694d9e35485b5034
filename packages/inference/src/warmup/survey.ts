// The dear part of warm-up: the preconditioner, the sampler, its tuning and the spacing of draws.
// It is done once for all chains, and depends only on the inputs and the seed.

import { type BoundsRequest, Random, type Sampler } from "@carom/core";
import type { CompiledTarget } from "@carom/targets";
import { type BoundsChoice, chooseBounds, roughBounds } from "../bounds.ts";
import type { Settings } from "../settings.ts";
import { type Place, Walker } from "../walker.ts";
import { stepOperations } from "./budget.ts";
import { inEigenbasis } from "./eigenbasis.ts";
import { coordinatesOf, type Plan } from "./plan.ts";
import { settle } from "./settle.ts";
import { chooseSpacing, type Spacing } from "./spacing.ts";
import { findStarts } from "./start.ts";

export interface Entrant {
  sampler: Sampler;
  options: Settings["options"];
  /** By default, rough ones. */
  bounds?: BoundsRequest;
}

/** A sampler that has been tuned, and had its draws spaced. */
export interface Trial extends Entrant {
  walker: Walker;
  spacing: Spacing;
}

export class Survey {
  private readonly target: CompiledTarget;
  private readonly request: BoundsRequest;
  private readonly start: (entrant: Entrant, place: Place) => Walker;
  private readonly settled: ReturnType<typeof settle>;

  /** `scout` finds the preconditioner, from the starting points of this chain. */
  constructor(target: CompiledTarget, settings: Settings, scout: Entrant, chain = 1) {
    const { seed, precondition } = settings;
    const random = new Random(seed, `survey ${chain}`);
    this.target = target;
    this.request = settings.bounds;
    this.start = ({ sampler, options, bounds = roughBounds(target, this.request) }, place) =>
      new Walker(sampler, place, { random, options, bounds });
    this.settled = settle(target, precondition, findStarts(target, seed, chain), random, (place) =>
      this.start(scout, place),
    );
  }

  /** Whether the posterior seems improper, and so deserves little work. */
  get isHopeless(): boolean {
    return this.settled.growing.length > 0;
  }

  boundsFor(entrant: Entrant): BoundsChoice {
    const { place } = this.settled;
    if (this.isHopeless && this.request === "auto") return { bounds: "estimated", ratio: 1 };
    return chooseBounds(place.frame, this.request, (bounds) =>
      this.start({ ...entrant, bounds }, place),
    );
  }

  /** `cap` is the most evaluations that a draw may take, on average. */
  trial(entrant: Entrant, cap = Infinity): Trial {
    const { place } = this.settled;
    const walker = this.start(entrant, entrant.sampler.isotropic ? inEigenbasis(place) : place);
    const most = this.isHopeless ? 10 * (this.target.dimension + 2) : cap;
    return { ...entrant, walker, spacing: chooseSpacing(walker, this.target, most) };
  }

  plan({ sampler, options, bounds = this.request, walker, spacing }: Trial): Plan {
    const { place, guide, growing } = this.settled;
    const names = this.target.coordinateNames();
    return {
      sampler: sampler.name,
      options,
      bounds,
      preconditioner: place.frame.scale.factors,
      frame: coordinatesOf(walker.frame),
      guide: guide && coordinatesOf(guide),
      anchor: walker.locate().slice(),
      stepSize: walker.chain.tunable?.size,
      refreshRate: walker.chain.refreshment?.rate,
      spacing,
      operationsPerDraw: spacing.effortPerDraw * stepOperations(this.target),
      runaways: growing.map((i) => names[i]),
    };
  }
}

/** The plan for a sampler that the user named. */
export function planFor(
  target: CompiledTarget,
  settings: Settings,
  entrant: Entrant,
  chain?: number,
): Plan {
  const survey = new Survey(target, settings, entrant, chain);
  return survey.plan(survey.trial({ ...entrant, bounds: survey.boundsFor(entrant).bounds }));
}
