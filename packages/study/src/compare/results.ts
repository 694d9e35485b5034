// What a comparison gives.

import type { Warning } from "@carom/core";
import type { Cost } from "@carom/inference";

export interface ComparisonResult {
  sampler: string;
  precondition: string;
  /** Whether every seed reached the ESS with every R-hat below 1.01. The first that does not is the last tried. */
  converged: boolean;
  /** False if it converged to another posterior than most others did. */
  agrees: boolean;
  /** From 1, by evaluations for each effective draw, among those that converged and agree. */
  rank: number | null;
  /** Over all its seeds together. It is null if the sampler could not run. */
  cost: Cost | null;
  draws: number;
  /** RWM's evaluations for each effective draw over this sampler's, with the same preconditioning. */
  gainOverRwm: number | null;
  /** A 95% interval. */
  gainInterval: [number, number] | null;
  /** Where RWM met the cap first: the gain that it would have had, had it just then converged. */
  gainAtLeast: number | null;
  /** The same ratio in seconds, with warm-up. */
  speedOverRwm: number | null;
  speedInterval: [number, number] | null;
  runs: { seed: number; draws: number; spacing: number; cost: Cost }[];
  warnings: Warning[];
}

export interface Comparison {
  /** The first. The others follow it. */
  seed: number;
  seeds: number;
  chains: number;
  ess: number;
  maxEvaluations: number;
  results: ComparisonResult[];
  warnings: Warning[];
}
