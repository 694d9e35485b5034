// The statistics that a sampler declares, and its own warnings, over all chains.

import { type Sampler, type SamplerOptions, show, type Warning } from "@carom/core";
import { samplerFault, samplerThrew } from "./plugins/fault.ts";

export interface Tally {
  steps: number;
  statistics: Record<string, number>;
}

export function poolStatistics(
  sampler: Sampler,
  tallies: readonly Tally[],
): Record<string, number> {
  const steps = tallies.reduce((sum, tally) => sum + tally.steps, 0);
  const entries = Object.entries(sampler.statistics ?? {}).map(([name, { report }]) => {
    const total = tallies.reduce((sum, tally) => sum + tally.statistics[name], 0);
    return [name, report === "mean" ? total / steps : total];
  });
  return Object.fromEntries(entries);
}

export function samplerWarnings(
  sampler: Sampler,
  options: SamplerOptions,
  statistics: Record<string, number>,
): Warning[] {
  const undefinedOnes = Object.keys(statistics)
    .filter((name) => Number.isNaN(statistics[name]))
    .map((name) => ({
      code: "not-finite",
      message: samplerFault(sampler, `gave NaN for its statistic ${show(name)}`).message,
    }));
  try {
    return [...undefinedOnes, ...(sampler.warnings?.(options, statistics) ?? [])];
  } catch (thrown) {
    throw samplerThrew(sampler, "to give its warnings", thrown);
  }
}
