// Default fits of posteriors whose answers are exact, over many seeds.

import { pathToFileURL } from "node:url";
import type * as carom from "carom";
import { mismatches } from "../match.ts";
import { median, rounded } from "../timing.ts";
import { AWKWARD } from "./awkward.ts";
import type { Case } from "./case.ts";
import { HIERARCHIES } from "./hierarchies.ts";
import { SERIES_CASES } from "./series.ts";

const SEEDS = 20;

async function sweep(cases: Record<string, Case>): Promise<void> {
  const library: typeof carom = await import(pathToFileURL("dist/index.js").href);
  for (const [name, make] of Object.entries(cases)) {
    const { source, exact } = make(library);
    const runs: carom.Summary[] = [];
    for (let seed = 1; seed <= SEEDS; seed++)
      runs.push((await library.sample({ ...source, seed, threads: 1 })).summary);
    const faults = runs.map((run) => [
      ...run.warnings.map(({ code }) => code),
      ...mismatches(run, exact),
    ]);
    const efforts = runs.map(({ cost }) => cost.evaluationsPerEss);
    const seconds = median(runs.map(({ cost }) => cost.warmupSeconds + cost.samplingSeconds));
    console.log(
      `${name}: ${faults.filter(({ length }) => length === 0).length} of ${SEEDS} match with no warning, in ${rounded(seconds)} s, ` +
        `with ${rounded(median(efforts))} evaluations for each effective draw, and at most ${rounded(Math.max(...efforts))},`,
      [...new Set(runs.map(({ sampler }) => sampler))].join(" or "),
      ...faults.flatMap(([first]) => (first ? `[${first}]` : [])),
    );
  }
}

export const hierarchiesBenchmark = (): Promise<void> => sweep(HIERARCHIES);
export const awkwardBenchmark = (): Promise<void> => sweep(AWKWARD);
export const filtersBenchmark = (): Promise<void> => sweep(SERIES_CASES);
