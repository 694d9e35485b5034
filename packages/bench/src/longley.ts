// The whole Longley command with each sampler: medians over seeds.

import { type Measured, runSample } from "./process.ts";
import { median } from "./timing.ts";

export function longleyBenchmark(): void {
  const files = ["docs/examples/longley.ts", "--data", "docs/examples/longley.csv"];
  for (const sampler of ["zigzag", "bps", "rwm"]) {
    const runs = [1, 2, 3, 4, 5].map((seed) =>
      runSample(...files, "--sampler", sampler, "--seed", `${seed}`),
    );
    const typical = (figure: (run: Measured) => number): number => median(runs.map(figure));
    console.log(
      `${sampler}: ${typical((run) => run.seconds).toFixed(1)} s, ` +
        `least ESS ${typical((run) => run.summary.cost.minEss).toFixed(0)}, ` +
        `${typical((run) => run.summary.cost.evaluationsPerEss).toFixed(0)} evaluations for each`,
    );
  }
}
