// Chooses the time between kept draws, from pilot runs, so that they are nearly independent.

import { essPilot } from "@carom/diagnostics";
import type { CompiledTarget } from "@carom/targets";
import type { Walker } from "../walker.ts";

export interface Spacing {
  time: number;
  /** Whether the cap on work, and not the chain's mixing, set the time. */
  capped: boolean;
  /** A draw that takes more steps than this will never end. */
  mostSteps: number;
}

const PILOT_DRAWS = 200;
/** A pilot's own estimate is believed once it holds this many effective draws. */
const ENOUGH = 50;
/** The correlation aimed at between one draw and the next, which gives an ESS of 0.74 a draw. */
const CORRELATION = 0.15;

/** The cap on a draw's average number of steps. It is lower where a gradient costs more. */
function stepCap({ operations, dimension }: CompiledTarget): number {
  return Math.ceil(Math.max(Math.min(20_000, 4e7 / operations), 500 + 20 * dimension));
}

/** The least ESS of any variable in a pilot run. */
function pilot(walker: Walker, target: CompiledTarget, time: number, mostSteps: number): number {
  const values = new Float64Array(target.names.length);
  const series = Array.from(values, () => new Float64Array(PILOT_DRAWS));
  for (let n = 0; n < PILOT_DRAWS; n++) {
    walker.advance(time, mostSteps);
    target.report(walker.locate(), values);
    for (let k = 0; k < values.length; k++) series[k][n] = values[k];
  }
  const sizes = series.map((draws) => essPilot([draws])).filter(Number.isFinite);
  return sizes.length > 0 ? sizes.reduce((a, b) => Math.min(a, b)) : 1;
}

export function chooseSpacing(walker: Walker, target: CompiledTarget): Spacing {
  const cap = stepCap(target);
  const mostSteps = 1000 * cap;
  let time = walker.takeSteps(20 * (target.dimension + 2)) / 20;
  for (let round = 1; ; round++) {
    const before = walker.steps;
    const ess = pilot(walker, target, time, mostSteps);
    const affordable = (time * cap * PILOT_DRAWS) / (walker.steps - before);
    // Draws with correlation ρ have ESS (1 − ρ) / (1 + ρ) each, and k times further apart, ρᵏ.
    const correlation = Math.max(0.1, (PILOT_DRAWS - ess) / (PILOT_DRAWS + ess));
    const wanted = (time * Math.log(CORRELATION)) / Math.log(correlation);
    if (ess >= ENOUGH && wanted < affordable) return { time: wanted, capped: false, mostSteps };
    time = Math.min(wanted / 2, 10 * time);
    if (ess >= ENOUGH || time >= affordable || round === 20) {
      return { time: Math.min(affordable, wanted), capped: true, mostSteps };
    }
  }
}
