// A chain's own warm-up. It seeks the mode from a random start, so that R-hat can see a second one. If it
// comes to the mode that is known it takes the shared plan, and otherwise it makes its own.

import { Random, type Sampler } from "@carom/core";
import { smoothed } from "../reparameterise/smoothed.ts";
import { warmUpStickyChain } from "../spikes/index.ts";
import { Walker } from "../walker.ts";
import { leadsHome } from "./basin.ts";
import { THINNING } from "./constants.ts";
import { planFor, searchMode } from "./index.ts";
import { shapeFor } from "./metric.ts";
import { isMinorStart } from "./mode.ts";
import { disperse, inFrame } from "./place.ts";
import { frameAt, knobsOf, type Plan, stage, type Warmup } from "./plan.ts";
import { findStarts, isUsable } from "./start.ts";

/** A mode with next to no mass is none that R-hat should see. */
function reachesMode({ target, settings, chain }: Warmup, plan: Plan, random: Random): boolean {
  const [start] = findStarts(target, settings.seed, chain);
  const coordinates = plan.guide ?? plan.frame;
  const home = isUsable(target, coordinates.centre) ? coordinates.centre : plan.anchor;
  const objective = smoothed(target, home, start);
  const [laplace, shape] = [frameAt(objective, coordinates), shapeFor(target)];
  const isMinor = (): boolean =>
    !target.starter(chain) && isMinorStart(objective, start, shape, laplace, random);
  if (target.hasLoop && isMinor()) return true;
  return leadsHome(objective, laplace, home, start, shape.among) || (!target.hasLoop && isMinor());
}

/** The target must be under the shared plan's map, which every chain keeps. */
export function warmUpChain(
  warmup: Warmup,
  sampler: Sampler,
  shared: Plan,
): { walker: Walker; plan: Plan } {
  const { target, settings, chain } = warmup;
  if (target.spec.spikes)
    return { walker: warmUpStickyChain(warmup, sampler, shared), plan: shared };
  const { options } = shared;
  // The shared warm-up began from the first chain's start.
  const joins =
    chain === 1 || stage(warmup, "own start", (random) => reachesMode(warmup, shared, random));
  const plan = joins
    ? shared
    : planFor(warmup, searchMode(warmup), sampler, options, !!shared.misled);

  const random = new Random(settings.seed, `chain ${chain}`);
  const laplace = frameAt(target, plan.guide ?? plan.frame);
  const dispersed = disperse(laplace, random, laplace.coordinatesOf(plan.anchor));
  const place = plan.guide ? inFrame(dispersed, frameAt(target, plan.frame)) : dispersed;
  const walker = new Walker({ sampler, options, bounds: plan.bounds }, place, random);
  // A start far out may need a smaller step for a while, so adaptation stays on until it is left behind.
  walker.knobs = knobsOf(plan);
  walker.advance(THINNING.burnIn * plan.spacing.time, plan.spacing.mostEffort / 10);
  walker.knobs = knobsOf(plan);
  walker.finishWarmup();
  return { walker, plan };
}
