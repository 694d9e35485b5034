// Does a job's work on the thread that it is on. Every executor ends in one of these.

import type { Sampler } from "@carom/core";
import { CompiledTarget } from "@carom/targets";
import { type Chosen, choose } from "./auto.ts";
import { type Batch, ChainRunner } from "./chain.ts";
import type { Executor, Job, Order } from "./executor.ts";
import { AUTO, samplerNamed } from "./names.ts";
import { unmetNeed } from "./needs.ts";
import { breather } from "./pause.ts";
import { samplerFault } from "./plugins/fault.ts";
import { samplerOptions } from "./settings.ts";
import { Journal, type OnStages, type Stage } from "./warmup/journal.ts";
import type { Plan } from "./warmup/plan.ts";
import { planFor } from "./warmup/survey.ts";

/** Chains that share a thread take turns of about this many seconds. */
export const TURN = 0.1;

export class Host {
  private readonly job: Job;
  private readonly samplers: readonly Sampler[];
  private readonly runners = new Map<number, ChainRunner>();
  private plan?: Plan;

  constructor(job: Job, samplers: readonly Sampler[]) {
    this.job = job;
    this.samplers = samplers;
  }

  compile(): void {
    CompiledTarget.of(this.job.spec).compile();
  }

  survey(done: Stage[], onStages: OnStages): Chosen {
    const { spec, settings, saves } = this.job;
    const journal = new Journal(done, saves ? onStages : undefined);
    const named = (name: string): Sampler => samplerNamed(this.samplers, name);
    if (settings.sampler === AUTO) return choose(spec, settings, named, journal);
    const sampler = named(settings.sampler);
    const unmet = unmetNeed(sampler, spec);
    if (unmet) throw samplerFault(sampler, `${unmet}. Use the sampler "auto"`);
    const entrant = { sampler, options: settings.options };
    return { plan: planFor(CompiledTarget.of(spec), settings, entrant, journal) };
  }

  adopt(plan: Plan): void {
    samplerOptions(samplerNamed(this.samplers, plan.sampler), plan.options);
    this.plan = plan;
  }

  fill(order: Order, seconds: number, onStages: OnStages): Batch {
    const { job, runners } = this;
    const plan = this.plan as Plan;
    let runner = runners.get(order.id);
    // One that throws is left in no known state.
    runners.delete(order.id);
    if (runner?.kept !== order.from.kept) {
      const sampler = samplerNamed(this.samplers, plan.sampler);
      runner = new ChainRunner(job, sampler, plan, order, job.saves ? onStages : undefined);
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
      survey: async (done, onStages) => host.survey(done, onStages),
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
