// Pilots samplers against each other, by their counted work.

import type { CompiledTarget } from "@carom/targets";
import type { BoundsChoice } from "./bounds.ts";
import { stepOperations } from "./warmup/budget.ts";
import type { Entrant, Survey, Trial } from "./warmup/survey.ts";

/** No sampler is much better than this many evaluations for each effective draw, in few dimensions. */
const NEAR_BEST = 12;
/** A run's fixed costs come to about this many arithmetic operations for each effective draw. */
const OVERHEAD = 7e4;
/** The rival wins unless its run would cost this many times that of NUTS. RWM takes no gradients. */
const ALLOWANCE = { forward: 1.1, rwm: 2 };
/** The allowance grows by these factors where NUTS or HMC may not be trusted. */
const CAUTION = { strained: 1.5, diverged: 8 };
/**
 * HMC is not tuned beyond this effort for a draw. Past this memory it diffuses, and past this
 * heaviness it may miss a tail.
 */
const HMC_LIMITS = { effort: 1000, memory: 6, heaviness: 3 };

export interface Verdict {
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
export function contest(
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
export function withHmc(survey: Survey, hmc: Entrant, others: () => Verdict): Verdict {
  if (survey.hasHeavyTail()) {
    const rest = others();
    return {
      ...rest,
      reason: `There seem to be heavy tails or a second mode, where hmc is slow. ${rest.reason}`,
    };
  }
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
