// Warm-up for subsampling: the mode in a few passes over the rows, and then a pilot run that reads hardly
// any. Under "auto" it gives up wherever its counted work does not clearly beat HMC's.

import { dot, noWork, Random, type Sampler, type SamplerOptions, type Warning } from "@carom/core";
import { findMode } from "@carom/subsample";
import type { Regression } from "@carom/targets";
import { checkProper } from "../checks/improper.ts";
import { AUTO } from "../names.ts";
import { samplerFault } from "../plugins/fault.ts";
import { samplerOptions } from "../settings.ts";
import { Walker } from "../walker.ts";
import { COST, THINNING } from "../warmup/constants.ts";
import { evaluationCost } from "../warmup/cost.ts";
import type { Chosen } from "../warmup/index.ts";
import { disperse } from "../warmup/place.ts";
import { frameAt, knobsOf, type Plan, stage, type Warmup } from "../warmup/plan.ts";
import { findStarts } from "../warmup/start.ts";
import { thin } from "../warmup/thinning.ts";
import { isHeavy } from "../warmup/tune.ts";
import type { Splits, SubsampledFrame } from "./frame.ts";
import { cannotSubsample } from "./qualify.ts";

/** HMC takes two or three gradients for each effective draw at its very best. Subsampling must take less work than one. */
const MOST_GRADIENTS = 1;
/** A row that moves its predictor this far for each standard deviation may be one that nothing confines. */
const SEPARATED = 3;
const STARTS = 4;

const RIVAL: Warning = {
  code: "multimodal",
  message:
    "The posterior seems to have more than one mode, and subsampled chains all start at one of them, so R-hat " +
    "may not show the others. Check the result with subsample: false (--subsample never).",
};

/** Whether the sampler's chains ask their target for its split gradient, as `pdmp` does where it can use one. */
function subsamples(sampler: Sampler, options: SamplerOptions, dimension: number): boolean {
  let isAsked = false;
  const logDensity = (x: Float64Array): number => -dot(x, x) / 2;
  const target = {
    dimension,
    logDensity,
    gradient: (x: Float64Array, out: Float64Array) => {
      out.set(x.map((entry) => -entry));
      return logDensity(x);
    },
    subsampling: () => {
      isAsked = true;
      return undefined;
    },
  };
  const [position, random] = [new Float64Array(dimension), new Random(0, "")];
  try {
    sampler.start({
      target,
      position,
      random,
      options,
      bounds: "auto",
      work: noWork(),
      statistics: {},
    });
  } catch {
    // A sampler that can't start will say so to the chain that it is given.
  }
  return isAsked;
}

function walkerIn(
  frame: SubsampledFrame,
  plan: Pick<Plan, "options">,
  sampler: Sampler,
  random: Random,
): Walker {
  const { position } = disperse(frame.approximation, random);
  return new Walker(
    { sampler, options: plan.options, bounds: "auto" },
    { frame, position },
    random,
  );
}

function searchMode(warmup: Warmup, splits: Splits, isForced: boolean) {
  const { target, settings } = warmup;
  return stage(warmup, "mode for subsampling", () => {
    const starts = Array.from({ length: STARTS }, (_, k) => {
      const [start] = findStarts(splits.rest.target, settings.seed, 1 + k);
      return start;
    });
    // A random start is far out if a predictor is large, and the origin never is.
    if (!target.starter(1)) starts.push(new Float64Array(target.dimension));
    const { expansion, isConverged, hasRival } = findMode(splits.rest, starts);
    const frame = { centre: expansion.centre, factors: expansion.scale.factors };
    if (!isConverged && !isForced) return undefined;
    if (!isConverged || expansion.mostLeverage > SEPARATED)
      checkProper(target, frameAt(target, frame));
    if (!isConverged)
      throw cannotSubsample(
        "Newton's method found no mode at which to centre the control variate. The posterior may be improper, or a funnel",
      );
    splits.hold(expansion);
    return { frame, hasRival };
  });
}

function explain(rows: number, rowsPerEss: number, gain: number | undefined): string {
  const count = (value: number): string => Number(value.toPrecision(2)).toLocaleString("en");
  const pilot = `in a pilot run it read ${count(rowsPerEss)} of the ${rows.toLocaleString("en")} rows for each effective draw`;
  return gain === undefined
    ? `Exact subsampling was asked for, and ${pilot}.`
    : `Exact subsampling was chosen: ${pilot}, which is ${count(gain)} times less work than one gradient.`;
}

/** A plan that subsamples, unless that is left to "auto" and does not pay. */
export function planSubsampling(
  warmup: Warmup,
  splits: Splits,
  named: (name: string) => Sampler,
): Chosen | undefined {
  const { target, settings } = warmup;
  const { dimension, names } = target;
  const isForced = settings.subsample === true;
  const sampler = named(settings.sampler === AUTO ? "boomerang" : settings.sampler);
  const options = samplerOptions(sampler, settings.options);
  if (!subsamples(sampler, options, dimension)) {
    if (!isForced) return undefined;
    throw samplerFault(
      sampler,
      'can\'t subsample. That takes a sampler that is built on pdmp, such as "boomerang", "bps" or "zigzag", and any flow must have a reach and a Gaussian reference',
    );
  }
  const mode = searchMode(warmup, splits, isForced);
  if (!mode || (mode.hasRival && !isForced)) return undefined;

  // Effort counts rows and steps alike, each at the price of a step.
  const operations = splits.rest.operations + 6 * dimension ** 2;
  const price = operations + COST.script.call + COST.script.coordinate * dimension;
  const gradient = evaluationCost(target) / price;
  const most = isForced ? Infinity : MOST_GRADIENTS * gradient;
  const tuned = stage(warmup, `subsampled pilot of ${sampler.name}`, (random) => {
    const walker = walkerIn(splits.frameAt(mode.frame, false), { options }, sampler, random);
    if (!walker.advance(THINNING.burnIn, THINNING.burnIn * Math.min(most, 1e5)) && !isForced)
      return undefined;
    const before = walker.effort;
    const thinning = thin(walker, { names, dimension, operations, map: undefined }, most);
    const share = (walker.work.rows ?? 0) / (walker.effort - before);
    const { knobs, statistics } = walker;
    const anchor = walker.locate().slice();
    return { ...thinning, share, knobs, statistics, anchor, frame: mode.frame };
  });
  if (!tuned) return undefined;
  const { spacing, anchor, knobs, share } = tuned;
  if (!isForced && (spacing.capped || spacing.effortPerEss > most || isHeavy(tuned)))
    return undefined;

  const plan: Plan = {
    sampler: sampler.name,
    options,
    bounds: "auto",
    subsamples: true,
    preconditioner: mode.frame.factors,
    frame: mode.frame,
    anchor,
    knobs,
    spacing,
    operationsPerDraw: spacing.effortPerDraw * price,
    runaways: [],
    warnings: mode.hasRival ? [RIVAL] : [],
  };
  if (isForced && settings.sampler !== AUTO) return { plan };
  const { rows } = target.spec.regression as Regression;
  const evaluationsPerEss = spacing.effortPerEss / gradient;
  const gain = isForced ? undefined : 1 / evaluationsPerEss;
  const reason = explain(rows, share * spacing.effortPerEss, gain);
  return { plan, choice: { reason, pilots: [{ sampler: sampler.name, evaluationsPerEss }] } };
}

/** A chain's own warm-up. It starts from a draw of the Laplace approximation, and runs until it has forgotten it. */
export function joinSubsampled(
  frame: SubsampledFrame,
  sampler: Sampler,
  plan: Plan,
  seed: number,
  chain: number,
): Walker {
  const walker = walkerIn(frame, plan, sampler, new Random(seed, `chain ${chain}`));
  walker.knobs = knobsOf(plan);
  walker.advance(THINNING.burnIn * plan.spacing.time, plan.spacing.mostEffort / 10);
  walker.knobs = knobsOf(plan);
  walker.finishWarmup();
  return walker;
}
