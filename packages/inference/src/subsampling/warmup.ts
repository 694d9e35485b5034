// Warm-up for subsampling: the mode in a few passes over the rows, and then a pilot run that reads hardly
// any. Under "auto" it gives up wherever its counted work does not clearly beat HMC's.

import { Random, type Sampler, type SamplerOptions, type Warning } from "@carom/core";
import { findMode } from "@carom/subsample";
import type { Regression } from "@carom/targets";
import { checkProper } from "../checks/improper.ts";
import { AUTO } from "../names.ts";
import { samplerFault } from "../plugins/fault.ts";
import { samplerOptions } from "../settings.ts";
import { type Candidate, Walker } from "../walker.ts";
import { COST, THINNING } from "../warmup/constants.ts";
import { evaluationCost } from "../warmup/cost.ts";
import type { Chosen } from "../warmup/index.ts";
import { disperse } from "../warmup/place.ts";
import {
  type Coordinates,
  frameAt,
  knobsOf,
  type Plan,
  stage,
  type Warmup,
} from "../warmup/plan.ts";
import { findStarts } from "../warmup/start.ts";
import { thin } from "../warmup/thinning.ts";
import { isHeavy, type Tuned } from "../warmup/tune.ts";
import { subsamples } from "./ability.ts";
import type { Splits, SubsampledFrame } from "./frame.ts";
import { cannotSubsample } from "./qualify.ts";
import { recentred } from "./recentre.ts";

/** HMC takes two or three gradients for each effective draw at its very best. Subsampling must take less work than one. */
const MOST_GRADIENTS = 1;
/** A row that moves its predictor this far for each standard deviation may be one that nothing confines. */
const SEPARATED = 3;
/** Up to this many dimensions, the search for the mode is repeated from so many random starts. */
const FEW = 50;
const STARTS = 4;
/** No effective draw takes fewer steps than this. */
const LEAST_STEPS = 8;
/** Boomerang is watched for this long, with at most this effort in each unit of time. Below this rate of bounces, no straight path beats it. */
const BOUNCES = { time: 200, effort: 200, rate: 0.1 };
const WINDOWS = 4;

const RIVAL: Warning = {
  code: "multimodal",
  message:
    "The posterior seems to have more than one mode, and subsampled chains all start at one of them, so R-hat " +
    "may not show the others. Check the result with subsample: false (--subsample never).",
};

type Runner = Pick<Candidate, "sampler" | "options">;

function walkerIn(frame: SubsampledFrame, runner: Runner, random: Random): Walker {
  const { position } = disperse(frame.approximation, random);
  return new Walker({ ...runner, bounds: "auto" }, { frame, position }, random);
}

function searchMode(
  warmup: Warmup,
  splits: Splits,
  isForced: boolean,
): { frame: Coordinates; hasRival: boolean } | undefined {
  const { target, settings } = warmup;
  return stage(warmup, "mode for subsampling", () => {
    const starts = Array.from({ length: target.dimension <= FEW ? STARTS : 1 }, (_, k) => {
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

function explain(rows: number, rowsPerEss: number, gradients: number, isForced: boolean): string {
  const count = (value: number): string =>
    value.toLocaleString("en", { maximumSignificantDigits: 2 });
  return (
    `Exact subsampling was ${isForced ? "asked for" : "chosen"}. In a pilot run, each effective draw read ` +
    `${count(rowsPerEss)} rows of ${rows.toLocaleString("en")}, and took the work of ${count(gradients)} gradients.`
  );
}

type PilotRun = Tuned & Runner & { rowsPerEffort: number };

/** The pilot runs of one warm-up. Their effort is in subsampled steps. */
class Pilots {
  /** The arithmetic operations of a step, and the steps that take as many as a gradient. */
  readonly price: number;
  readonly gradient: number;
  /** The most effort for each effective draw at which subsampling is taken. */
  readonly most: number;
  private readonly warmup: Warmup;
  private readonly splits: Splits;
  private readonly operations: number;

  constructor(warmup: Warmup, splits: Splits) {
    const { target, settings } = warmup;
    this.warmup = warmup;
    this.splits = splits;
    this.operations = splits.rest.operations + 6 * target.dimension ** 2;
    this.price = this.operations + COST.script.call + COST.script.coordinate * target.dimension;
    this.gradient = evaluationCost(target) / this.price;
    this.most = settings.subsample === true ? Infinity : MOST_GRADIENTS * this.gradient;
  }

  /** Whether Boomerang seldom bounces, which is so only if the posterior is close to N(0, I) in this frame. */
  isGaussian(frame: Coordinates, boomerang: Runner): boolean {
    return stage(this.warmup, "subsampled bounces", (random) => {
      const walker = walkerIn(this.splits.frameAt(frame, false), boomerang, random);
      const arrived = walker.advance(
        BOUNCES.time,
        BOUNCES.time * Math.min(this.most, BOUNCES.effort),
      );
      return arrived && walker.work.accepted < BOUNCES.rate * BOUNCES.time;
    });
  }

  adapt(start: Coordinates, runner: Runner): Coordinates {
    let frame = start;
    for (let k = 1; k <= WINDOWS; k++) {
      const next = stage(this.warmup, `subsampled window ${k}`, (random) => {
        const walker = walkerIn(this.splits.frameAt(frame, false), runner, random);
        return recentred(walker, Math.min(this.most, COST.draw.most));
      });
      if (!next) break;
      frame = next;
    }
    return frame;
  }

  /** It gives up, and gives nothing, if draws would take more effort than `most`. */
  run(frame: Coordinates, runner: Runner, most: number): PilotRun | undefined {
    const { names, dimension } = this.warmup.target;
    const { operations } = this;
    const tuned = stage(this.warmup, `subsampled pilot of ${runner.sampler.name}`, (random) => {
      const walker = walkerIn(this.splits.frameAt(frame, false), runner, random);
      if (most < Infinity && !walker.advance(THINNING.burnIn, THINNING.burnIn * most))
        return undefined;
      const before = walker.effort;
      const thinning = thin(walker, { names, dimension, operations, map: undefined }, most);
      const rowsPerEffort = (walker.work.rows ?? 0) / (walker.effort - before);
      const { knobs, statistics } = walker;
      const anchor = walker.locate().slice();
      return { ...thinning, rowsPerEffort, knobs, statistics, anchor, frame };
    });
    if (!tuned) return undefined;
    const { capped, effortPerEss } = tuned.spacing;
    return most < Infinity && (capped || effortPerEss > most) ? undefined : { ...tuned, ...runner };
  }
}

/** A plan that subsamples, unless that is left to "auto" and does not pay. */
export function planSubsampling(
  warmup: Warmup,
  splits: Splits,
  named: (name: string) => Sampler,
): Chosen | undefined {
  const { target, settings } = warmup;
  const isForced = settings.subsample === true;
  const runnerOf = (name: string, given?: SamplerOptions): Runner => ({
    sampler: named(name),
    options: samplerOptions(named(name), given),
  });
  const asked =
    settings.sampler === AUTO ? undefined : runnerOf(settings.sampler, settings.options);
  if (asked && !subsamples(asked.sampler, asked.options, target.dimension)) {
    if (!isForced) return undefined;
    throw samplerFault(
      asked.sampler,
      'can\'t subsample. That takes a sampler that is built on pdmp, such as "boomerang", "bps" or "zigzag", and any flow must have a reach and a Gaussian reference',
    );
  }
  const pilots = new Pilots(warmup, splits);
  if (pilots.most < LEAST_STEPS) return undefined;
  const mode = searchMode(warmup, splits, isForced);
  if (!mode || (mode.hasRival && !isForced)) return undefined;

  const [boomerang, forward] = ["boomerang", "forward"].map((name) => runnerOf(name));
  const isGaussian = pilots.isGaussian(mode.frame, boomerang);
  const frame = isGaussian ? mode.frame : pilots.adapt(mode.frame, forward);
  const best = pilots.run(frame, asked ?? (isGaussian ? boomerang : forward), pilots.most);
  if (!best || (!isForced && isHeavy(best))) return undefined;

  const { sampler, options, spacing, anchor, knobs } = best;
  const plan: Plan = {
    sampler: sampler.name,
    options,
    bounds: "auto",
    subsamples: true,
    preconditioner: frame.factors,
    frame,
    anchor,
    knobs,
    spacing,
    operationsPerDraw: spacing.effortPerDraw * pilots.price,
    runaways: [],
    warnings: mode.hasRival ? [RIVAL] : [],
  };
  if (isForced && asked) return { plan };
  const { rows } = target.spec.regression as Regression;
  const evaluationsPerEss = spacing.effortPerEss / pilots.gradient;
  const reason = explain(
    rows,
    best.rowsPerEffort * spacing.effortPerEss,
    evaluationsPerEss,
    isForced,
  );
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
  const walker = walkerIn(
    frame,
    { sampler, options: plan.options },
    new Random(seed, `chain ${chain}`),
  );
  walker.knobs = knobsOf(plan);
  walker.advance(THINNING.burnIn * plan.spacing.time, plan.spacing.mostEffort / 10);
  walker.knobs = knobsOf(plan);
  walker.finishWarmup();
  return walker;
}
