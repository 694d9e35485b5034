// Finds the columns that are combinations of earlier ones, by modified Gram-Schmidt.

import { addScaled, dot, invertLower, triangularFactor } from "@carom/core";
import { type Column, INTERCEPT } from "./matrix.ts";
import { distanceFrom, meanOf } from "./moments.ts";

export interface Rank {
  independent: Column[];
  /** For each of those, the root mean square of what the others don't explain. */
  spreads: number[];
  /** `of` is empty for a column of zeros. */
  aliased: { name: string; of: string[] }[];
}

/** The share of a column's length that must be its own, as in R's lm. */
const TOLERANCE = 1e-7;
/** Less than this share is rounding, however the column varies. */
const ROUNDING = 1e-12;

/** From this many rows for each column, the columns' own copies would take too much memory. */
const TALL = 1000;

/** Vectors with the same inner products as the columns: their copies, or else those of their QR factor. */
function standIns(columns: Column[]): Float64Array[] {
  const [rows, p] = [columns[0]?.values.length ?? 0, columns.length];
  if (rows <= TALL * p) return columns.map(({ values }) => new Float64Array(values));
  const upper = triangularFactor(rows, p, (j, first, out) =>
    out.set(columns[j].values.slice(first, first + out.length)),
  );
  return columns.map((_, j) => new Float64Array(p).map((_, i) => upper[i * p + j]));
}

export function rankOf(columns: Column[]): Rank {
  const independent: Column[] = [];
  const basis: Float64Array[] = [];
  /** Each independent column, in that basis. */
  const coordinates: number[][] = [];
  const dependent: { name: string; shares: number[]; least: number }[] = [];
  for (const [j, rest] of standIns(columns).entries()) {
    const column = columns[j];
    const { name, values } = column;
    const whole = distanceFrom(0, rest);
    const shares = basis.map((direction) => {
      const share = dot(direction, rest);
      addScaled(rest, -share, direction, rest);
      return share;
    });
    const centre = independent[0]?.name === INTERCEPT ? meanOf(values) : 0;
    const least = TOLERANCE * distanceFrom(centre, values) + ROUNDING * whole;
    const length = distanceFrom(0, rest);
    if (length <= least) {
      dependent.push({ name, shares, least });
      continue;
    }
    independent.push(column);
    basis.push(rest.map((value) => value / length));
    coordinates.push([...shares, length]);
  }

  // With X = Q Lᵀ, (XᵀX)⁻¹ is L⁻ᵀ L⁻¹, and Q s is X L⁻ᵀ s.
  const p = independent.length;
  const lower = new Float64Array(p * p);
  for (const [j, row] of coordinates.entries()) lower.set(row, j * p);
  const inverse = invertLower(lower, p);
  const inverseColumns = independent.map((_, j) => coordinates.map((_, k) => inverse[k * p + j]));
  const ownLengths = inverseColumns.map((column) => 1 / distanceFrom(0, column));
  const aliased = dependent.map(({ name, shares, least }) => {
    const weight = (j: number): number =>
      shares.reduce((sum, share, k) => sum + share * inverseColumns[j][k], 0);
    const of = independent.filter((_, j) => Math.abs(weight(j)) * ownLengths[j] > least);
    return { name, of: of.map((column) => column.name) };
  });
  const spreads = ownLengths.map((length) => length / Math.sqrt(columns[0].values.length));
  return { independent, spreads, aliased };
}
