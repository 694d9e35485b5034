// "auto": chooses a sampler from the density's structure, and then from a pilot's counted work.

import type { Sampler, SamplerOptions } from "@carom/core";
import { CompiledTarget, type TargetSpec } from "@carom/targets";
import { contest, type Verdict, withHmc } from "./contest.ts";
import { type Settings, samplerOptions } from "./settings.ts";
import type { Journal } from "./warmup/journal.ts";
import type { Plan } from "./warmup/plan.ts";
import { type Entrant, planFor, Survey } from "./warmup/survey.ts";

export interface Choice {
  /** Why, in plain words. */
  reason: string;
  /** Each sampler that was piloted. One that was stopped for being slow has a lower limit. */
  pilots: { sampler: string; evaluationsPerEss: number }[];
}

export interface Chosen {
  plan: Plan;
  choice?: Choice;
}

/** Where NUTS needs more evaluations than this, Forward event-chain does best if it turns slowly. */
const HARD = 60;
/** RWM is too slow to find a preconditioner in more dimensions than this. */
const MOST_FOR_RWM = 20;

export function choose(
  spec: TargetSpec,
  settings: Settings,
  named: (name: string) => Sampler,
  journal: Journal,
): Chosen {
  const target = CompiledTarget.of(spec);
  const entrant = (name: string, given?: SamplerOptions): Entrant => ({
    sampler: named(name),
    options: samplerOptions(named(name), given),
  });
  const outright = (reason: string): Chosen => ({
    plan: planFor(target, settings, entrant("forward"), journal),
    choice: { reason, pilots: [] },
  });
  if (settings.bounds !== "auto") {
    return outright("Bounds were asked for, and only a continuous-time sampler uses them.");
  }
  if (spec.elliptical) return outright("The target's closed form gives its event times cheaply.");

  const { hasSteps } = spec;
  const surveyBy = (name: string): Survey => new Survey(target, settings, entrant(name), journal);
  const scout = hasSteps && target.dimension <= MOST_FOR_RWM ? "rwm" : "nuts";
  const rivalTo = (cost: number): Entrant =>
    hasSteps ? entrant("rwm") : entrant("forward", cost > HARD ? { turning: 0.6 } : {});
  // The others survey afresh: where HMC is slow, its windows have not seen the whole posterior.
  const others = (): Verdict => contest(surveyBy(scout), target, entrant("nuts"), rivalTo);
  const { survey, winner, trials, reason } = hasSteps
    ? others()
    : withHmc(surveyBy("hmc"), entrant("hmc"), others);
  const lead = hasSteps
    ? "The density may have steps or walls that no gradient shows, which Metropolis samplers get right. "
    : "";
  const pilots = trials.map(({ sampler, spacing }) => ({
    sampler: sampler.name,
    evaluationsPerEss: spacing.effortPerEss,
  }));
  return { plan: survey.plan(winner), choice: { reason: lead + reason, pilots } };
}
