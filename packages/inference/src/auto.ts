// "auto": chooses a sampler from the density's structure, and then from a pilot's counted work.

import type { Sampler, SamplerOptions } from "@carom/core";
import { CompiledTarget, type TargetSpec } from "@carom/targets";
import type { BoundsChoice } from "./bounds.ts";
import { type Settings, samplerOptions } from "./settings.ts";
import { stepOperations } from "./warmup/budget.ts";
import type { Journal } from "./warmup/journal.ts";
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

/** No sampler is much better than this many evaluations for each effective draw, in few dimensions. */
const NEAR_BEST = 12;
/** A run's fixed costs come to about this many arithmetic operations for each effective draw. */
const OVERHEAD = 7e4;
/** The rival wins unless its run would cost this many times that of NUTS. RWM takes no gradients. */
const ALLOWANCE = { forward: 1.1, rwm: 2 };
/** The allowance grows by these factors where NUTS may not be trusted. */
const CAUTION = { strained: 1.5, diverged: 8 };
/** Where NUTS needs more evaluations than this, Forward event-chain does best if it turns slowly. */
const HARD = 60;
/** RWM is too slow to find a preconditioner in more dimensions than this. */
const MOST_FOR_RWM = 20;

/** HMC is not tuned beyond this effort for a draw. Past this memory it diffuses, and past this heaviness it may miss a tail. */
const HMC_LIMITS = { effort: 1000, memory: 6, heaviness: 3 };

interface Verdict {
  survey: Survey;
  winner: Trial;
  trials: Trial[];
  reason: string;
}

function figure({ spacing }: Trial): string {
  return `${spacing.capped ? "over " : ""}${Math.round(spacing.effortPerEss)}`;
}

function doubtOf({ statistics: { divergences, strains } }: Trial): string {
  return divergences > 0 ? " and diverged" : strains > 0 ? " and came near to diverging" : "";
}

function withBounds(trial: Trial, { bounds, ratio }: BoundsChoice): Trial {
  const { effortPerEss, effortPerDraw } = trial.spacing;
  return {
    ...trial,
    bounds,
    spacing: {
      ...trial.spacing,
      effortPerEss: ratio * effortPerEss,
      effortPerDraw: ratio * effortPerDraw,
    },
  };
}

/** NUTS is piloted first. Its rival is given only as much work as would let it win. */
function contest(
  survey: Survey,
  target: CompiledTarget,
  nuts: Entrant,
  rivalTo: (cost: number) => Entrant,
): Verdict {
  const first = survey.trial(nuts);
  const { divergences, strains } = first.statistics;
  const { effortPerEss: cost, capped } = first.spacing;
  const overhead = OVERHEAD / stepOperations(target);
  const measured = `In a pilot, nuts took ${figure(first)} evaluations for each effective draw`;
  const nearBest = NEAR_BEST * Math.max(1, Math.sqrt(target.dimension / 5)) + overhead;
  if (survey.isHopeless) return { survey, winner: first, trials: [first], reason: `${measured}.` };
  if (strains === 0 && cost <= nearBest) {
    return {
      survey,
      winner: first,
      trials: [first],
      reason: `${measured}, which leaves little to gain.`,
    };
  }

  const rival = rivalTo(cost);
  const name = rival.sampler.name as keyof typeof ALLOWANCE;
  const caution = divergences > 0 ? CAUTION.diverged : strains > 0 ? CAUTION.strained : 1;
  const limit = (cost + overhead) * ALLOWANCE[name] * caution - overhead;
  const isAhead = ({ spacing }: Trial): boolean =>
    spacing.effortPerEss < limit && (capped || !spacing.capped);
  let second = survey.trial(rival, capped ? Infinity : limit);
  // Certified bounds only add to the cost, so they are tried only for a rival that leads without them.
  if (isAhead(second)) second = withBounds(second, survey.boundsFor(rival));
  const reason = `${measured}${doubtOf(first)}; ${name} took ${figure(second)}.`;
  return { survey, winner: isAhead(second) ? second : first, trials: [first, second], reason };
}

/** HMC stands if it mixes quickly and cleanly. If not, it must beat the winner of the others' contest. */
function withHmc(survey: Survey, hmc: Entrant, others: () => Verdict): Verdict {
  const trial = survey.trial(hmc, HMC_LIMITS.effort);
  const { divergences, strains } = trial.statistics;
  const { capped, effortPerEss, memory = Infinity, heaviness = Infinity } = trial.spacing;
  const measured = `hmc took ${figure(trial)}`;
  const isSound =
    !survey.isHopeless && !capped && divergences === 0 && heaviness < HMC_LIMITS.heaviness;
  if (isSound && strains === 0 && memory < HMC_LIMITS.memory) {
    const reason = `In a pilot, ${measured} evaluations for each effective draw, and ran cleanly.`;
    return { survey, winner: trial, trials: [trial], reason };
  }
  const rest = others();
  const caution = strains > 0 ? CAUTION.diverged : 1;
  const wins = isSound && caution * effortPerEss < rest.winner.spacing.effortPerEss;
  const tails = heaviness < HMC_LIMITS.heaviness ? "" : ", and met heavy tails or a funnel";
  return {
    ...(wins ? { survey, winner: trial } : rest),
    trials: [trial, ...rest.trials],
    reason: `${rest.reason} Before that, ${measured}${doubtOf(trial)}${tails}.`,
  };
}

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
  // The others survey afresh: where HMC is slow, its windows have not seen the whole posterior.
  const others = (): Verdict =>
    contest(
      surveyBy(hasSteps && target.dimension <= MOST_FOR_RWM ? "rwm" : "nuts"),
      target,
      entrant("nuts"),
      (cost) =>
        hasSteps ? entrant("rwm") : entrant("forward", cost > HARD ? { turning: 0.6 } : {}),
    );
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
