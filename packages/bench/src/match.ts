// What it takes for a fit to match a reference posterior. The tests use it too.

import type { Summary } from "carom";

export interface Reference {
  name: string;
  mean: number;
  sd: number;
  /** The reference's own Monte Carlo error. */
  mcseMean?: number;
}

/** The ways in which a summary fails to match. A match has none. */
export function mismatches(summary: Summary, reference: readonly Reference[]): string[] {
  return reference.flatMap((expected) => {
    const found = summary.variables.find(({ name }) => name === expected.name);
    if (!found) return [`${expected.name} is missing`];
    const error = Math.hypot(found.mcseMean, expected.mcseMean ?? 0);
    const holds = {
      rhat: found.rhat < 1.01,
      essBulk: found.essBulk >= 400,
      essTail: found.essTail >= 400,
      mean: Math.abs(found.mean - expected.mean) <= 4 * error,
      sd: Math.abs(found.sd / expected.sd - 1) <= 0.15,
    };
    const keys = Object.keys(holds) as (keyof typeof holds)[];
    return keys.filter((key) => !holds[key]).map((key) => `${expected.name} ${key} ${found[key]}`);
  });
}
