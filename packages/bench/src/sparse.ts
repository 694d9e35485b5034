// Spike-and-slab priors: inclusion probabilities against enumeration, and time against the number of predictors.

import { pathToFileURL } from "node:url";
import type * as carom from "carom";
import { inclusionsOf, realAmong, SELECTIONS, wide, worstError } from "./exact/selection.ts";
import { median, rounded } from "./timing.ts";

type Library = typeof carom;

const SEEDS = { exact: [1, 2, 3, 4, 5], wide: [1, 2, 3] };
const PREDICTORS = [200, 2000];

function printRow(...cells: (string | number)[]): void {
  console.log(`| ${cells.join(" | ")} |`);
}

function printHeader(...titles: string[]): void {
  console.log();
  printRow(...titles);
  printRow(...titles.map(() => "---"));
}

const share = (runs: unknown[], among: unknown[]): string => `${runs.length} of ${among.length}`;
const isQuiet = ({ warnings }: carom.Summary): boolean => warnings.length === 0;

/** Four chains of 4,000 draws, on one thread. */
async function againstEnumeration(library: Library): Promise<void> {
  printHeader(
    "Posterior",
    "Largest error",
    "In standard errors",
    "Runs with no warning",
    "ESS per second",
  );
  for (const [name, make] of Object.entries(SELECTIONS)) {
    const { source, exact } = make(library);
    const inclusions = inclusionsOf(exact());
    const runs: carom.Summary[] = [];
    for (const seed of SEEDS.exact)
      runs.push((await library.sample({ ...source, seed, draws: 4000, threads: 1 })).summary);
    const errors = runs.map((run) => worstError(run, inclusions));
    printRow(
      name,
      Math.max(...errors.map(({ error }) => error)).toFixed(3),
      Math.max(...errors.map(({ score }) => score)).toFixed(1),
      share(runs.filter(isQuiet), runs),
      rounded(median(runs.map(({ cost }) => cost.essPerSecond))),
    );
  }
}

/** The time is that of the whole call, from tracing to the summary, with the default draws on one thread. Each seed has its own data. */
async function againstPredictors(library: Library): Promise<void> {
  printHeader(
    "Predictors, for 200 rows",
    "Seconds",
    "Over the first",
    "Least ESS",
    "Runs whose likeliest model is the true one",
    "Runs with no warning",
  );
  let first: number | undefined;
  for (const predictors of PREDICTORS) {
    const runs: carom.Summary[] = [];
    const times: number[] = [];
    for (const seed of SEEDS.wide) {
      const source = wide(library, predictors, seed);
      const began = performance.now();
      runs.push((await library.sample({ ...source, seed, threads: 1 })).summary);
      times.push((performance.now() - began) / 1000);
    }
    const truth = realAmong(predictors).map((j) => `b[${j}]`);
    first ??= median(times);
    printRow(
      rounded(predictors),
      rounded(median(times)),
      (median(times) / first).toFixed(1),
      rounded(median(runs.map(({ cost }) => cost.minEss))),
      share(
        runs.filter(({ models }) => models?.[0].included.join() === truth.join()),
        runs,
      ),
      share(runs.filter(isQuiet), runs),
    );
  }
}

export async function sparseBenchmark(): Promise<void> {
  const library: Library = await import(pathToFileURL("dist/index.js").href);
  await againstEnumeration(library);
  await againstPredictors(library);
}
