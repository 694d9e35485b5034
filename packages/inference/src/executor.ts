// The contract for running a job's warm-up and chains somewhere. All that crosses it is plain data.

import type { Sampler } from "@carom/core";
import type { TargetSpec } from "@carom/targets";
import type { Batch, Checkpoint } from "./chain.ts";
import type { Settings } from "./settings.ts";
import type { Chosen } from "./warmup/index.ts";
import type { OnStages, Stage } from "./warmup/journal.ts";
import type { Plan } from "./warmup/plan.ts";

export interface Job {
  spec: TargetSpec;
  settings: Settings;
  /** Whether checkpoints must be whole, so that a chain can go on elsewhere or later. */
  saves: boolean;
  /** How many times closer than usual the draws are kept. */
  density?: number;
}

/** Asks a chain for up to `count` more draws. It may give fewer, so as to answer soon. */
export interface Order {
  id: number;
  count: number;
  from: Checkpoint;
}

export interface Session {
  /** Ends once the target has been compiled where the shared warm-up will run. */
  compile(): Promise<void>;
  /** The part of warm-up that chains share, after the stages that are already done. */
  warmUp(done: Stage[], onStages: OnStages): Promise<Chosen>;
  /** It comes before any order. */
  adopt(plan: Plan): void;
  /** A chain warms up when it gets its first order, and has only one at a time. */
  fill(order: Order, onStages: OnStages): Promise<Batch>;
  /** Drops whatever is under way. */
  close(): Promise<void>;
}

export interface Executor {
  open(job: Job, samplers: readonly Sampler[]): Session;
}
