// Finds separation (Albert and Anderson, 1984): a direction in which the coefficients can move for ever, fitting
// some rows better and none worse. The likelihood then has no maximum, and only the prior holds them.

import { addAt, addScaled, dot, listed, show, solver, type Warning } from "@carom/core";
import { type Column, INTERCEPT } from "./design/matrix.ts";
import { meanOf } from "./design/moments.ts";
import { FAMILIES, type FamilyName } from "./families.ts";
import type { Outcome } from "./outcome.ts";

/** A row fits no worse if sign × (its predictor − its threshold) does not fall. */
interface Demand {
  row: number;
  sign: number;
  cutpoint?: number;
}

const MOST_STEPS = 60;
/** A margin under this share of the largest is taken for 0. */
const TOLERANCE = 1e-7;
/** So many rows for each column are tried first. If they are not separated, nor are all the rows. */
const SAMPLE = 50;

function demandsOf({ values, trials, levels = [] }: Outcome, family: FamilyName): Demand[] {
  const kind = FAMILIES[family].outcome;
  if (kind === "real" || kind === "positive" || kind === "proportion") return [];
  // A hurdle's zeros say nothing of its counts, whose least value is 1.
  const least = family.startsWith("hurdle") ? 1 : 0;
  const isOrdered = kind === "ordered";
  const demands: Demand[] = [];
  for (const [row, y] of values.entries()) {
    const most = kind === "count" ? Infinity : isOrdered ? levels.length - 1 : (trials?.[row] ?? 1);
    if (y > least) demands.push({ row, sign: 1, cutpoint: isOrdered ? y - 1 : undefined });
    if (y >= least && y < most)
      demands.push({ row, sign: -1, cutpoint: isOrdered ? y : undefined });
  }
  return demands;
}

/**
 * Newton's method on Σ log(1 + exp(−a·β)) either converges, or settles into steps with a·step ≥ 0 for every row a.
 * It gives those margins, or "none", or "unknown" if the rows leave some direction free.
 */
function recession(rows: Float64Array[]): number[] | "none" | "unknown" {
  const p = rows[0].length;
  const beta = new Float64Array(p);
  for (let k = 0; k < MOST_STEPS; k++) {
    const [slope, curvature] = [new Float64Array(p), new Float64Array(p * p)];
    for (const a of rows) {
      const miss = 1 / (1 + Math.exp(dot(a, beta)));
      addScaled(slope, miss, a, slope);
      for (let j = 0; j < p; j++)
        if (a[j] !== 0) addAt(curvature, j * p, miss * (1 - miss) * a[j], a, 0, p);
    }
    const step = solver(curvature, p)(slope);
    const margins = rows.map((a) => dot(a, step));
    const largest = margins.reduce((most, margin) => Math.max(most, Math.abs(margin)), 0);
    if (!Number.isFinite(largest)) return "unknown";
    if (largest < 1e-3) return "none";
    if (margins.every((margin) => margin > -TOLERANCE * largest))
      return margins.map((margin) => margin / largest);
    addScaled(beta, 1, step, beta);
  }
  return "unknown";
}

/** The rows that these columns can fit ever better. */
function separatedRows(columns: Column[], demands: Demand[], cutpoints: number): Set<number> {
  const hasLevel = cutpoints > 0 || columns[0]?.name === INTERCEPT;
  // Shifting a column with no zeros keeps the system well conditioned, and shifting an indicator would make it dense.
  const shifts = columns.map(({ name, values }) =>
    hasLevel && name !== INTERCEPT && !values.includes(0) ? meanOf(values) : 0,
  );
  const rowOf = ({ row, sign, cutpoint }: Demand): Float64Array => {
    const a = new Float64Array(columns.length + cutpoints);
    for (const [j, { values }] of columns.entries()) a[j] = sign * (values[row] - shifts[j]);
    if (cutpoint !== undefined) a[columns.length + cutpoint] = -sign;
    return a;
  };
  const stride = Math.floor(demands.length / (SAMPLE * (columns.length + cutpoints)));
  if (
    stride > 1 &&
    recession(demands.filter(({ row }) => row % stride === demands[0].row % stride).map(rowOf)) ===
      "none"
  )
    return new Set();
  const margins = recession(demands.map(rowOf));
  if (typeof margins === "string") return new Set();
  return new Set(demands.filter((_, k) => margins[k] > 100 * TOLERANCE).map(({ row }) => row));
}

export function separation(columns: Column[], outcome: Outcome, family: FamilyName): Warning[] {
  const demands = demandsOf(outcome, family);
  const cutpoints = FAMILIES[family].outcome === "ordered" ? (outcome.levels?.length ?? 1) - 1 : 0;
  if (demands.length === 0 || columns.length === 0) return [];
  const rowsFor = (terms: string[]): Set<number> => {
    const own = columns.filter(({ term }) => term === INTERCEPT || terms.includes(term));
    return own.length > 0 ? separatedRows(own, demands, cutpoints) : new Set();
  };
  const all = [...new Set(columns.map(({ term }) => term))].filter((term) => term !== INTERCEPT);
  if (rowsFor(all).size === 0) return [];
  // Each term that is enough alone is named. Failing any, terms are left out while the rest are still enough.
  let culprits =
    rowsFor([]).size > 0 ? [INTERCEPT] : all.filter((term) => rowsFor([term]).size > 0);
  if (culprits.length === 0) {
    culprits = all;
    for (const term of all.toReversed()) {
      const others = culprits.filter((each) => each !== term);
      if (rowsFor(others).size > 0) culprits = others;
    }
  }
  const rows = rowsFor(culprits);
  const cells = columns.filter(
    ({ name, term, values }) =>
      name !== term &&
      culprits.includes(term) &&
      values.every((value, row) => value === 0 || rows.has(row)),
  );
  const which = cells.length > 0 ? ` (${listed(cells.map(({ name }) => show(name)))})` : "";
  const message =
    `Perfect separation: ${listed(culprits.map(show), 6)}${which} can predict the outcome exactly in ${rows.size} of ` +
    `${outcome.values.length} rows. The data set no limit to the size of the effect, so it rests on the prior. ` +
    "Choose that prior with care, merge levels, or leave the term out.";
  return [{ code: "separation", message }];
}
