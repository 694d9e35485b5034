// One chain. Its draws depend only on the target, the settings and its id, however they are asked for.

import { type BoundsKind, CaromError, type Sampler, type Work } from "@carom/core";
import type { CompiledTarget, Factor } from "@carom/targets";
import type { Job } from "./executor.ts";
import { samplerFault } from "./plugins/fault.ts";
import type { Tally } from "./statistics.ts";
import { improperAdvice } from "./warmup/improper.ts";
import { type WarmedUp, warmUp } from "./warmup/join.ts";

export interface Progress {
  /** Chains count from 1. */
  chain: number;
  phase: "warmup" | "sampling";
  /** How many draws the chain has kept, out of the `total` that is planned so far. */
  draws: number;
  total: number;
}

/** What warm-up chose for a chain. */
export interface Tuning {
  /** The time between draws, or for a discrete-time sampler the number of steps. */
  spacing: number;
  stepSize?: number;
  refreshRate?: number;
}

/** Some of a chain's draws, with its counts and times so far. */
export interface ChainResult extends Tally {
  id: number;
  /** All draws of the first variable, then all of the second, and so on. */
  draws: Float64Array;
  logDensities: Float64Array;
  work: Work;
  bounds: BoundsKind;
  tuning: Tuning;
  factors: readonly Factor[];
  /** Whether the cap on work kept the draws closer together than they should be. */
  capped: boolean;
  /** The parameters whose scale never stopped growing in warm-up. */
  runaways: string[];
  warmupSeconds: number;
  samplingSeconds: number;
}

const PROGRESS_MILLISECONDS = 100;

/** Making one warms it up. */
export class ChainRunner {
  private readonly id: number;
  private readonly target: CompiledTarget;
  private readonly warmed: WarmedUp;
  private readonly warmupSeconds: number;
  private samplingSeconds = 0;
  private kept = 0;

  constructor(target: CompiledTarget, sampler: Sampler, { settings, plan }: Job, id: number) {
    const began = performance.now();
    this.id = id;
    this.target = target;
    this.warmed = warmUp(target, settings, sampler, plan, id);
    this.warmupSeconds = (performance.now() - began) / 1000;
  }

  /** The next `count` draws. `onKept` hears now and then how many there are in all. */
  extend(count: number, onKept: (kept: number) => void): ChainResult {
    const { id, target } = this;
    const { walker } = this.warmed;
    const { spacing, runaways } = this.warmed.plan;
    const began = performance.now();
    const values = new Float64Array(target.names.length);
    const draws = new Float64Array(values.length * count);
    const logDensities = new Float64Array(count);
    for (let n = 0, nextReport = began; n < count; n++, this.kept++) {
      if (performance.now() >= nextReport) {
        onKept(this.kept);
        nextReport = performance.now() + PROGRESS_MILLISECONDS;
      }
      if (!walker.advance(spacing.time, spacing.mostEffort)) throw this.stuck();
      const position = walker.locate();
      logDensities[n] = target.logDensity(position);
      if (!Number.isFinite(logDensities[n])) {
        throw samplerFault(walker.sampler, `moved to where the log density is ${logDensities[n]}`);
      }
      target.report(position, values);
      for (let k = 0; k < values.length; k++) draws[k * count + n] = values[k];
    }
    this.samplingSeconds += (performance.now() - began) / 1000;
    onKept(this.kept);

    const { bounds = "none", tunable, refreshment } = walker.chain;
    return {
      id,
      draws,
      logDensities,
      work: { ...walker.work },
      steps: walker.steps,
      statistics: { ...walker.statistics },
      bounds,
      tuning: {
        spacing: spacing.time,
        ...(tunable && { stepSize: tunable.size }),
        ...(refreshment && { refreshRate: refreshment.rate }),
      },
      factors: walker.frame.scale.factors,
      capped: spacing.capped,
      runaways,
      warmupSeconds: this.warmupSeconds,
      samplingSeconds: this.samplingSeconds,
    };
  }

  private stuck(): CaromError {
    const { runaways, spacing } = this.warmed.plan;
    if (runaways.length > 0) return new CaromError("improper", improperAdvice(runaways));
    return new CaromError(
      "run-failed",
      `Chain ${this.id} got stuck: one draw took over ${spacing.mostEffort} evaluations. The ` +
        "posterior may be improper, or far narrower in some places than in others, as in a " +
        "funnel. Try tighter priors or a non-centred form of the model.",
    );
  }
}
