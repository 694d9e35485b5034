// How slowly the slow coordinate mixes, from one long run.

import { dot } from "@carom/core";
import { effectiveSize, mean, variance } from "@carom/diagnostics";
import type { Driver } from "@carom/inference/driver";
import { type Estimate, longRunCovariance } from "@carom/theory";
import { begin, type Motion } from "./motion.ts";

const FUNCTIONS = {
  linear: (y: number): number => y,
  square: (y: number): number => y * y,
  bounded: (y: number): number => 1 / (1 + y * y),
};

export type FunctionName = keyof typeof FUNCTIONS;

export interface MixingTask extends Motion {
  /** The function of y₁ whose mixing sets the length of the run. */
  judged: FunctionName;
  /** The run has about this many effective draws, or up to 20 times as many if `effort` allows. */
  effective: number;
  effort: number;
}

export interface Mixing {
  asymptoticVariance: Record<FunctionName, Estimate>;
  /** Events, or steps, for each effective draw of the judged function. */
  costPerEss: Estimate;
  /** Of thinning or of Metropolis. */
  acceptance: number;
}

/** A batch has this many points, and spans about three effective draws. */
const BATCH = 24;
const PILOT = 1000;

function series(driver: Driver, axis: Float64Array, spacing: number, count: number): Float64Array {
  return new Float64Array(count).map(() => {
    driver.advance(spacing, Infinity);
    return dot(axis, driver.chain.position);
  });
}

export function mixing(task: MixingTask): Mixing {
  const driver = begin(task);
  const { work, chain } = driver;
  const judged = FUNCTIONS[task.judged];
  const cost = (): number => (chain.velocity ? work.events : work.proposals);
  let spacing = chain.velocity ? 0.25 : 1;
  for (let share = 0; share < 0.03; ) {
    const pilot = series(driver, task.slowAxis, spacing, PILOT).map(judged);
    // A chain that has hardly moved can look well mixed.
    share = new Set(pilot).size > PILOT / 20 ? effectiveSize([pilot]) / PILOT : 0;
    if (share < 0.03) spacing *= 4;
    else spacing *= Math.max(0.25, 3 / BATCH / share);
  }
  if (!chain.velocity) spacing = Math.ceil(spacing);

  const duration = BATCH * spacing;
  driver.recount();
  driver.advance(10 * duration, Infinity);
  const affordable = task.effort / (cost() / 10);
  const batches = Math.ceil(Math.max(task.effective / 3, Math.min(7 * task.effective, affordable)));
  driver.recount();
  const ys = series(driver, task.slowAxis, spacing, BATCH * batches);
  const estimate = (f: (y: number) => number): Estimate => {
    const centre = mean(ys.map(f));
    const totals = new Float64Array(batches);
    for (let n = 0; n < ys.length; n++)
      totals[Math.floor(n / BATCH)] += (f(ys[n]) - centre) * spacing;
    return longRunCovariance(totals, totals, duration);
  };
  const asymptoticVariance = {
    linear: estimate(FUNCTIONS.linear),
    square: estimate(FUNCTIONS.square),
    bounded: estimate(FUNCTIONS.bounded),
  };
  const factor = cost() / (batches * duration) / variance(ys.map(judged));
  const { value, standardError } = asymptoticVariance[task.judged];
  return {
    asymptoticVariance,
    costPerEss: { value: factor * value, standardError: factor * standardError },
    acceptance: work.accepted / work.proposals,
  };
}
