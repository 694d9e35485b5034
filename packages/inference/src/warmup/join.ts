// A chain's own warm-up. It climbs from a random start, so that R-hat can see a second mode. If it
// comes to the mode that was surveyed it takes the shared plan, and otherwise it makes its own.

import { Random, type Sampler } from "@carom/core";
import type { CompiledTarget } from "@carom/targets";
import type { Settings } from "../settings.ts";
import { Walker } from "../walker.ts";
import { leadsHome } from "./basin.ts";
import type { Journal } from "./journal.ts";
import { disperse, inFrame } from "./place.ts";
import { frameAt, type Plan } from "./plan.ts";
import { findStarts, isUsable } from "./start.ts";
import { planFor } from "./survey.ts";

/** How many draws' worth of time a chain is given to forget its start. */
const BURN_IN = 20;

function isSurveyed(target: CompiledTarget, plan: Plan, start: Float64Array): boolean {
  const guide = frameAt(target, plan.guide ?? plan.frame);
  return leadsHome(
    target,
    guide,
    isUsable(target, guide.centre) ? guide.centre : plan.anchor,
    start,
  );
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
  journal: Journal,
): WarmedUp {
  const { seed } = settings;
  const { options } = shared;
  const [start] = findStarts(target, seed, id);
  // The shared survey began from the first chain's start.
  const joins = id === 1 || journal.using()("basin", () => isSurveyed(target, shared, start));
  const plan = joins ? shared : planFor(target, settings, { sampler, options }, journal, id);

  const random = new Random(seed, `chain ${id}`);
  const guide = frameAt(target, plan.guide ?? plan.frame);
  const dispersed = disperse(guide, random, guide.coordinatesOf(plan.anchor));
  const place = plan.guide ? inFrame(dispersed, frameAt(target, plan.frame)) : dispersed;
  const walker = new Walker(sampler, place, { random, options, bounds: plan.bounds });
  const { tunable, refreshment, tunablePath } = walker.chain;
  if (tunablePath) tunablePath.duration = plan.duration ?? tunablePath.duration;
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
