// Catches a model that summarises whatever rows it is given, as by centring a predictor on their mean.
// Its parameters mean something only with the fitted rows' summary, so its predictions would be wrong.

import { CaromError, type Warning } from "@carom/core";
import type { Declare } from "../declare.ts";
import { atDraws, type Posterior } from "../posterior.ts";
import { type Join, waysToJoin } from "./append.ts";

/** For each observation, the log density of each value at one draw. */
type Terms = Float64Array[];

const REMEDY =
  'Keep the fitted value with m.remember, as in m.remember("centre", () => mean(data.x)), and number groups with groups(column).';

function rounding(value: number): number {
  return Number.isFinite(value) ? 1e-9 * (1 + Math.abs(value)) : 0;
}

/** Whether a sorted array has this value, but for rounding. */
function has(sorted: Float64Array, value: number): boolean {
  const slack = rounding(value);
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle] < value - slack) low = middle + 1;
    else high = middle;
  }
  return Number.isNaN(value) || sorted[low] <= value + slack;
}

function flattened(terms: Terms): Float64Array {
  const all = new Float64Array(terms.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const values of terms) {
    all.set(values, at);
    at += values.length;
  }
  return all;
}

/**
 * For each of the terms, whether it is missing from those of the joined rows, in whatever order. An
 * observation that has no more terms for having more rows, such as a total or a joint density, is left out.
 */
function losses(terms: Terms, joined: Terms): boolean[] {
  const grows = (values: Float64Array, k: number): boolean =>
    terms.length !== joined.length || joined[k].length > values.length;
  const sorted = flattened(joined).sort();
  return Array.from(flattened(terms.filter(grows)), (value) => !has(sorted, value));
}

/** Whether each observation's terms are the first of the joined rows', or the last. */
function standAt(end: "first" | "last", terms: Terms, joined: Terms): boolean {
  const stand = (values: Float64Array, k: number): boolean => {
    const offset = end === "first" ? 0 : joined[k].length - values.length;
    const differs = (value: number, i: number): boolean =>
      Math.abs(value - joined[k][offset + i]) > rounding(value);
    return joined[k].length <= values.length || !values.some(differs);
  };
  return terms.length === joined.length && terms.every(stand);
}

/** Throws if the new rows change the fitted ones' terms, and warns if the fitted rows change the new ones'. */
export function checkSummaries(
  declareOn: (data: unknown) => Declare,
  posterior: Posterior,
  fitted: unknown,
  fresh: unknown,
): Warning[] {
  const termsOf = (data: unknown): Terms => {
    const { result, visit } = atDraws(declareOn(data), posterior, ({ observations }, watch) =>
      observations.map(({ logProb }) => watch(logProb)),
    );
    visit(0, 0);
    return result.map(({ values }) => values.slice());
  };
  /** Undefined if the model can't take the rows joined so, as when it has a parameter for each. */
  const tryTerms = (data: unknown): Terms | undefined => {
    try {
      return termsOf(data);
    } catch (thrown) {
      if (thrown instanceof CaromError) return undefined;
      throw thrown;
    }
  };
  const ways = waysToJoin(fitted, fresh);
  if (ways.length === 0) return [];
  const [old, alone] = [fitted, fresh].map(termsOf);

  const judge = (join: Join): "summarises" | "depends" | "sound" | undefined => {
    const appended = tryTerms(join(fitted, fresh, fitted));
    if (!appended) return undefined;
    const lost = losses(old, appended);
    // A lag or a lead changes only the rows at the join, which differ when the new rows come first.
    const prepended = lost.includes(true) && tryTerms(join(fresh, fitted, fitted));
    if (prepended && losses(old, prepended).some((isLost, i) => isLost && lost[i]))
      return "summarises";
    const together = tryTerms(join(fitted, fresh, fresh)) ?? appended;
    // Where rows keep their order, two that swap their terms are seen too.
    const isSwapped =
      standAt("first", old, appended) &&
      alone.length === old.length &&
      !standAt("last", alone, together);
    return isSwapped || losses(alone, together).includes(true) ? "depends" : "sound";
  };
  const verdicts: ReturnType<typeof judge>[] = [];
  for (const join of ways) if (!verdicts.includes("sound")) verdicts.push(judge(join));
  if (verdicts.includes("sound") || !verdicts.some(Boolean)) return [];
  if (!verdicts.includes("depends")) {
    throw new CaromError(
      "invalid-model",
      "The model works out something from all the rows that it is given, such as a mean or a " +
        `standard deviation. On new rows that would differ from the fit's, and the results would be wrong. ${REMEDY}`,
    );
  }
  const message =
    "The new rows' results change if the fitted rows are put before them. That is as it should be for " +
    "a lag or a series. But if the model numbers its groups by hand, or scales by a largest value, " +
    `these results are wrong. ${REMEDY}`;
  return [{ code: "depends-on-rows", message }];
}
