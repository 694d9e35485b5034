// One chain. Its draws depend only on the target, the settings and its id, however they are asked for.

import { type BoundsKind, CaromError, type Sampler, type Work } from "@carom/core";
import type { CompiledTarget } from "@carom/targets";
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
    onKept(this.kept);
    const began = performance.now();
    const draws = new Float64Array(target.names.length * count);
    const logDensities = new Float64Array(count);
    // Reading the clock can cost more than a draw, so it is read after batches that grow while they are brief.
    for (let n = 0, batch = 1, reported = began; n < count; ) {
      const last = Math.min(count, n + batch);
      const before = performance.now();
      this.kept += last - n;
      for (; n < last; n++) logDensities[n] = this.draw(draws, n, count);
      const now = performance.now();
      if (now - before < PROGRESS_MILLISECONDS / 10) batch *= 2;
      if (now - reported < PROGRESS_MILLISECONDS) continue;
      onKept(this.kept);
      reported = now;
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
      capped: spacing.capped,
      runaways,
      warmupSeconds: this.warmupSeconds,
      samplingSeconds: this.samplingSeconds,
    };
  }

  /** Writes the next draw's variables `stride` apart in `out`, and returns its log density. */
  private draw(out: Float64Array, first: number, stride: number): number {
    const { walker, plan } = this.warmed;
    if (!walker.advance(plan.spacing.time, plan.spacing.mostEffort)) throw this.stuck();
    const logDensity = walker.record(this.target, out, first, stride);
    if (Number.isFinite(logDensity)) return logDensity;
    throw samplerFault(walker.sampler, `moved to where the log density is ${logDensity}`);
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
