// A fair comparison: each sampler runs to the same ESS under the same cap on work, over several seeds.

import {
  CaromError,
  checkKeys,
  freshSeed,
  type SamplerOptions,
  show,
  wholeNumber,
} from "@carom/core";
import {
  AUTO,
  createContainer,
  evaluationCost,
  type Plugin,
  type PreconditionKind,
  type Prepared,
  pluginModule,
  type Run,
  type RunOptions,
  resolveSamplers,
  samplerNamed,
} from "@carom/inference";
import { CompiledTarget } from "@carom/targets";
import { type Entrant, type Fitter, type Measured, measureEntrant } from "./entrant.ts";
import type { Comparison } from "./results.ts";
import { standings } from "./standings.ts";

export type { Comparison, ComparisonResult } from "./results.ts";

export interface CompareSettings
  extends Pick<RunOptions, "chains" | "seed" | "threads" | "bounds" | "reparameterise"> {
  /** By default zigzag, bps, forward, hmc, nuts and any plugins. RWM is always run. */
  samplers?: readonly string[];
  /** One kind, or several, such as `["none", "auto"]`. */
  precondition?: PreconditionKind | readonly PreconditionKind[];
  /** How many seeds each sampler is run with. By default, 3. */
  seeds?: number;
  /** What each run must reach. By default, 1000. */
  ess?: number;
  /** What each run may spend on its draws. By default, about 4e11 arithmetic operations' worth. */
  maxEvaluations?: number;
  /** Each goes to every sampler that has an option of that name. */
  options?: SamplerOptions;
}

export const COMPARE_KEYS: readonly (keyof CompareSettings)[] = [
  "samplers",
  "precondition",
  "seeds",
  "ess",
  "maxEvaluations",
  "options",
  "chains",
  "seed",
  "threads",
  "bounds",
  "reparameterise",
];

export interface CompareProgress {
  sampler: string;
  precondition: string;
  seed: number;
  /** Runs, out of the `total` that are planned. */
  done: number;
  total: number;
}

const USUAL = ["zigzag", "bps", "forward", "hmc", "nuts"];
const MOST_OPERATIONS = 4e11;
/** Runs begin this short, since a slow sampler's draws are dear. */
const FIRST_DRAWS = 100;

function listOf<Item>(given: Item | readonly Item[], label: string): Item[] {
  const list = [...new Set([given].flat() as Item[])];
  if (list.length > 0) return list;
  throw new CaromError("invalid-option", `${label} must name at least one.`);
}

function entrantsOf(settings: CompareSettings, plugins: readonly Plugin[]): Entrant[] {
  const { options = {}, precondition = "auto" } = settings;
  const known = resolveSamplers(createContainer(...plugins.map(pluginModule)));
  const asked = listOf(
    settings.samplers ?? [...USUAL, ...plugins.map(({ sampler }) => sampler.name)],
    "samplers",
  );
  const samplers = [...new Set([...asked, "rwm"])].map((name) => ({
    name,
    keys: name === AUTO ? [] : Object.keys(samplerNamed(known, name).options ?? {}),
  }));
  checkKeys(
    options,
    [...new Set(samplers.flatMap(({ keys }) => keys))],
    "The comparison",
    "invalid-option",
  );
  return listOf(precondition, "precondition").flatMap((kind) => {
    if (typeof kind !== "string")
      throw new CaromError(
        "invalid-option",
        `precondition must be the name of a kind, not ${show(kind)}.`,
      );
    return samplers.map(({ name, keys }) => ({
      sampler: name,
      precondition: kind,
      options: Object.fromEntries(Object.entries(options).filter(([key]) => keys.includes(key))),
    }));
  });
}

/** Making one checks every setting. */
export class Contest {
  private readonly entrants: Entrant[];
  private readonly shared: RunOptions & { chains: number; ess: number };
  private readonly seeds: number[];
  private readonly cap?: number;
  private readonly wire: (options: RunOptions) => Run;

  constructor(
    settings: CompareSettings,
    plugins: readonly Plugin[],
    wire: (options: RunOptions) => Run,
  ) {
    const {
      seed = freshSeed(),
      seeds = 3,
      ess = 1000,
      chains = 4,
      threads,
      bounds,
      reparameterise,
      maxEvaluations,
    } = settings;
    this.entrants = entrantsOf(settings, plugins);
    this.shared = { ess, chains, threads, bounds, reparameterise, draws: FIRST_DRAWS };
    this.seeds = Array.from(
      { length: wholeNumber(seeds, "seeds", 1) },
      (_, k) => wholeNumber(seed, "seed", 0) + k,
    );
    this.cap =
      maxEvaluations === undefined ? undefined : wholeNumber(maxEvaluations, "maxEvaluations", 1);
    this.wire = wire;
    for (const entrant of this.entrants) wire({ ...this.shared, ...entrant });
  }

  async run(
    prepared: Prepared,
    {
      signal,
      onProgress,
    }: { signal?: AbortSignal; onProgress?: (progress: CompareProgress) => void },
  ): Promise<Comparison> {
    const { entrants, seeds, shared } = this;
    const { spec } = prepared;
    const maxEvaluations =
      this.cap ??
      Number((MOST_OPERATIONS / evaluationCost(CompiledTarget.of(spec))).toPrecision(1));
    const measured: Measured[] = [];
    const fit: Fitter = async (entrant, seed, density) => {
      const { sampler, precondition } = entrant;
      const done = measured.length * seeds.length + seed - seeds[0];
      onProgress?.({ sampler, precondition, seed, done, total: entrants.length * seeds.length });
      const outcome = await this.wire({ ...shared, ...entrant, seed }).execute(prepared, {
        signal,
        density,
        mostEvaluations: maxEvaluations,
      });
      if (signal?.aborted) throw new CaromError("interrupted", "The comparison was stopped.");
      return outcome;
    };
    for (const entrant of entrants) measured.push(await measureEntrant(fit, entrant, spec, seeds));
    const { chains, ess } = shared;
    return {
      seed: seeds[0],
      seeds: seeds.length,
      chains,
      ess,
      maxEvaluations,
      ...standings(measured, ess),
    };
  }
}
