// The example models against their reference posteriors, over seeds and samplers.

import { existsSync, readdirSync, readFileSync } from "node:fs";
import { mismatches } from "./match.ts";
import { type Measured, runSample } from "./process.ts";
import { median } from "./timing.ts";

const FOLDER = "../shared/posteriors";
const OVER_TEN_DIMENSIONS = ["diamonds", "radon", "gp_poisson"];

function survey(seeds: number, flags: string[], skipped: string[] = []): void {
  if (!existsSync(FOLDER)) {
    console.log(`Skipped: there are no reference posteriors in ${FOLDER}.`);
    return;
  }
  console.log(flags.join(" ") || "Default settings");
  for (const name of readdirSync(FOLDER).filter(
    (each) => !each.includes(".") && !skipped.includes(each),
  )) {
    const data = `${FOLDER}/${name}/data.${name === "longley" ? "csv" : "json"}`;
    const { variables } = JSON.parse(readFileSync(`${FOLDER}/${name}/reference.json`, "utf8"));
    const runs = Array.from({ length: seeds }, (_, k) =>
      runSample(`docs/examples/${name}.ts`, "--data", data, "--seed", `${k + 1}`, ...flags),
    );
    const faults = runs
      .map((run) => mismatches(run.summary, variables))
      .filter((found) => found.length > 0);
    const typical = (figure: (run: Measured) => number): number => median(runs.map(figure));
    console.log(
      `  ${name}: ${seeds - faults.length} of ${seeds} match, ${typical((run) => run.seconds).toFixed(1)} s, ` +
        `least ESS ${typical((run) => run.summary.cost.minEss).toFixed(0)}, ` +
        `${typical((run) => run.summary.cost.evaluationsPerEss).toFixed(0)} evaluations for each`,
      ...faults.map(([first]) => `[${first}]`),
    );
  }
}

export function posteriorsBenchmark(): void {
  survey(10, []);
}

export function samplersBenchmark(): void {
  for (const sampler of ["zigzag", "bps"]) survey(1, ["--sampler", sampler, "--ess", "2000"]);
  survey(1, ["--sampler", "rwm", "--ess", "2000"], OVER_TEN_DIMENSIONS);
}
