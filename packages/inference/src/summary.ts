// Turns finished chains into the summary that users read.

import { type BoundsKind, type Sampler, totalWork, type Warning } from "@carom/core";
import { type CostPerSample, costPerSample, type Spent } from "@carom/diagnostics";
import {
  elementLabels,
  elementNames,
  type Reparameterisation,
  type TargetSpec,
} from "@carom/targets";
import type { Tuning } from "./chain.ts";
import type { Collected } from "./collect/measure.ts";
import type { Job } from "./executor.ts";
import { type LikelyModel, likeliestModels } from "./spikes/summary.ts";
import { poolStatistics, samplerWarnings } from "./statistics.ts";
import type { Choice } from "./warmup/choice.ts";
import type { Plan } from "./warmup/plan.ts";
import { findWarnings, type VariableSummary as Measured } from "./warnings.ts";

export interface VariableSummary extends Measured {
  /** The name with the model's labels in place of indices, such as `b["Days"]`. With none, it is the name. */
  label: string;
}

export interface Cost extends Spent, CostPerSample {
  /** Reading, tracing and compiling. */
  setupSeconds: number;
  bounds: BoundsKind;
  boundViolations: number;
  /** How many of the gradients were enclosures, for certified bounds. */
  enclosures: number;
  /** The rows of data that sampling read. An evaluation of the whole density counts every observed row. */
  rows: number;
  /** The share of proposals that were accepted. NaN with exact event times, which need none. */
  acceptance: number;
}

export interface Summary {
  /** The one that ran: never "auto". */
  sampler: string;
  /** Why "auto" chose it, if it did. */
  choice?: Choice;
  /** The parameters that were sampled in other coordinates, if any were. */
  reparameterised?: string[];
  /** Set if events looked at single rows of the data. */
  subsampled?: true;
  seed: number;
  chains: number;
  chainIds: number[];
  /** For each chain. */
  draws: number;
  variables: VariableSummary[];
  /** Under a spike-and-slab prior, the ten models that most draws were in, with the likeliest first. */
  models?: LikelyModel[];
  cost: Cost;
  /** The sampler's own, such as the divergences of NUTS. */
  statistics: Record<string, number>;
  /** What warm-up chose for each chain. */
  tuning: Tuning[];
  warnings: Warning[];
}

/** No sampler is advised that can't take the model. */
function withAlternative(warning: Warning, { misled }: Plan): Warning {
  if (warning.code !== "divergences") return warning;
  const advice = `The sampler "${misled ? "rwm" : "forward"}" has no divergences.`;
  return { ...warning, message: `${warning.message} ${advice}` };
}

/** What came before the chains. */
interface Prelude {
  setupSeconds: number;
  sharedSeconds: number;
  choice?: Choice;
}

function parametersIn(
  { variables }: TargetSpec,
  { effects, warped, isLinear }: Reparameterisation,
): string[] {
  const owners = variables.flatMap(({ name, coordinates }) =>
    new Array<string>(coordinates).fill(name),
  );
  const mapped = new Set([...(isLinear ? [] : effects), ...warped].map((i) => owners[i]));
  return variables.map(({ name }) => name).filter((name) => mapped.has(name));
}

export function summarise(
  { spec, settings, plan }: Pick<Job, "spec" | "settings"> & { plan: Plan },
  sampler: Sampler,
  collected: Collected,
  { setupSeconds, sharedSeconds, choice }: Prelude,
): Summary {
  const { results, statistics, count: draws } = collected;
  const chains = results.length;
  let used = 0;
  // Warnings call variables by their labels.
  const groups = spec.variables.map((each) =>
    elementLabels(each).map((name) => ({ name, ...statistics[used++] })),
  );
  const labelled = groups.flat();
  const variables = spec.variables
    .flatMap(elementNames)
    .map((name, k) => ({ name, label: labelled[k].name, ...statistics[k] }));
  const work = totalWork(results.map((result) => result.work));
  const { bounds } = results.find((result) => result.bounds === "estimated") ?? results[0];
  const { accepted, boundViolations, enclosures, rows = 0, ...counts } = work;
  const spent: Spent = {
    warmupSeconds: results.reduce((sum, result) => sum + result.warmupSeconds, sharedSeconds),
    samplingSeconds: results.reduce((sum, result) => sum + result.samplingSeconds, 0),
    ...counts,
  };
  const cost: Cost = {
    setupSeconds,
    ...spent,
    bounds,
    boundViolations,
    enclosures,
    rows: rows + (work.gradients + work.densities) * (spec.observed ?? 0),
    acceptance: accepted / work.proposals,
    ...costPerSample(spent, chains * draws, variables),
  };

  const evidence = {
    variables: labelled,
    parameters: groups.filter((_, k) => spec.variables[k].coordinates > 0),
    runaways: results.flatMap((result) => result.runaways),
    work,
    bounds,
    capped: results.some((result) => result.capped),
    chains: results,
  };
  const own = poolStatistics(sampler, results);
  const warnings = [
    ...findWarnings(evidence),
    ...collected.warnings,
    ...samplerWarnings(sampler, plan.options, own).map((warning) => withAlternative(warning, plan)),
    ...(plan.warnings ?? []),
    ...spec.warnings,
  ];
  const reparameterised = plan.map ? parametersIn(spec, plan.map) : [];
  const tuning = results.map((result) => result.tuning);
  return {
    sampler: sampler.name,
    ...(choice && { choice }),
    ...(reparameterised.length > 0 && { reparameterised }),
    ...(plan.subsamples && { subsampled: true }),
    seed: settings.seed,
    chains,
    chainIds: results.map(({ id }) => id),
    draws,
    variables,
    ...likeliestModels(spec.variables, results),
    cost,
    statistics: own,
    tuning,
    warnings,
  };
}

/** The cost of several runs together, which made `draws` in all and gave these effective sizes. */
export function poolCosts(
  costs: readonly Cost[],
  draws: number,
  sizes: readonly { essBulk: number; essTail: number }[],
): Cost {
  const total = (part: (cost: Cost) => number): number =>
    costs.reduce((sum, cost) => sum + part(cost), 0);
  const spent: Spent = {
    warmupSeconds: total((cost) => cost.warmupSeconds),
    samplingSeconds: total((cost) => cost.samplingSeconds),
    gradients: total((cost) => cost.gradients),
    densities: total((cost) => cost.densities),
    events: total((cost) => cost.events),
    proposals: total((cost) => cost.proposals),
  };
  return {
    setupSeconds: total((cost) => cost.setupSeconds),
    ...spent,
    bounds: (costs.find((cost) => cost.bounds === "estimated") ?? costs[0]).bounds,
    boundViolations: total((cost) => cost.boundViolations),
    enclosures: total((cost) => cost.enclosures),
    rows: total((cost) => cost.rows ?? 0),
    acceptance: total((cost) => cost.acceptance * cost.proposals || 0) / spent.proposals,
    ...costPerSample(spent, draws, sizes),
  };
}
