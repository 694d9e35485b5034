// The example models, fitted to their reference posteriors.

import { existsSync, readdirSync, readFileSync } from "node:fs";
import { mismatches } from "./match.ts";
import { type Measured, trySample } from "./process.ts";

const FOLDER = "../shared/posteriors";

export interface Fitted extends Measured {
  /** The ways in which it fails to match. */
  faults: string[];
}

export function referenceNames(): string[] {
  if (existsSync(FOLDER)) return readdirSync(FOLDER).filter((each) => !each.includes("."));
  console.log(`Skipped: there are no reference posteriors in ${FOLDER}.`);
  return [];
}

function tryReference(
  name: string,
  seed: number,
  flags: string[],
  patience: number,
): Fitted | undefined {
  const data = `${FOLDER}/${name}/data.${name === "longley" ? "csv" : "json"}`;
  const { variables } = JSON.parse(readFileSync(`${FOLDER}/${name}/reference.json`, "utf8"));
  const run = trySample(patience, [
    `docs/examples/${name}.ts`,
    "--data",
    data,
    "--seed",
    `${seed}`,
    ...flags,
  ]);
  return run && { ...run, faults: mismatches(run.summary, variables) };
}

export function fitReference(name: string, seed: number, ...flags: string[]): Fitted {
  return tryReference(name, seed, flags, 0) as Fitted;
}

/** On one thread, with warm-up. A fit that does not match, or outlasts `patience`, counts for nothing. */
export function essPerSecond(name: string, seed: number, sampler: string, patience = 0): number {
  const run = tryReference(name, seed, ["--sampler", sampler, "--threads", "1"], patience);
  return run?.faults.length === 0 ? run.summary.cost.essPerSecond : 0;
}
