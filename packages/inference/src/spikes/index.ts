// Warm-up under a spike-and-slab prior. Such a posterior has no one mode or Laplace approximation, so it searches
// among models, whitens what it can without tilting the planes xᵢ = 0, tunes the moves between models, and thins.

import { Random, type Sampler } from "@carom/core";
import type { SpikedFrame } from "@carom/targets";
import { AUTO } from "../names.ts";
import { samplerOptions } from "../settings.ts";
import type { Candidate, Walker } from "../walker.ts";
import type { Choice } from "../warmup/choice.ts";
import { COST, THINNING } from "../warmup/constants.ts";
import type { Chosen } from "../warmup/index.ts";
import { frameAt, knobsOf, type Plan, stage, type Warmup } from "../warmup/plan.ts";
import { thin } from "../warmup/thinning.ts";
import { type Adapted, adapt, search, walkerAt } from "./adapt.ts";
import { MANY_MOVING, SEARCH } from "./constants.ts";
import { movingAt } from "./laplace.ts";

/** `cap` is the most evaluations that a draw may take, on average. */
function pilot(warmup: Warmup, adapted: Adapted, candidate: Candidate, cap = Infinity): Plan {
  const { target } = warmup;
  const { sampler, options, bounds } = candidate;
  return stage(warmup, `sticky pilot of ${sampler.name}`, (random) => {
    const frame = frameAt(target, adapted.frame) as SpikedFrame;
    const walker = walkerAt(candidate, frame, adapted.point, random);
    const moving = frame.movingAt(walker.chain.position);
    const { dimension, names } = target;
    const operations =
      frame.density.operations(moving) + COST.script.call + COST.script.coordinate * moving.count;
    const { spacing } = thin(walker, { dimension, names, operations, map: undefined }, cap);
    return {
      sampler: sampler.name,
      options,
      bounds,
      preconditioner: adapted.frame.factors,
      frame: adapted.frame,
      anchor: walker.locate().slice(),
      knobs: walker.knobs,
      spacing,
      operationsPerDraw: spacing.effortPerDraw * operations,
      runaways: [],
    };
  });
}

function explain(plans: Plan[]): Choice {
  const costs = plans.map(
    ({ sampler, spacing }, k) =>
      `${sampler} took ${spacing.capped ? "over " : ""}${Math.round(spacing.effortPerEss)}` +
      (k === 0 ? " evaluations for each effective draw" : ""),
  );
  return {
    reason: `A spike-and-slab prior needs a sticky sampler, which can hold a parameter at exactly 0. In a pilot run, ${costs.join("; ")}.`,
    pilots: plans.map(({ sampler, spacing }) => ({
      sampler,
      evaluationsPerEss: spacing.effortPerEss,
    })),
  };
}

export function warmUpSticky(warmup: Warmup, named: (name: string) => Sampler): Chosen {
  const { target, settings } = warmup;
  const isAuto = settings.sampler === AUTO;
  const candidateOf = (name: string): Candidate => ({
    sampler: named(name),
    options: samplerOptions(named(name), settings.options),
    bounds: settings.bounds,
  });
  const first = candidateOf(isAuto ? "zigzag" : settings.sampler);
  const [empty, large] = ["empty", "large"].map((size) =>
    stage(warmup, `search from the ${size} model`, (random) =>
      search(warmup, first, size === "large", random),
    ),
  );
  const { point } = large.logMass > empty.logMass + SEARCH.gain ? large : empty;
  const adapted = stage(warmup, "sticky windows", (random) => adapt(warmup, first, point, random));
  const plan = pilot(warmup, adapted, first);
  if (!isAuto) return { plan };
  if (movingAt(target, plan.anchor).length < MANY_MOVING) return { plan, choice: explain([plan]) };

  // It is given only as much work as might let it win.
  const { capped, effortPerEss } = plan.spacing;
  const other = pilot(warmup, adapted, candidateOf("bps"), capped ? Infinity : effortPerEss);
  const wins = (capped || !other.spacing.capped) && other.spacing.effortPerEss < effortPerEss;
  return { plan: wins ? other : plan, choice: explain([plan, other]) };
}

/** Each chain searches for itself, odd ones from the empty model and even ones from a large one, so that R-hat can see a second mode. */
export function warmUpStickyChain(warmup: Warmup, sampler: Sampler, plan: Plan): Walker {
  const { target, settings, chain } = warmup;
  const candidate = { sampler, options: plan.options, bounds: plan.bounds };
  const { point } = stage(warmup, "own search", (random) =>
    search(warmup, candidate, chain % 2 === 0, random),
  );
  const frame = frameAt(target, plan.frame) as SpikedFrame;
  const walker = walkerAt(candidate, frame, point, new Random(settings.seed, `chain ${chain}`));
  walker.knobs = knobsOf(plan);
  walker.advance(THINNING.burnIn * plan.spacing.time, plan.spacing.mostEffort / 10);
  walker.knobs = knobsOf(plan);
  walker.finishWarmup();
  return walker;
}
