// Ranks fits to the same observations by their cross-validated predictive density.

import { CaromError, show } from "@carom/core";
import { type Loo, standardErrorOfSum } from "@carom/diagnostics";
import { recordOf, type StoredFit } from "./fit.ts";
import { crossValidate, termCounts } from "./likelihood.ts";
import type { Observations } from "./observations.ts";

export interface Ranked extends Loo {
  name: string;
  /** Its elpd less the best one's, and the standard error of that difference, from the paired observations. */
  elpdDiff: number;
  seDiff: number;
}

function countOf({ likelihood }: Observations): number {
  return termCounts(likelihood).reduce((a, b) => a + b, 0);
}

/** Undefined if any depend on a parameter. */
function valuesOf({ likelihood: { observations } }: Observations): number[] | undefined {
  if (observations.some(({ values }) => !values)) return undefined;
  return observations.flatMap(({ values = [] }) => Array.from<number>(values));
}

/** How the observations of two fits differ, if they do. */
function difference(a: Observations, b: Observations): string | undefined {
  const dropped =
    " A model drops the rows that lack one of its own columns, so remove those rows from the data, and fit both again.";
  const advice = a.rows || b.rows ? dropped : "";
  if (countOf(a) !== countOf(b))
    return `one has ${countOf(a)} observations, and the other ${countOf(b)}.${advice}`;
  if (a.rows && b.rows && `${a.rows}` !== `${b.rows}`)
    return `they dropped different rows.${advice}`;
  const [these, those] = [a, b].map(valuesOf);
  if (!these || !those) return undefined;
  const at = these.findIndex((x, k) => !(Math.abs(x - those[k]) <= 1e-12 * Math.abs(x)));
  if (at < 0) return undefined;
  return (
    `observation ${at + 1} is ${these[at]} in one, and ${those[at]} in the other. Both need the same outcomes, in the same order and on the same scale: ` +
    "for a model of log(y), use a lognormal distribution for y."
  );
}

/** The results are in the order given. */
export function crossValidateAll(fits: readonly (readonly [string, unknown])[]): Ranked[] {
  const runs = fits.map(([name, fit]) => {
    const record = recordOf(fit);
    if (record) return { name, record, observed: record.observations("loo") };
    throw new CaromError("invalid-option", `looCompare takes fits, and ${show(name)} is not one.`);
  });
  // Every pair is compared, since a run with no values or no dropped rows agrees with two that disagree.
  for (const [k, a] of runs.entries()) {
    for (const b of runs.slice(k + 1)) {
      const fault = difference(a.observed, b.observed);
      if (!fault) continue;
      throw new CaromError(
        "invalid-data",
        `${a.name} and ${b.name} were fitted to different rows, so their elpd can't be compared: ${fault}`,
      );
    }
  }
  const results = runs.map(({ name, record, observed }) => ({
    name,
    ...crossValidate(observed, record),
  }));
  const [best] = bestFirst(results);
  return results.map((result) => ({
    ...result,
    elpdDiff: result.elpd - best.elpd,
    seDiff: standardErrorOfSum(result.pointwise.map((elpd, k) => elpd - best.pointwise[k])),
  }));
}

export function bestFirst<Result extends Loo>(results: readonly Result[]): Result[] {
  return [...results].sort((a, b) => b.elpd - a.elpd);
}

/** Cross-validates fits by name, and gives the best first. Fits to different rows are refused. */
export async function looCompare(
  fits: Readonly<Record<string, StoredFit<never>>> | readonly StoredFit<never>[],
): Promise<Ranked[]> {
  const named = Array.isArray(fits)
    ? fits.map((fit, k) => [`fit ${k + 1}`, fit] as const)
    : Object.entries(Object(fits));
  if (named.length > 0 && !recordOf(fits)) return bestFirst(crossValidateAll(named));
  throw new CaromError("invalid-option", "looCompare takes fits by name, as in { small, large }.");
}
