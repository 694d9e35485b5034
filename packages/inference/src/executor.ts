// The contract for running a job's chains somewhere, and the executor that runs them right here.

import type { Sampler } from "@carom/core";
import { CompiledTarget, type TargetSpec } from "@carom/targets";
import { type ChainResult, type Progress, runChain } from "./chain.ts";
import type { Settings } from "./settings.ts";

/** Plain data, which can be sent to another thread. */
export interface Job {
  spec: TargetSpec;
  settings: Settings;
}

export interface Executor {
  /** Runs chains 1 to `settings.chains`, and gives their results in that order. */
  run(job: Job, sampler: Sampler, onProgress: (progress: Progress) => void): Promise<ChainResult[]>;
}

export const callingThread: Executor = {
  async run({ spec, settings }, sampler, onProgress) {
    const target = new CompiledTarget(spec);
    return Array.from({ length: settings.chains }, (_, k) =>
      runChain(target, sampler, settings, k + 1, onProgress),
    );
  },
};
