// Turns finished chains into the summary that users read.

import { type BoundsKind, type Sampler, totalWork, type Warning } from "@carom/core";
import { type CostPerSample, costPerSample, type Spent, statistics } from "@carom/diagnostics";
import { elementNames } from "@carom/targets";
import type { ChainResult } from "./chain.ts";
import type { Job } from "./executor.ts";
import { findWarnings, type VariableSummary } from "./warnings.ts";

export interface Cost extends Spent, CostPerSample {
  /** Reading, tracing and compiling. */
  setupSeconds: number;
  bounds: BoundsKind;
  boundViolations: number;
  /** The share of proposals that were accepted. NaN with exact event times, which need none. */
  acceptance: number;
}

export interface Summary {
  sampler: string;
  seed: number;
  chains: number;
  /** For each chain. */
  draws: number;
  variables: VariableSummary[];
  cost: Cost;
  warnings: Warning[];
}

/** The draws of the k-th variable, as a view for each chain. */
export function drawsOf(results: readonly ChainResult[], k: number): Float64Array[] {
  return results.map(({ draws, logDensities: { length } }) =>
    draws.subarray(k * length, (k + 1) * length),
  );
}

export function summarise(
  { spec, settings }: Job,
  sampler: Sampler,
  results: readonly ChainResult[],
  setupSeconds: number,
): Summary {
  const variables = spec.variables
    .flatMap(elementNames)
    .map((name, k) => ({ name, ...statistics(drawsOf(results, k)) }));
  const work = totalWork(results.map((result) => result.work));
  const { accepted, boundViolations, ...counts } = work;
  const spent: Spent = {
    warmupSeconds: results.reduce((sum, result) => sum + result.warmupSeconds, 0),
    samplingSeconds: results.reduce((sum, result) => sum + result.samplingSeconds, 0),
    ...counts,
  };
  const cost: Cost = {
    setupSeconds,
    ...spent,
    bounds: results[0].bounds,
    boundViolations,
    acceptance: accepted / work.proposals,
    ...costPerSample(spent, settings.chains * settings.draws, variables),
  };

  const parameters = new Set(
    spec.variables.filter((each) => each.isParameter).flatMap(elementNames),
  );
  const capped = results.some((result) => result.capped);
  const caveat = sampler.caveat?.(settings.options);
  const warnings = [
    ...findWarnings({ variables, parameters, work, capped }),
    ...(caveat ? [{ code: "sampler-options", message: caveat }] : []),
    ...spec.warnings,
  ];
  const { seed, chains, draws } = settings;
  return { sampler: sampler.name, seed, chains, draws, variables, cost, warnings };
}
