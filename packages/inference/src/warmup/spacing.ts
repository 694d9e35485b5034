// Chooses the time between kept draws, from pilot runs, so that they are nearly independent.

import type { CompiledTarget } from "@carom/targets";
import type { Walker } from "../walker.ts";
import { isDear, stepBudget, stepCap } from "./budget.ts";
import { type Pilot, runPilot } from "./pilot.ts";
import { refreshRate } from "./refreshment.ts";

export interface Spacing {
  time: number;
  /** Whether the cap on work, and not the chain's mixing, set the time. */
  capped: boolean;
  /** A draw that takes more steps than this will never end. */
  mostSteps: number;
}

const SUSPECTS = 3;
/** A pilot's own estimate is believed once this share of its draws is effective. */
const ENOUGH = 0.2;
/** The correlation aimed at between one draw and the next, which gives an ESS of 0.74 a draw. */
const CORRELATION = 0.15;

/**
 * The least of many noisy estimates is far too low. So a pilot judges only the variables that the
 * one before it found slowest, and any that is too slow for noise to explain.
 */
function judge({ sizes, coupling, logDensityEss }: Pilot, earlier: Pilot): number {
  const suspects = [...sizes.keys()]
    .sort((a, b) => earlier.sizes[a] - earlier.sizes[b] || 0)
    .slice(0, SUSPECTS);
  const least = sizes.reduce((a, b) => Math.min(a, b));
  if (least === Infinity) return 1;
  const followed = logDensityEss / Math.max(coupling, earlier.coupling);
  return Math.min(3 * least, followed, ...suspects.map((k) => sizes[k]));
}

/** Little work is spent on a posterior that already seems `hopeless`. */
export function chooseSpacing(walker: Walker, target: CompiledTarget, hopeless: boolean): Spacing {
  const cap = hopeless ? 10 * walker.strideSteps : stepCap(target);
  const mostSteps = 1000 * cap;
  const count = isDear(target) ? 100 : 300;
  const { refreshment } = walker.chain;
  // Between refreshments at rate λ, a location takes a time of order λ to mix.
  let time = Math.max(walker.strideTime(20), refreshment?.rate ?? 0);
  let earlier = runPilot(walker, target, count, refreshment ? time : time / 2, 10 * cap);
  if (refreshment) refreshment.rate = refreshRate(target.dimension, earlier.coupling);

  for (let round = 1; ; round++) {
    const before = walker.steps;
    const latest = runPilot(walker, target, count, time, 10 * cap);
    const share = judge(latest, earlier) / count;
    earlier = latest;
    const affordable = (time * cap * count) / (walker.steps - before);
    // Draws with correlation ρ have ESS (1 − ρ) / (1 + ρ) each, and k times further apart, ρᵏ.
    const correlation = Math.max(0.1, (1 - share) / (1 + share));
    const wanted = (time * Math.log(CORRELATION)) / Math.log(correlation);
    if (share >= ENOUGH && wanted < affordable) return { time: wanted, capped: false, mostSteps };
    time = Math.min(wanted / 2.5, 10 * time);
    if (
      share >= ENOUGH ||
      time >= affordable ||
      round === 20 ||
      walker.steps > stepBudget(target)
    ) {
      return { time: Math.min(affordable, wanted), capped: true, mostSteps };
    }
  }
}
