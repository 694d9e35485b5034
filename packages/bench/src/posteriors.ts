// Whether the example models match their reference posteriors, over seeds and samplers.

import {
  type Fitted,
  fitReference,
  multilevelNames,
  referenceNames,
  seriesNames,
} from "./references.ts";
import { median } from "./timing.ts";

const OVER_TEN_DIMENSIONS = ["diamonds", "radon", "gp_poisson"];
const FAR_FROM_GAUSSIAN = ["longley", "eight_schools", "radon", "garch", "gp_poisson"];

function sweep(names: string[], seeds: number, flags: string[] = []): void {
  console.log(flags.join(" ") || "Default settings");
  for (const name of names) {
    const runs = Array.from({ length: seeds }, (_, k) => fitReference(name, k + 1, ...flags));
    const failed = runs.filter((run) => run.faults.length > 0);
    const typical = (figure: (run: Fitted) => number): number => median(runs.map(figure));
    console.log(
      `  ${name}: ${seeds - failed.length} of ${seeds} match, ${typical((run) => run.seconds).toFixed(1)} s, ` +
        `least ESS ${typical((run) => run.summary.cost.minEss).toFixed(0)}, ` +
        `${typical((run) => run.summary.cost.evaluationsPerEss).toFixed(0)} evaluations for each,`,
      [...new Set(runs.map((run) => run.summary.sampler))].join(" or "),
      ...failed.map(({ faults }) => `[${faults[0]}]`),
      ...runs.flatMap((run) => run.summary.warnings.map(({ code }) => `(${code})`)),
    );
  }
}

export function posteriorsBenchmark(): void {
  sweep(referenceNames(), 10);
}

export function seedsBenchmark(): void {
  sweep(multilevelNames(), 20);
}

export function seriesSeedsBenchmark(): void {
  sweep(seriesNames(), 10);
}

export function samplersBenchmark(): void {
  const skipped: Record<string, string[]> = {
    zigzag: [],
    bps: [],
    forward: [],
    hmc: [],
    nuts: [],
    boomerang: FAR_FROM_GAUSSIAN,
    rwm: OVER_TEN_DIMENSIONS,
  };
  for (const [sampler, names] of Object.entries(skipped)) {
    const tried = referenceNames().filter((name) => !names.includes(name));
    sweep(tried, 1, ["--sampler", sampler, "--ess", "2000"]);
  }
}
