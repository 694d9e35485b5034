// The example models, fitted to their reference posteriors.

import { existsSync, readFileSync } from "node:fs";
import { mismatches } from "./match.ts";
import { filesOf, MULTILEVEL, type PosteriorFiles, SERIES, SINGLE_MAP } from "./posterior-files.ts";
import { type Measured, trySample } from "./process.ts";

export interface Fitted extends Measured {
  /** The ways in which it fails to match. */
  faults: string[];
}

function present(names: string[]): string[] {
  const { reference } = filesOf(names[0]);
  if (existsSync(reference)) return names;
  console.log(`Skipped: there are no reference posteriors such as ${reference}.`);
  return [];
}

export const referenceNames = (): string[] => present([...SINGLE_MAP, "longley"]);
export const multilevelNames = (): string[] => present(MULTILEVEL);
export const seriesNames = (): string[] => present(SERIES);

/** Undefined if it takes longer than `patience` seconds. With 0, there is no limit. */
export function tryReference(
  { model, data, reference }: PosteriorFiles,
  seed: number,
  flags: string[],
  patience = 0,
): Fitted | undefined {
  const { variables } = JSON.parse(readFileSync(reference, "utf8"));
  const run = trySample(patience, [model, "--data", data, "--seed", `${seed}`, ...flags]);
  return run && { ...run, faults: mismatches(run.summary, variables) };
}

export function fitReference(name: string, seed: number, ...flags: string[]): Fitted {
  return tryReference(filesOf(name), seed, flags) as Fitted;
}

/** With warm-up. A fit that does not match, or was not waited for, counts for nothing. */
export function speedOf(run: Fitted | undefined): number {
  return run?.faults.length === 0 ? run.summary.cost.essPerSecond : 0;
}

/** On one thread. */
export function essPerSecond(name: string, seed: number, sampler: string, patience = 0): number {
  return speedOf(
    tryReference(filesOf(name), seed, ["--sampler", sampler, "--threads", "1"], patience),
  );
}
