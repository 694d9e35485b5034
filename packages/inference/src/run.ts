// A run: its settings and wiring are fixed first, and then it is given a target to sample.

import { CaromError, type Sampler } from "@carom/core";
import type { TargetSpec } from "@carom/targets";
import type { ContainerModule } from "inversify";
import type { ChainResult, Progress } from "./chain.ts";
import { createContainer, resolveExecutor, resolveSampler } from "./container.ts";
import type { Executor } from "./executor.ts";
import { type RunOptions, resolveSettings, type Settings } from "./settings.ts";
import { type Summary, summarise } from "./summary.ts";

/** 2 GB of doubles. */
const MOST_STORED = 2.5e8;

export interface Outcome {
  summary: Summary;
  chains: ChainResult[];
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

  /** Set-up is timed from `began`, a reading of `performance.now()`. */
  async execute(
    spec: TargetSpec,
    began: number,
    onProgress: (progress: Progress) => void = () => {},
  ): Promise<Outcome> {
    const { settings, sampler } = this;
    const width = spec.variables.reduce(
      (sum, { shape }) => sum + shape.reduce((a, b) => a * b, 1),
      1,
    );
    if (width * settings.chains * settings.draws > MOST_STORED) {
      throw new CaromError(
        "invalid-option",
        `${settings.chains} chains of ${settings.draws} draws of ${width - 1} variables are more ` +
          `than the ${MOST_STORED} numbers that a run may store. Ask for fewer.`,
      );
    }
    const job = { spec, settings };
    const setupSeconds = (performance.now() - began) / 1000;
    const chains = await this.executor.run(job, sampler, onProgress);
    return { summary: summarise(job, sampler, chains, setupSeconds), chains };
  }
}
