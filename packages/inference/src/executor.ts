// The contract for running a job's chains somewhere, and the executor that runs them right here.

import type { Sampler } from "@carom/core";
import { CompiledTarget, type TargetSpec } from "@carom/targets";
import { type ChainResult, ChainRunner, type Progress } from "./chain.ts";
import type { Settings } from "./settings.ts";
import type { Plan } from "./warmup/plan.ts";

/** Plain data, which can be sent to another thread. */
export interface Job {
  spec: TargetSpec;
  settings: Settings;
  plan: Plan;
}

/** Asks a chain for its next `count` draws, on the way to a `total` that serves only for progress. */
export interface Order {
  id: number;
  count: number;
  total: number;
}

/** Chains that stay alive between orders. Each warms up when it gets its first. */
export interface Chains {
  fill(order: Order): Promise<ChainResult>;
  close(): Promise<void>;
}

export interface Executor {
  open(job: Job, sampler: Sampler, onProgress: (progress: Progress) => void): Chains;
}

export const callingThread: Executor = {
  open(job, sampler, onProgress) {
    const target = CompiledTarget.of(job.spec);
    const runners = new Map<number, ChainRunner>();
    const fill = ({ id, count, total }: Order): ChainResult => {
      let runner = runners.get(id);
      if (!runner) {
        onProgress({ chain: id, phase: "warmup", draws: 0, total });
        runner = new ChainRunner(target, sampler, job, id);
        runners.set(id, runner);
      }
      return runner.extend(count, (draws) =>
        onProgress({ chain: id, phase: "sampling", draws, total }),
      );
    };
    // Orders wait in line, so that once one has failed the rest are not begun.
    let last: Promise<unknown> = Promise.resolve();
    return {
      fill(order) {
        const result = last.then(() => fill(order));
        last = result;
        return result;
      },
      close: async () => runners.clear(),
    };
  },
};
