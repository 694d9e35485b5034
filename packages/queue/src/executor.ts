// The executor whose chains run on workers. Each order is a job, and carries the chain's checkpoint.

import type { Executor, Job, Plan } from "@carom/inference";
import type { QueueClient, Shared } from "./client.ts";

/** What a run's jobs share. */
export interface Brief {
  job: Job;
  plan: Plan;
  /** The SHA-256 of the sampler's file, unless it is built in. */
  plugin?: string;
}

/** `local` does the shared part of warm-up. */
export function queueExecutor(client: QueueClient, local: Executor, plugin?: string): Executor {
  return {
    open(job, samplers) {
      const leader = local.open(job, samplers);
      let shared: Shared;
      return {
        compile: leader.compile,
        warmUp: leader.warmUp,
        adopt(plan) {
          shared = client.share(
            { job: { ...job, saves: true }, plan, plugin } satisfies Brief,
            plugin,
          );
        },
        fill: (order) => client.call("draws", order, shared),
        close: leader.close,
      };
    },
  };
}
