// Formulas with R's answers, and what it means for a fit to agree with them.

import { existsSync, readFileSync } from "node:fs";
import type { Summary } from "carom";

export const TABLES = "../shared/formulas";
/** It takes minutes, and so has a benchmark of its own. */
export const LARGE_TABLE = "insteval.csv";

export interface Case {
  /** A file in `TABLES`. */
  data: string;
  formula: string;
  family: string;
  coefficients: { term: string; estimate: number; se: number }[];
}

/** There are none where the tables are absent. */
export function formulaCases(): Case[] {
  const file = `${TABLES}/cases.json`;
  return existsSync(file) ? JSON.parse(readFileSync(file, "utf8")) : [];
}

/**
 * A fit agrees if it has the same terms, each mean is within half a standard error of R's estimate, each sd is 0.75 to
 * 1.8 standard errors, and it has no warning but for dropped rows.
 */
export function disagreements(
  { variables, warnings }: Pick<Summary, "variables" | "warnings">,
  { coefficients }: Pick<Case, "coefficients">,
): string[] {
  const fitted = variables.filter(({ name }) => name.startsWith("b["));
  const labels = fitted.map(({ label }) => label).join();
  if (labels !== coefficients.map(({ term }) => `b[${JSON.stringify(term)}]`).join())
    return [`the terms are ${labels}`];
  const faults = coefficients.flatMap(({ term, estimate, se }, j) => {
    const { mean, sd } = fitted[j];
    const agrees = Math.abs(mean - estimate) <= 0.5 * se && sd >= 0.75 * se && sd <= 1.8 * se;
    return agrees ? [] : [`${term} is ${mean} ± ${sd}, and in R ${estimate} ± ${se}`];
  });
  return [...faults, ...warnings.map(({ code }) => code).filter((code) => code !== "rows-dropped")];
}
