// Finds separation (Albert and Anderson, 1984): a direction in which the coefficients can move for ever, fitting
// some rows better and none worse. The likelihood then has no maximum, and only the prior holds them.

import { addAt, addScaled, dot, listed, show, solver, type Warning } from "@carom/core";
import { type Column, INTERCEPT } from "./design/matrix.ts";
import { meanOf } from "./design/moments.ts";
import { FAMILIES, type FamilyName } from "./families.ts";
import type { Outcome } from "./outcome.ts";

/** A row fits no worse if sign × (its predictor − its threshold) does not fall. */
type OnDemand = (sign: number, cutpoint?: number) => void;
/** Gives each of a row's demands. */
type Demands = (row: number, onDemand: OnDemand) => void;

const MOST_STEPS = 60;
/** A margin under this share of the largest is taken for 0. */
const TOLERANCE = 1e-7;
/** So many rows for each column are tried first. If they are not separated, nor are all the rows. */
const SAMPLE = 50;

function demandsOf(
  { values, trials, levels = [] }: Outcome,
  family: FamilyName,
): Demands | undefined {
  const kind = FAMILIES[family].outcome;
  if (kind === "real" || kind === "positive" || kind === "proportion") return undefined;
  // A hurdle's zeros say nothing of its counts, whose least value is 1.
  const least = family.startsWith("hurdle") ? 1 : 0;
  const isOrdered = kind === "ordered";
  return (row, onDemand) => {
    const y = values[row];
    const most = kind === "count" ? Infinity : isOrdered ? levels.length - 1 : (trials?.[row] ?? 1);
    if (y > least) onDemand(1, isOrdered ? y - 1 : undefined);
    if (y >= least && y < most) onDemand(-1, isOrdered ? y : undefined);
  };
}

/**
 * Newton's method on Σ log(1 + exp(−a·β)) either converges, or settles into steps with a·step ≥ 0 for every row a.
 * It gives such a step, whose largest margin is 1, or "none", or "unknown" if the rows leave some direction free.
 */
function recession(rows: Float64Array[]): Float64Array | "none" | "unknown" {
  if (rows.length === 0) return "unknown";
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
      return step.map((entry) => entry / largest);
    addScaled(beta, 1, step, beta);
  }
  return "unknown";
}

/** Evenly spaced rows, and the first few in which each column is not 0, since a rare one might be missed. */
function sampleOf(columns: Column[], stride: number): Set<number> {
  const { length } = columns[0].values;
  const rows = new Set<number>();
  for (let row = 0; row < length; row += stride) rows.add(row);
  for (const { values } of columns)
    for (let row = 0, left = SAMPLE; row < length && left > 0; row++)
      if (values[row] !== 0 && left--) rows.add(row);
  return rows;
}

/** The rows that these columns can fit ever better. A direction that suits a sample is tried on all, and those that it fails join the sample. */
function separatedRows(columns: Column[], demands: Demands, cutpoints: number): Set<number> {
  const { length } = columns[0].values;
  const p = columns.length + cutpoints;
  const hasLevel = cutpoints > 0 || columns[0].name === INTERCEPT;
  // Shifting a column with no zeros keeps the system well conditioned, and shifting an indicator would make it dense.
  const shifts = columns.map(({ name, values }) =>
    hasLevel && name !== INTERCEPT && !values.includes(0) ? meanOf(values) : 0,
  );
  const write = (a: Float64Array, row: number, sign: number, cutpoint?: number): Float64Array => {
    for (let j = 0; j < columns.length; j++) a[j] = sign * (columns[j].values[row] - shifts[j]);
    if (cutpoint !== undefined) a.fill(0, columns.length)[columns.length + cutpoint] = -sign;
    return a;
  };
  const spare = new Float64Array(p);
  let stride = Math.max(1, Math.floor(length / (SAMPLE * p)));
  const failed: number[] = [];
  for (;;) {
    const sample = new Set([...sampleOf(columns, stride), ...failed]);
    const rows: Float64Array[] = [];
    for (const row of sample)
      demands(row, (...demand) => rows.push(write(new Float64Array(p), row, ...demand)));
    const direction = recession(rows);
    if (direction === "none" || (direction === "unknown" && stride === 1)) return new Set();
    if (direction === "unknown") {
      stride = Math.ceil(stride / 10);
      continue;
    }
    const [separated, before] = [new Set<number>(), failed.length];
    for (let row = 0; row < length && failed.length < before + sample.size; row++)
      demands(row, (sign, cutpoint) => {
        const margin = dot(write(spare, row, sign, cutpoint), direction);
        if (margin > 100 * TOLERANCE) separated.add(row);
        else if (margin < -100 * TOLERANCE && !sample.has(row)) failed.push(row);
      });
    if (failed.length === before) return separated;
  }
}

export function separation(columns: Column[], outcome: Outcome, family: FamilyName): Warning[] {
  const demands = demandsOf(outcome, family);
  const cutpoints = FAMILIES[family].outcome === "ordered" ? (outcome.levels?.length ?? 1) - 1 : 0;
  if (!demands || columns.length === 0) return [];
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
