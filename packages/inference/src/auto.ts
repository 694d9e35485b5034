// "auto": chooses a sampler from the density's structure, and then from a pilot's counted work.

import type { Sampler, SamplerOptions } from "@carom/core";
import { CompiledTarget, type TargetSpec } from "@carom/targets";
import { type Settings, samplerOptions } from "./settings.ts";
import type { Plan } from "./warmup/plan.ts";
import { type Entrant, planFor, Survey, type Trial } from "./warmup/survey.ts";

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

/** No sampler is much better than this many evaluations for each effective draw. */
const NEAR_BEST = 12;
/** The rival wins unless it costs this many times NUTS's evaluations. Each of its own is cheaper. */
const ALLOWANCE = { forward: 1.2, rwm: 2 };
/** That allowance grows by this factor if NUTS comes near to diverging, and again if it diverges. */
const CAUTION = { strained: 1.4, diverged: 8 };
/** RWM is too slow to find a preconditioner in more dimensions than this. */
const MOST_FOR_RWM = 20;

function figure({ spacing }: Trial): string {
  return `${spacing.capped ? "over " : ""}${Math.round(spacing.effortPerEss)}`;
}

function contest(survey: Survey, nuts: Entrant, rival: Entrant, lead: string): Chosen {
  const first = survey.trial(nuts);
  const { divergences, strains } = first.walker.statistics;
  const cost = first.spacing.effortPerEss;
  const conclude = (winner: Trial, trials: Trial[], reason: string): Chosen => ({
    plan: survey.plan(winner),
    choice: {
      reason: lead + reason,
      pilots: trials.map(({ sampler, spacing }) => ({
        sampler: sampler.name,
        evaluationsPerEss: spacing.effortPerEss,
      })),
    },
  });
  const measured = `In a pilot, nuts took ${figure(first)} evaluations for each effective draw`;
  if (survey.isHopeless) return conclude(first, [first], `${measured}.`);
  if (strains === 0 && cost <= NEAR_BEST) {
    return conclude(first, [first], `${measured}, which no sampler could better by much.`);
  }

  const name = rival.sampler.name as keyof typeof ALLOWANCE;
  const caution = divergences > 0 ? CAUTION.diverged : strains > 0 ? CAUTION.strained : 1;
  const limit = cost * ALLOWANCE[name] * caution;
  const second = survey.trial(rival, first.spacing.capped ? Infinity : limit);
  const wins =
    second.spacing.effortPerEss < limit && (first.spacing.capped || !second.spacing.capped);
  const doubt =
    divergences > 0 ? " and diverged" : strains > 0 ? " and came near to diverging" : "";
  return conclude(
    wins ? second : first,
    [first, second],
    `${measured}${doubt}; ${name} took ${figure(second)}.`,
  );
}

export function choose(
  spec: TargetSpec,
  settings: Settings,
  named: (name: string) => Sampler,
): Chosen {
  const target = CompiledTarget.of(spec);
  const entrant = (name: string, given?: SamplerOptions): Entrant => ({
    sampler: named(name),
    options: samplerOptions(named(name), given),
  });
  const [nuts, forward, rwm] = [entrant("nuts"), entrant("forward"), entrant("rwm")];
  const outright = (reason: string): Chosen => ({
    plan: planFor(target, settings, forward),
    choice: { reason, pilots: [] },
  });

  if (settings.bounds !== "auto") {
    return outright("Bounds were asked for, and only a continuous-time sampler uses them.");
  }
  if (spec.elliptical) return outright("The target's closed form gives its event times cheaply.");
  if (!spec.hasSteps) {
    // It wins only where the posterior is far from Gaussian, and there it does best on long runs.
    const persistent = entrant("forward", { turning: 0.6 });
    return contest(new Survey(target, settings, nuts), nuts, persistent, "");
  }
  const survey = new Survey(target, settings, target.dimension > MOST_FOR_RWM ? nuts : rwm);
  const lead =
    "The density may have steps or walls that no gradient shows, so the sampler must weigh the density itself. ";
  return contest(survey, nuts, rwm, lead);
}
