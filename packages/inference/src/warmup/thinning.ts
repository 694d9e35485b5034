// Lets a sampler's adapters tune it, and then thins its chain so that draws are nearly independent.

import { type Pilot, power } from "@carom/core";
import type { Walker } from "../walker.ts";
import { COST, THINNING } from "./constants.ts";
import { type Costed, evaluationBudget, evaluationCap, fixedEvaluations } from "./cost.ts";
import { runPilot } from "./pilot.ts";
import type { Spacing } from "./plan.ts";

export interface Thinning {
  spacing: Spacing;
  /** The time over which the slowest autocorrelation falls by a factor e. */
  memory: number;
  /** The most that any pilot found. */
  heaviness: number;
}

/** The autocorrelation time of draws with this autocorrelation, and the reverse. */
const timeOf = (correlation: number): number => (1 + correlation) / (1 - correlation);
const correlationOf = (time: number): number => (time - 1) / (time + 1);

/**
 * A tail's indicator inherits about half of the spread's autocorrelation, but among many variables a slow
 * spread gives some a high R-hat by chance. A variable that follows the log density drifts as slowly.
 */
function slowest(
  { location, spread, logDensity, coupling }: Pilot,
  variables: number,
  weighsTails: boolean,
): number {
  const [own, tails, followed] = [location, spread, logDensity].map((each) =>
    timeOf(Math.min(0.99, each)),
  );
  const weight = weighsTails ? Math.min(1, 0.45 + variables / 100) : 1;
  return correlationOf(Math.max(own, 1 + weight * (tails - 1), coupling * followed));
}

/** A draw may take `most` evaluations on average, or the usual cap if that is less. */
export function thin(walker: Walker, target: Costed, most: number): Thinning {
  const { chain } = walker;
  const variables = target.names.length;
  const cap = Math.min(most, evaluationCap(target));
  const whole = (time: number, round = Math.floor): number =>
    chain.velocity ? time : Math.max(1, round(time));
  // Between refreshments at rate λ, a location takes a time of order λ to mix.
  let time = whole(Math.max(walker.strideTime(THINNING.burnIn), chain.refreshment?.rate ?? 0));
  // What the sampler has to say of its first, untuned steps would mislead.
  walker.recount();

  let [heaviness, coupling] = [0, 0];
  const pilot = (): Pilot => {
    const found = runPilot(walker, variables, time, 10 * cap);
    heaviness = Math.max(heaviness, found.heaviness);
    // A pilot may stay at one level of the log density, and so miss what the one before it saw.
    const greater = walker.stride > 1 ? Math.max(coupling, found.coupling) : found.coupling;
    coupling = found.coupling;
    return { ...found, coupling: greater };
  };
  const isSpent = (): boolean => walker.effort > evaluationBudget(target);
  let latest = walker.runAdapters(() => (isSpent() ? undefined : pilot()), cap) ?? pilot();
  const seen = (): number => slowest(latest, variables, !chain.tailCorrelation);
  const affordable = (): number => whole((time * cap) / latest.evaluations);
  while (seen() >= THINNING.believed && 1.1 * time < affordable() && !isSpent()) {
    const growth = Math.log(THINNING.believed / 2) / Math.log(Math.min(0.7, seen()));
    time = Math.min(affordable(), whole(time * growth, Math.ceil));
    latest = pilot();
  }

  const rate = latest.evaluations / time;
  const floor = chain.tailCorrelation?.(rate);
  const memory = floor
    ? -1 / Math.log(floor + (1 - floor) * power(seen(), 1 / time))
    : -time / Math.log(Math.max(THINNING.least, seen()));
  const left = (apart: number): number => Math.exp(-apart / memory);
  let chosen = Math.max(
    whole(-memory * Math.log(THINNING.aim)),
    whole(-memory * Math.log(THINNING.most), Math.ceil),
  );
  // Where steps cost little beside the rest of a run, more of them give more ESS for the whole run's work.
  const fixed = fixedEvaluations(target, !!chain.drawMany);
  const costPerEss = (apart: number): number => (fixed + rate * apart) * timeOf(left(apart));
  while (walker.stride === 1 && costPerEss(chosen + 1) < costPerEss(chosen)) chosen++;
  chosen = Math.min(chosen, affordable());
  const spacing = {
    time: chosen,
    capped: left(chosen) > THINNING.most * (1 + 1e-9),
    mostEffort: 1000 * Math.max(cap, COST.draw.least),
    effortPerDraw: rate * chosen,
    effortPerEss: rate * chosen * timeOf(left(chosen)),
  };
  return { spacing, memory, heaviness };
}
