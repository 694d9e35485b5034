// One chain from start to finish. Its draws depend only on the target, the settings and its id.

import {
  type BoundsKind,
  CaromError,
  counted,
  noWork,
  Random,
  type Sampler,
  type Work,
} from "@carom/core";
import type { CompiledTarget, Preconditioned } from "@carom/targets";
import type { Settings } from "./settings.ts";
import { Walker } from "./walker.ts";
import { warmUp } from "./warmup/index.ts";

export interface Progress {
  /** Chains count from 1. */
  chain: number;
  phase: "warmup" | "sampling";
  /** How many draws the chain has kept, out of `total`. */
  draws: number;
  total: number;
}

export interface ChainResult {
  id: number;
  /** All draws of the first variable, then all of the second, and so on. */
  draws: Float64Array;
  logDensities: Float64Array;
  work: Work;
  bounds: BoundsKind;
  /** Whether the cap on work kept the draws closer together than they should be. */
  capped: boolean;
  warmupSeconds: number;
  samplingSeconds: number;
}

const PROGRESS_MILLISECONDS = 100;

export function runChain(
  target: CompiledTarget,
  sampler: Sampler,
  settings: Settings,
  id: number,
  onProgress: (progress: Progress) => void,
): ChainResult {
  const { draws: total, options, bounds } = settings;
  const random = new Random(settings.seed, `chain ${id}`);
  const startWalker = (frame: Preconditioned): Walker => {
    const work = noWork();
    const position = new Float64Array(target.dimension);
    const context = { target: counted(frame, work), position, random, options, bounds, work };
    return new Walker(sampler.start(context), frame, work);
  };

  const began = performance.now();
  onProgress({ chain: id, phase: "warmup", draws: 0, total });
  const { walker, spacing } = warmUp(target, settings.precondition, startWalker, random);
  const warmed = performance.now();

  const values = new Float64Array(target.names.length);
  const draws = new Float64Array(values.length * total);
  const logDensities = new Float64Array(total);
  let nextReport = warmed;
  for (let n = 0; n < total; n++) {
    if (performance.now() >= nextReport) {
      onProgress({ chain: id, phase: "sampling", draws: n, total });
      nextReport = performance.now() + PROGRESS_MILLISECONDS;
    }
    if (!walker.advance(spacing.time, spacing.mostSteps)) {
      throw new CaromError(
        "run-failed",
        `Chain ${id} got stuck: one draw took over ${spacing.mostSteps} steps. The posterior may ` +
          "be improper, or far narrower in some places than in others, as in a funnel. Try " +
          "tighter priors or a non-centred form of the model.",
      );
    }
    const position = walker.locate();
    logDensities[n] = target.logDensity(position);
    target.report(position, values);
    for (let k = 0; k < values.length; k++) draws[k * total + n] = values[k];
  }
  const samplingSeconds = (performance.now() - warmed) / 1000;
  onProgress({ chain: id, phase: "sampling", draws: total, total });

  return {
    id,
    draws,
    logDensities,
    work: walker.work,
    bounds: walker.chain.bounds,
    capped: spacing.capped,
    warmupSeconds: (warmed - began) / 1000,
    samplingSeconds,
  };
}
