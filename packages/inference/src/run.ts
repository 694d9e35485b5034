// A run: its settings and wiring are fixed first, and then it is given a target to sample.

import { CaromError, type Sampler } from "@carom/core";
import { CompiledTarget, elementNames, leanSpec, type TargetSpec } from "@carom/targets";
import type { ContainerModule } from "inversify";
import type { ChainResult, Progress } from "./chain.ts";
import { collect } from "./collect.ts";
import { createContainer, resolveExecutor, resolveSampler } from "./container.ts";
import type { Executor } from "./executor.ts";
import { type Preconditioner, toPreconditioner } from "./preconditioner.ts";
import { type RunOptions, resolveSettings, type Settings } from "./settings.ts";
import { type Summary, summarise } from "./summary.ts";
import { findStarts } from "./warmup/start.ts";

/** A dense matrix of more rows than this takes too long to estimate and to factorise. */
const MOST_DENSE = 1000;

export interface Outcome {
  summary: Summary;
  chains: ChainResult[];
  /** The first chain's. */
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
  private readonly sampler: Sampler;
  private readonly executor: Executor;

  /** The modules must bind one executor, and may add samplers. */
  constructor(options: RunOptions, ...modules: ContainerModule[]) {
    const container = createContainer(...modules);
    this.sampler = resolveSampler(container, options.sampler);
    this.executor = resolveExecutor(container);
    this.settings = resolveSettings(options, this.sampler);
  }

  /** Set-up, and any limit on time, count from `began`, a reading of `performance.now()`. */
  async execute(
    spec: TargetSpec,
    began: number,
    onProgress: (progress: Progress) => void = () => {},
  ): Promise<Outcome> {
    const { settings, sampler } = this;
    const dimension = spec.graph.inputSize;
    checkFits(settings, dimension);
    const job = { spec: leanSpec(spec), settings };
    const chains = this.executor.open(job, sampler, onProgress);
    const setupSeconds = (performance.now() - began) / 1000;
    try {
      const collected = await collect(
        chains,
        settings,
        spec.variables.flatMap(elementNames).length,
        began,
      );
      return {
        summary: summarise(job, sampler, collected, setupSeconds),
        chains: collected.results,
        preconditioner: toPreconditioner(dimension, collected.results[0].factors),
      };
    } catch (error) {
      if (error instanceof CaromError && error.code === "no-start") {
        // Only the whole spec can name the term at fault.
        const target = new CompiledTarget(spec);
        for (let id = 1; id <= settings.chains; id++) findStarts(target, settings.seed, id).next();
      }
      throw error;
    } finally {
      await chains.close();
    }
  }
}
