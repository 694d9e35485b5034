// The dear part of warm-up: the preconditioner, the sampler, its tuning and the spacing of draws.
// It is done once for all chains, and depends only on the inputs and the seed.

import { type BoundsRequest, Random, type Sampler } from "@carom/core";
import type { CompiledTarget } from "@carom/targets";
import { type BoundsChoice, chooseBounds, roughBounds } from "../bounds.ts";
import type { Settings } from "../settings.ts";
import { type Place, Walker } from "../walker.ts";
import { stepOperations } from "./budget.ts";
import { inEigenbasis } from "./eigenbasis.ts";
import type { Journal, Remember } from "./journal.ts";
import { coordinatesOf, type Plan } from "./plan.ts";
import { settle } from "./settle.ts";
import { chooseSpacing } from "./spacing.ts";
import { findStarts } from "./start.ts";
import { hasHeavyTail } from "./tails.ts";

export interface Entrant {
  sampler: Sampler;
  options: Settings["options"];
  /** By default, rough ones. */
  bounds?: BoundsRequest;
}

type Tuned = Pick<Plan, "frame" | "anchor" | "stepSize" | "refreshRate" | "duration" | "spacing">;

/** A sampler that has been tuned, and had its draws spaced. */
export interface Trial extends Entrant, Tuned {
  statistics: Record<string, number>;
}

export class Survey {
  private readonly target: CompiledTarget;
  private readonly request: BoundsRequest;
  private readonly start: (entrant: Entrant, place: Place) => Walker;
  private readonly remember: Remember;
  private readonly settled: ReturnType<typeof settle>;

  /** `scout` finds the preconditioner, from the starting points of this chain. */
  constructor(
    target: CompiledTarget,
    settings: Settings,
    scout: Entrant,
    journal: Journal,
    chain = 1,
  ) {
    const { seed, precondition } = settings;
    const random = new Random(seed, `survey ${chain}`);
    this.target = target;
    this.request = settings.bounds;
    this.start = ({ sampler, options, bounds = roughBounds(target, this.request) }, place) =>
      new Walker(sampler, place, { random, options, bounds });
    this.remember = journal.using(random);
    this.settled = settle(
      target,
      precondition,
      findStarts(target, seed, chain),
      random,
      (place) => this.start(scout, place),
      this.remember,
    );
  }

  /** Whether the posterior seems improper, and so deserves little work. */
  get isHopeless(): boolean {
    return this.settled.growing.length > 0;
  }

  /** In the best coordinates that are known, whichever the chains are to use. */
  hasHeavyTail(): boolean {
    const { guide, place } = this.settled;
    return hasHeavyTail(guide ?? place.frame);
  }

  boundsFor(entrant: Entrant): BoundsChoice {
    const { place } = this.settled;
    if (this.isHopeless && this.request === "auto") return { bounds: "estimated", ratio: 1 };
    return this.remember("bounds", () =>
      chooseBounds(place.frame, this.request, (bounds) =>
        this.start({ ...entrant, bounds }, place),
      ),
    );
  }

  /** `cap` is the most evaluations that a draw may take, on average. */
  trial(entrant: Entrant, cap = Infinity): Trial {
    const { place } = this.settled;
    const most = this.isHopeless ? 10 * (this.target.dimension + 2) : cap;
    const tuned = this.remember(`trial of ${entrant.sampler.name}`, () => {
      const walker = this.start(entrant, entrant.sampler.isotropic ? inEigenbasis(place) : place);
      const spacing = chooseSpacing(walker, this.target, most);
      return {
        frame: coordinatesOf(walker.frame),
        anchor: walker.locate().slice(),
        stepSize: walker.chain.tunable?.size,
        refreshRate: walker.chain.refreshment?.rate,
        duration: walker.chain.tunablePath?.duration,
        spacing,
        statistics: { ...walker.statistics },
      };
    });
    return { ...entrant, ...tuned };
  }

  plan({ sampler, bounds = this.request, statistics: _, ...tuned }: Trial): Plan {
    const { place, guide, growing } = this.settled;
    const names = this.target.coordinateNames();
    return {
      ...tuned,
      sampler: sampler.name,
      bounds,
      preconditioner: place.frame.scale.factors,
      guide: guide && coordinatesOf(guide),
      operationsPerDraw: tuned.spacing.effortPerDraw * stepOperations(this.target),
      runaways: growing.map((i) => names[i]),
    };
  }
}

/** The plan for a sampler that the user named. */
export function planFor(
  target: CompiledTarget,
  settings: Settings,
  entrant: Entrant,
  journal: Journal,
  chain?: number,
): Plan {
  const survey = new Survey(target, settings, entrant, journal, chain);
  return survey.plan(survey.trial({ ...entrant, bounds: survey.boundsFor(entrant).bounds }));
}
