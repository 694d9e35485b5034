// A run: its settings and wiring are fixed first, and then it is given a target to sample.

import { CaromError, type Sampler } from "@carom/core";
import { CompiledTarget, elementNames, leanSpec, type TargetSpec } from "@carom/targets";
import type { ContainerModule } from "inversify";
import { type Chosen, choose } from "./auto.ts";
import type { ChainResult, Progress } from "./chain.ts";
import { collect } from "./collect.ts";
import {
  AUTO,
  createContainer,
  resolveExecutor,
  resolveSamplers,
  samplerNamed,
} from "./container.ts";
import type { Executor } from "./executor.ts";
import { unmetNeed } from "./needs.ts";
import { samplerFault } from "./plugins/fault.ts";
import { type Preconditioner, toPreconditioner } from "./preconditioner.ts";
import { type RunOptions, resolveSettings, type Settings } from "./settings.ts";
import { type Summary, summarise } from "./summary.ts";
import { findStarts } from "./warmup/start.ts";
import { planFor } from "./warmup/survey.ts";

/** A dense matrix of more rows than this takes too long to estimate and to factorise. */
const MOST_DENSE = 1000;

export interface Outcome {
  summary: Summary;
  chains: ChainResult[];
  preconditioner: Preconditioner;
}

function checkFits({ precondition }: Settings, dimension: number): void {
  if (precondition === "dense" && dimension > MOST_DENSE) {
    throw new CaromError(
      "too-large",
      `Dense preconditioning is limited to ${MOST_DENSE} dimensions, and this has ${dimension}. Use "low-rank".`,
    );
  }
  if (typeof precondition === "object" && precondition.dimension !== dimension) {
    throw new CaromError(
      "invalid-option",
      `The preconditioner is for ${precondition.dimension} dimensions, and this posterior has ${dimension}.`,
    );
  }
}

export class Run {
  readonly settings: Settings;
  private readonly samplers: Sampler[];
  private readonly executor: Executor;

  /** The modules must bind one executor, and may add samplers. */
  constructor(options: RunOptions, ...modules: ContainerModule[]) {
    const container = createContainer(...modules);
    const { sampler: name = AUTO } = options;
    this.samplers = resolveSamplers(container);
    this.executor = resolveExecutor(container);
    if (name === AUTO && Object.values(options.options ?? {}).some((set) => set !== undefined)) {
      throw new CaromError(
        "invalid-option",
        "Options belong to a sampler, so name one to set them.",
      );
    }
    this.settings = resolveSettings(
      options,
      name === AUTO ? { name } : samplerNamed(this.samplers, name),
    );
  }

  /** Set-up, and any limit on time, count from `began`, a reading of `performance.now()`. */
  async execute(
    spec: TargetSpec,
    began: number,
    onProgress: (progress: Progress) => void = () => {},
  ): Promise<Outcome> {
    const { settings } = this;
    checkFits(settings, spec.graph.inputSize);
    try {
      return await this.sample(spec, began, onProgress);
    } catch (error) {
      if (error instanceof CaromError && error.code === "no-start") {
        // Only the whole spec can name the term at fault.
        const target = new CompiledTarget(spec);
        for (let id = 1; id <= settings.chains; id++) findStarts(target, settings.seed, id).next();
      }
      throw error;
    }
  }

  private survey(spec: TargetSpec): Chosen {
    const { settings } = this;
    const named = (name: string): Sampler => samplerNamed(this.samplers, name);
    if (settings.sampler === AUTO) return choose(spec, settings, named);
    const sampler = named(settings.sampler);
    const unmet = unmetNeed(sampler, spec);
    if (unmet) throw samplerFault(sampler, `${unmet}. Use the sampler "auto"`);
    return {
      plan: planFor(CompiledTarget.of(spec), settings, { sampler, options: settings.options }),
    };
  }

  private async sample(
    whole: TargetSpec,
    began: number,
    onProgress: (progress: Progress) => void,
  ): Promise<Outcome> {
    const setUp = performance.now();
    const spec = leanSpec(whole);
    onProgress({ chain: 1, phase: "warmup", draws: 0, total: this.settings.draws ?? 0 });
    const { plan, choice } = this.survey(spec);
    const sampler = samplerNamed(this.samplers, plan.sampler);
    const job = { spec, settings: this.settings, plan };
    const chains = this.executor.open(job, sampler, onProgress);
    const prelude = {
      setupSeconds: (setUp - began) / 1000,
      surveySeconds: (performance.now() - setUp) / 1000,
      choice,
    };
    try {
      const width = spec.variables.flatMap(elementNames).length;
      const collected = await collect(chains, job.settings, width, began);
      return {
        summary: summarise(job, sampler, collected, prelude),
        chains: collected.results,
        preconditioner: toPreconditioner(spec.graph.inputSize, plan.preconditioner),
      };
    } finally {
      await chains.close();
    }
  }
}
