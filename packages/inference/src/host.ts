// Does a job's work on the thread that it is on. Every executor ends in one of these.

import type { Sampler } from "@carom/core";
import { type Batch, ChainRunner } from "./chain.ts";
import type { Executor, Job, Order } from "./executor.ts";
import { AUTO, samplerNamed } from "./names.ts";
import { unmetNeed } from "./needs.ts";
import { breather } from "./pause.ts";
import { samplerFault } from "./plugins/fault.ts";
import { Targets } from "./reparameterise/targets.ts";
import { samplerOptions } from "./settings.ts";
import { needsLogDensity, Splits } from "./subsampling/frame.ts";
import { planSubsampling } from "./subsampling/warmup.ts";
import { type Chosen, warmUp } from "./warmup/index.ts";
import { Journal, type OnStages, type Stage } from "./warmup/journal.ts";
import type { Plan } from "./warmup/plan.ts";

/** Chains that share a thread take turns of about this many seconds. */
export const TURN = 0.1;

export class Host {
  private readonly job: Job;
  private readonly samplers: readonly Sampler[];
  private readonly runners = new Map<number, ChainRunner>();
  private readonly targets: Targets;
  private readonly splits: Splits;
  private plan?: Plan;

  constructor(job: Job, samplers: readonly Sampler[]) {
    this.job = job;
    this.samplers = samplers;
    this.targets = new Targets(job.spec, job.settings);
    this.splits = new Splits(this.targets.model);
  }

  /** The code for the shared warm-up or, once there is a plan, for its chains. */
  compile(): void {
    // Subsampling has no use for it.
    if (this.plan ? this.plan.subsamples : this.job.spec.regression) return;
    if (this.plan) this.targets.under(this.plan.map).compile();
    else this.targets.compile();
  }

  warmUp(done: Stage[], onStages: OnStages): Chosen {
    const { spec, settings, saves } = this.job;
    const journal = new Journal(done, saves ? onStages : undefined);
    const named = (name: string): Sampler => samplerNamed(this.samplers, name);
    const unmet = settings.sampler !== AUTO && unmetNeed(named(settings.sampler), spec);
    if (unmet) throw samplerFault(named(settings.sampler), `${unmet}. Use the sampler "auto"`);
    const warmup = { target: this.targets.model, settings, journal, chain: 1 };
    const subsampled = spec.regression && planSubsampling(warmup, this.splits, named);
    if (!subsampled) this.splits.release();
    const chosen = subsampled ?? warmUp(warmup, this.targets, named);
    this.plan = chosen.plan;
    return chosen;
  }

  adopt(plan: Plan): void {
    samplerOptions(samplerNamed(this.samplers, plan.sampler), plan.options);
    // One that made the plan has compiled its own copy of the map.
    this.plan ??= plan;
  }

  fill(order: Order, seconds: number, onStages: OnStages): Batch {
    const { job, runners } = this;
    const plan = this.plan as Plan;
    let runner = runners.get(order.id);
    // One that throws is left in no known state.
    runners.delete(order.id);
    if (runner?.kept !== order.from.kept) {
      const sampler = samplerNamed(this.samplers, plan.sampler);
      runner = new ChainRunner(
        job,
        this.targets.under(plan.map),
        sampler,
        plan,
        order,
        job.saves ? onStages : undefined,
        plan.subsamples ? this.splits.frameAt(plan.frame, needsLogDensity(job)) : undefined,
      );
    }
    const batch = runner.extend(order.count, seconds);
    runners.set(order.id, runner);
    return batch;
  }
}

/** It lets the event loop run between turns, but not within warm-up. */
export const callingThread: Executor = {
  open(job, samplers) {
    const host = new Host(job, samplers);
    const breathe = breather();
    let last: Promise<unknown> = Promise.resolve();
    let closed = false;
    return {
      compile: async () => host.compile(),
      warmUp: async (done, onStages) => host.warmUp(done, onStages),
      adopt: (plan) => host.adopt(plan),
      fill(order, onStages) {
        const batch = last
          .then(breathe)
          .then(() => (closed ? new Promise<never>(() => {}) : host.fill(order, TURN, onStages)));
        last = batch.catch(() => {});
        return batch;
      },
      async close() {
        closed = true;
      },
    };
  },
};
