// A chain's own warm-up. It climbs from a random start, so that R-hat can see a second mode. If it
// comes to the mode that was surveyed it takes the shared plan, and otherwise it makes its own.

import { dot, Random, type Sampler, type Target } from "@carom/core";
import type { CompiledTarget, Preconditioned } from "@carom/targets";
import type { Settings } from "../settings.ts";
import { Walker } from "../walker.ts";
import { climb, heightAt } from "./climb.ts";
import { disperse, inFrame } from "./place.ts";
import { frameAt, type Plan } from "./plan.ts";
import { findStarts, isUsable } from "./start.ts";
import { planFor } from "./survey.ts";

/** A dip of this much in the log density, between two points, parts their modes. */
const VALLEY = 3;
const LOOKS = 24;
const CLIMBS = 8;
const STEPS_PER_CLIMB = 15;
/** A point whose squared distance from the centre is below this is on the surveyed mode. */
const HOME = 4;
/** How many draws' worth of time a chain is given to forget its start. */
const BURN_IN = 20;

function hasValley(target: Target, from: Float64Array, to: Float64Array): boolean {
  const heights = Array.from({ length: LOOKS + 1 }, (_, k) =>
    heightAt(
      target,
      from.map((entry, i) => entry + ((to[i] - entry) * k) / LOOKS),
    ),
  );
  return heights.some(
    (height, k) =>
      height + VALLEY < Math.min(Math.max(...heights.slice(0, k)), Math.max(...heights.slice(k))),
  );
}

/** Climbs with the guide's axes, to the top or until `isHome`. */
function summit(
  guide: Preconditioned,
  start: Float64Array,
  isHome: (point: Float64Array) => boolean = () => false,
): Float64Array {
  let here = guide.movedTo(start);
  for (let k = 0; k < CLIMBS && !isHome(here.centre); k++) {
    const step = climb(here, STEPS_PER_CLIMB);
    if (!step) break;
    here = here.refined(step);
  }
  return here.centre;
}

/** Whether climbing from `start` leads to the mode that the plan is for. */
function leadsHome(target: Target, plan: Plan, start: Float64Array): boolean {
  const guide = frameAt(target, plan.guide ?? plan.frame);
  const isHome = (point: Float64Array): boolean => {
    const z = guide.coordinatesOf(point);
    return dot(z, z) < HOME;
  };
  const centre = isUsable(target, guide.centre) ? guide.centre : plan.anchor;
  const top = summit(guide, start, isHome);
  // A hierarchical model's mode may be a spike, which the centre leads to but can't see.
  return !hasValley(target, top, centre) || !hasValley(target, top, summit(guide, centre));
}

export interface WarmedUp {
  walker: Walker;
  plan: Plan;
}

export function warmUp(
  target: CompiledTarget,
  settings: Settings,
  sampler: Sampler,
  shared: Plan,
  id: number,
): WarmedUp {
  const { seed, bounds } = settings;
  const { options } = shared;
  const [start] = findStarts(target, seed, id);
  // The shared survey began from the first chain's start.
  const joins = id === 1 || leadsHome(target, shared, start);
  const plan = joins ? shared : planFor(target, settings, { sampler, options }, id);

  const random = new Random(seed, `chain ${id}`);
  const guide = frameAt(target, plan.guide ?? plan.frame);
  const dispersed = disperse(guide, random, guide.coordinatesOf(plan.anchor));
  const place = plan.guide ? inFrame(dispersed, frameAt(target, plan.frame)) : dispersed;
  const walker = new Walker(sampler, place, { random, options, bounds });
  const { tunable, refreshment } = walker.chain;
  const adopt = (): void => {
    if (tunable) tunable.size = plan.stepSize ?? tunable.size;
    if (refreshment) refreshment.rate = plan.refreshRate ?? refreshment.rate;
  };
  // A start far out may need a smaller step for a while, so tuning stays on until it is left behind.
  adopt();
  walker.advance(BURN_IN * plan.spacing.time, plan.spacing.mostEffort / 10);
  adopt();
  walker.finishWarmup();
  return { walker, plan };
}
