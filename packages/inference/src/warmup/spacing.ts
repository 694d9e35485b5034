// Chooses the time between kept draws, from pilot runs, so that they are nearly independent.

import type { CompiledTarget } from "@carom/targets";
import type { Walker } from "../walker.ts";
import { effortBudget, effortCap } from "./budget.ts";
import { spacePaths } from "./path.ts";
import { type Pilot, runPilot } from "./pilot.ts";
import { refreshRate } from "./refreshment.ts";

export interface Spacing {
  time: number;
  /** Whether the cap on work, and not the chain's mixing, set the time. */
  capped: boolean;
  /** A draw that takes more evaluations than this will never end. */
  mostEffort: number;
  /** The evaluations for each effective draw, as the last pilot found them. */
  effortPerEss: number;
  effortPerDraw: number;
  /** For Hamiltonian paths: the steps over which a correlation falls by a factor e, and as in a pilot. */
  memory?: number;
  heaviness?: number;
}

const SUSPECTS = 3;
/** Past this heaviness, a sampler of short steps has its last pilot done again at length. */
const HEAVY = 1.4;
const LONG_PILOT = 1000;
/** Pilots are shorter if a gradient for each dimension takes more operations than this. */
const DEAR = 1e7;
/** A pilot's own estimate is believed once this share of its draws is effective. */
const ENOUGH = 0.2;
/** The correlation aimed at between one draw and the next, which gives an ESS of 0.74 a draw. */
const CORRELATION = 0.15;
/** Whole steps are rounded down unless that would leave more than this, for an ESS of 0.6 a draw. */
const MOST_CORRELATION = 0.25;

/**
 * The least of many noisy estimates is far too low. So a pilot judges only the variables that the
 * one before it found slowest, and any that is too slow for noise to explain.
 */
function judge({ sizes, least, coupling, logDensityEss }: Pilot, earlier: Pilot): number {
  const suspects = [...sizes.keys()]
    .sort((a, b) => earlier.sizes[a] - earlier.sizes[b] || 0)
    .slice(0, SUSPECTS);
  if (least === Infinity) return 1;
  const followed = logDensityEss / Math.max(coupling, earlier.coupling);
  return Math.min(3 * least, followed, ...suspects.map((k) => sizes[k]));
}

/** A draw may take `most` evaluations on average, or the usual cap if that is less. */
export function chooseSpacing(walker: Walker, target: CompiledTarget, most: number): Spacing {
  const cap = Math.min(most, effortCap(target));
  const mostEffort = 1000 * Math.max(cap, 500);
  let count = target.operations * target.dimension > DEAR ? 100 : 300;
  const { refreshment, velocity, tunablePath } = walker.chain;
  const whole = (time: number): number => (velocity ? time : Math.max(1, Math.floor(time)));
  // Between refreshments at rate λ, a location takes a time of order λ to mix.
  let time = whole(Math.max(walker.strideTime(20), refreshment?.rate ?? 0));
  // What the sampler has to say of its first, untuned steps would mislead.
  walker.recount();
  if (tunablePath) return { ...spacePaths(walker, tunablePath, target, cap), mostEffort };
  let earlier = runPilot(walker, target, count, refreshment ? time : whole(time / 2), 10 * cap);
  if (refreshment) refreshment.rate = refreshRate(target.dimension, earlier.coupling);

  for (let round = 1; ; round++) {
    const before = walker.effort;
    const latest = runPilot(walker, target, count, time, 10 * cap);
    const share = judge(latest, earlier) / count;
    const isHeavy = Math.max(latest.heaviness, earlier.heaviness) > HEAVY;
    earlier = latest;
    const perDraw = (walker.effort - before) / count;
    const affordable = (time * cap) / perDraw;
    // Draws with correlation ρ have ESS (1 − ρ) / (1 + ρ) each, and k times further apart, ρᵏ.
    const correlation = Math.max(0.1, (1 - share) / (1 + share));
    const timeFor = (left: number): number => (time * Math.log(left)) / Math.log(correlation);
    const wanted = velocity
      ? timeFor(CORRELATION)
      : Math.max(timeFor(CORRELATION), Math.ceil(timeFor(MOST_CORRELATION)));
    const spaced = (chosen: number): Spacing => {
      const kept = whole(chosen);
      const left = correlation ** (kept / time);
      const effortPerDraw = (perDraw * kept) / time;
      const effortPerEss = (effortPerDraw * (1 + left)) / (1 - left);
      return {
        time: kept,
        capped: kept < whole(wanted) || share < ENOUGH,
        mostEffort,
        effortPerEss,
        effortPerDraw,
      };
    };
    const next = Math.min(wanted / 2.5, 10 * time);
    const isLast = next >= affordable || round === 20 || walker.effort > effortBudget(target);
    if (share < ENOUGH && !isLast) {
      time = velocity ? next : Math.ceil(next);
    } else if (
      isHeavy &&
      !isLast &&
      walker.stride > 1 &&
      count < LONG_PILOT &&
      perDraw < cap / 20
    ) {
      // A short pilot misses the rare, long trips into a heavy tail.
      count = LONG_PILOT;
    } else {
      return spaced(Math.min(affordable, wanted));
    }
  }
}
