// A run: its settings and wiring are fixed first, and then it is given a target to sample.

import { CaromError, checkStorage, type Sampler } from "@carom/core";
import { CompiledTarget, elementNames, leanSpec, type TargetSpec } from "@carom/targets";
import type { ContainerModule } from "inversify";
import { type ChainResult, Chains, Tracked, type Watchers } from "./collect/chains.ts";
import { collect, FIRST_DRAWS } from "./collect/index.ts";
import { inWarmup } from "./collect/measure.ts";
import { createContainer, resolveExecutor, resolveSamplers } from "./container.ts";
import type { Executor, Session } from "./executor.ts";
import type { Keeper, WarmupRecord } from "./keeper.ts";
import { AUTO, samplerNamed } from "./names.ts";
import { unlessAborted } from "./pause.ts";
import { type Preconditioner, toPreconditioner } from "./preconditioner.ts";
import { chainIdsOf, type RunOptions, resolveSettings, type Settings } from "./settings.ts";
import { summariserFor } from "./spikes/summary.ts";
import { withRegression } from "./subsampling/qualify.ts";
import { type Summary, summarise } from "./summary.ts";
import type { Plan } from "./warmup/plan.ts";
import { findStarts } from "./warmup/start.ts";

/** A dense matrix of more rows than this takes too long to estimate and to factorise. */
const MOST_DENSE = 1000;

export interface Outcome {
  summary: Summary;
  chains: ChainResult[];
  preconditioner: Preconditioner;
  plan: Plan;
}

export interface Prepared {
  spec: TargetSpec;
  /** The spec before it was made lean. Only that can name a term at fault. */
  whole: TargetSpec;
  /** Any limit on time counts from this reading of `performance.now()`. */
  began: number;
  setupSeconds: number;
  foldingSeconds: number;
}

/** Ends the set-up that started at `began`. */
export function prepare(whole: TargetSpec, began: number, lean = leanSpec): Prepared {
  const setUp = performance.now();
  const spec = lean(whole);
  const foldingSeconds = (performance.now() - setUp) / 1000;
  return { spec, whole, began, setupSeconds: (setUp - began) / 1000, foldingSeconds };
}

export interface Conduct extends Watchers {
  keeper?: Keeper;
  /** For a comparison: draws this many times closer than usual, and a cap on `ess` in counted work. */
  density?: number;
  mostEvaluations?: number;
}

function checkFits(settings: Settings, dimension: number, width: number): void {
  const { precondition, chains, draws = FIRST_DRAWS, seconds } = settings;
  checkStorage(chains, seconds ? FIRST_DRAWS : draws, width);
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

/** The shared part of warm-up, unless the keeper has it. `spent` is the time that it has had already. */
async function sharedWarmup(
  session: Session,
  { keeper, signal }: Conduct,
  spent: number,
): Promise<Required<WarmupRecord>> {
  const began = performance.now();
  const {
    stages = [],
    chosen: known,
    seconds = spent,
  } = (keeper?.readWarmup() ?? {}) as Partial<WarmupRecord>;
  if (known) return { stages, chosen: known, seconds };
  const elapsed = (): number => seconds + (performance.now() - began) / 1000;
  const warming = session.warmUp(stages, (done) =>
    keeper?.saveWarmup({ stages: done, seconds: elapsed() }),
  );
  const chosen = await unlessAborted(warming, signal, 0);
  if (!chosen) throw inWarmup();
  const record = { stages: [], chosen, seconds: elapsed() };
  keeper?.saveWarmup(record);
  return record;
}

export class Run {
  readonly settings: Settings;
  private readonly samplers: Sampler[];
  private readonly executor: Executor;

  /** The modules must bind one executor, and may add samplers. */
  constructor(options: RunOptions & Pick<Settings, "chainIds">, ...modules: ContainerModule[]) {
    const container = createContainer(...modules);
    const { sampler: name = AUTO } = options;
    this.samplers = resolveSamplers(container);
    this.executor = resolveExecutor(container);
    if (name === AUTO && Object.values(options.options ?? {}).some((set) => set !== undefined)) {
      throw new CaromError(
        "invalid-option",
        "Options belong to a sampler, so name one with sampler (--sampler) to set them.",
      );
    }
    this.settings = resolveSettings(
      options,
      name === AUTO ? { name } : samplerNamed(this.samplers, name),
    );
  }

  /** `prepare`, keeping what this run needs to subsample. */
  prepare(whole: TargetSpec, began: number): Prepared {
    return prepare(whole, began, () => withRegression(leanSpec(whole), whole, this.settings));
  }

  /** Throws if the settings don't suit the target. */
  check(spec: TargetSpec): void {
    checkFits(this.settings, spec.graph.inputSize, spec.variables.flatMap(elementNames).length);
  }

  async execute(prepared: Prepared, conduct: Conduct = {}): Promise<Outcome> {
    const { settings } = this;
    const { spec, whole } = prepared;
    const { keeper, density, signal } = conduct;
    this.check(spec);
    if (signal?.aborted) throw inWarmup();
    const session = this.executor.open({ spec, settings, saves: !!keeper, density }, this.samplers);
    try {
      return await this.sample(session, prepared, conduct);
    } catch (error) {
      if (error instanceof CaromError && error.code === "no-start") {
        const target = new CompiledTarget(whole);
        for (const id of [1, ...chainIdsOf(settings)]) findStarts(target, settings.seed, id).next();
      }
      throw error;
    } finally {
      await session.close();
    }
  }

  private async sample(session: Session, prepared: Prepared, conduct: Conduct): Promise<Outcome> {
    const { settings } = this;
    const { spec, began } = prepared;
    const ids = chainIdsOf(settings);
    conduct.onProgress?.({ chain: ids[0], phase: "warmup", draws: 0, total: settings.draws ?? 0 });
    const compiling = performance.now();
    await unlessAborted(session.compile(), conduct.signal, 0);
    const setupSeconds = prepared.setupSeconds + (performance.now() - compiling) / 1000;
    const { chosen, seconds } = await sharedWarmup(session, conduct, prepared.foldingSeconds);
    const { plan, choice } = chosen;
    const sampler = samplerNamed(this.samplers, plan.sampler);
    session.adopt(plan);

    const width = spec.variables.flatMap(elementNames).length;
    const tracked = ids.map(
      (id) => new Tracked(id, width, ids.length, conduct.keeper?.chain(id, plan.sampler)),
    );
    const chains = new Chains(tracked, session, conduct);
    const collected = await collect(
      chains,
      settings,
      width,
      summariserFor(spec.variables),
      began,
      conduct.mostEvaluations,
    );
    const prelude = { setupSeconds, sharedSeconds: seconds, choice };
    return {
      summary: summarise({ spec, settings, plan }, sampler, collected, prelude),
      chains: collected.results,
      preconditioner: toPreconditioner(plan),
      plan,
    };
  }
}
