// Chooses the time between kept draws, from pilot runs, so that they are nearly independent.

import { essBulk, essPilot, variance } from "@carom/diagnostics";
import type { CompiledTarget } from "@carom/targets";
import type { Walker } from "../walker.ts";

export interface Spacing {
  time: number;
  /** Whether the cap on work, and not the chain's mixing, set the time. */
  capped: boolean;
  /** A draw that takes more steps than this will never end. */
  mostSteps: number;
}

const PILOT_DRAWS = 300;
const SUSPECTS = 3;
/** A pilot's own estimate is believed once it holds this many effective draws. */
const ENOUGH = 60;
/** The correlation aimed at between one draw and the next, which gives an ESS of 0.74 a draw. */
const CORRELATION = 0.15;

/** The cap on a draw's average number of steps. It is lower where a gradient costs more. */
function stepCap({ operations, dimension }: CompiledTarget): number {
  return Math.ceil(Math.max(Math.min(20_000, 4e7 / operations), 500 + 20 * dimension));
}

interface Pilot {
  /** The ESS of each variable. A constant's is infinite. */
  sizes: number[];
  /** The ESS of the log density, where that shows a slow change of scale, or else Infinity. */
  scaleEss: number;
}

function pilot(walker: Walker, target: CompiledTarget, time: number, mostSteps: number): Pilot {
  const values = new Float64Array(target.names.length);
  const series = Array.from(values, () => new Float64Array(PILOT_DRAWS));
  const heights = new Float64Array(PILOT_DRAWS);
  for (let n = 0; n < PILOT_DRAWS; n++) {
    walker.advance(time, mostSteps);
    heights[n] = target.logDensity(walker.locate());
    target.report(walker.locate(), values);
    for (let k = 0; k < values.length; k++) series[k][n] = values[k];
  }
  // A Gaussian's log density has variance d/2. Much more means heavy tails or a funnel, in which
  // all variables swell and shrink together, more slowly than a short run of any one shows.
  const swells = variance(heights) > target.dimension;
  return {
    sizes: series.map((draws) => essPilot([draws]) || Infinity),
    scaleEss: (swells && essBulk([heights])) || Infinity,
  };
}

/**
 * The least of many noisy estimates is far too low. So a pilot judges only the variables that the
 * one before it found slowest, and any that is too slow for noise to explain.
 */
function leastEss({ sizes, scaleEss }: Pilot, earlier: number[]): number {
  const suspects = [...sizes.keys()]
    .sort((a, b) => earlier[a] - earlier[b] || 0)
    .slice(0, SUSPECTS);
  const least = sizes.reduce((a, b) => Math.min(a, b));
  if (least === Infinity) return 1;
  return Math.min(3 * least, 1.3 * scaleEss, ...suspects.map((k) => sizes[k]));
}

/** Little work is spent on a posterior that already seems `hopeless`. */
export function chooseSpacing(walker: Walker, target: CompiledTarget, hopeless: boolean): Spacing {
  const cap = hopeless ? 10 * walker.strideSteps : stepCap(target);
  const mostSteps = 1000 * cap;
  let time = walker.strideTime(20);
  let earlier =
    target.names.length > SUSPECTS ? pilot(walker, target, time / 2, 10 * cap).sizes : [];
  for (let round = 1; ; round++) {
    const before = walker.steps;
    const latest = pilot(walker, target, time, 10 * cap);
    const ess = leastEss(latest, earlier);
    earlier = latest.sizes;
    const affordable = (time * cap * PILOT_DRAWS) / (walker.steps - before);
    // Draws with correlation ρ have ESS (1 − ρ) / (1 + ρ) each, and k times further apart, ρᵏ.
    const correlation = Math.max(0.1, (PILOT_DRAWS - ess) / (PILOT_DRAWS + ess));
    const wanted = (time * Math.log(CORRELATION)) / Math.log(correlation);
    if (ess >= ENOUGH && wanted < affordable) return { time: wanted, capped: false, mostSteps };
    time = Math.min(wanted / 2.5, 10 * time);
    if (ess >= ENOUGH || time >= affordable || round === 20) {
      return { time: Math.min(affordable, wanted), capped: true, mostSteps };
    }
  }
}
