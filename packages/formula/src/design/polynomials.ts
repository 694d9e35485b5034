// R's poly(): polynomials that are orthonormal over the fitted rows, by their three-term recurrence
// p[k+1](x) = ((x − centre[k]) p[k](x) − length[k] p[k−1](x)) / length[k+1].

import { distanceFrom } from "./moments.ts";

export interface Recurrence {
  centres: number[];
  lengths: number[];
}

function unscaled(
  x: Float64Array,
  columns: Float64Array[],
  { centres, lengths }: Recurrence,
): Float64Array {
  const k = columns.length - 1;
  return x.map(
    (value, i) =>
      (value - centres[k]) * columns[k][i] - (k > 0 ? lengths[k] * columns[k - 1][i] : 0),
  );
}

export function fitRecurrence(x: Float64Array, degree: number): Recurrence {
  const recurrence: Recurrence = { centres: [], lengths: [Math.sqrt(x.length)] };
  const columns: Float64Array[] = [x.map(() => 1 / recurrence.lengths[0])];
  for (let k = 0; k < degree; k++) {
    recurrence.centres.push(
      x[0] + x.reduce((sum, at, i) => sum + (at - x[0]) * columns[k][i] ** 2, 0),
    );
    const next = unscaled(x, columns, recurrence);
    const length = distanceFrom(0, next);
    recurrence.lengths.push(length);
    columns.push(next.map((value) => value / length));
  }
  return recurrence;
}

/** Those of degree 1 and up. */
export function polynomialsAt(x: Float64Array, recurrence: Recurrence): Float64Array[] {
  const [first, ...lengths] = recurrence.lengths;
  const columns: Float64Array[] = [x.map(() => 1 / first)];
  for (const length of lengths)
    columns.push(unscaled(x, columns, recurrence).map((value) => value / length));
  return columns.slice(1);
}
