// Exact draws of independent, unlike variables, given that they are in increasing order.
//
// The line is cut into cells. The cells of the variables, in order, form a Markov chain, which is drawn
// by a forward and a backward pass. Each variable is then drawn within its cell, and all is tried again
// if two that share a cell come out of order.

import { allFinite, type Random } from "@carom/core";
import { categoryVariate } from "../distributions/variates.ts";
import type { ArrayFunction } from "../law.ts";
import { drawBetween } from "./inversion.ts";

/** Of several vectors, one after another. Each has the same number of cells. */
interface Cells {
  /** For each cut, its place for every element. */
  cuts: Float64Array[];
  /** For each element and cell: the chance, up to a factor, that it is there and those before it are in order. */
  weights: Float64Array[];
}

export function isIncreasing(values: Float64Array, length: number): boolean {
  return values.every((value, i) => i % length === 0 || value >= values[i - 1]);
}

/** The cuts are at the values of the `pooled` vectors, so that cells are small where it matters. */
function cutCells(
  mass: ArrayFunction,
  pooled: Float64Array[],
  length: number,
  [lower, upper]: Float64Array[],
): Cells {
  const rows = Array.from({ length: lower.length / length }, (_, row) =>
    Float64Array.from(
      pooled.flatMap((values) => [...values.subarray(row * length, (row + 1) * length)]),
    ).sort(),
  );
  const inner = Array.from(rows[0], (_, g) => lower.map((_, i) => rows[Math.floor(i / length)][g]));
  const cuts = [lower.slice(), ...inner, upper.slice()];
  const masses = cuts.slice(1).map((cut, g) => mass(cuts[g], cut).slice());
  const weights: Float64Array[] = [];
  for (let i = 0; i < lower.length; i++) {
    let earlier = 0;
    const logs = Float64Array.from(masses, (cell, g) => {
      earlier = i % length === 0 ? 1 : earlier + weights[i - 1][g];
      return cell[i] + Math.log(earlier);
    });
    const top = logs.reduce((a, b) => Math.max(a, b));
    weights.push(logs.map((log) => Math.exp(log - top)));
  }
  return { cuts, weights };
}

/** One try at every vector. Those that are in order are exact draws. */
function drawInCells(
  mass: ArrayFunction,
  { cuts, weights }: Cells,
  length: number,
  random: Random,
): Float64Array {
  const [lower, upper] = [0, 1].map(() => new Float64Array(weights.length));
  for (let i = weights.length - 1, cell = 0; i >= 0; i--) {
    const allowed = weights[i].subarray(0, (i + 1) % length === 0 ? undefined : cell + 1);
    const total = allowed.reduce((a, b) => a + b);
    cell =
      categoryVariate(
        random,
        allowed.map((weight) => weight / total),
      ) || 0;
    lower[i] = cuts[cell][i];
    upper[i] = cuts[cell + 1][i];
  }
  return drawBetween(mass, lower, upper, random);
}

/** Tries that fail this many times in a row add cuts of their own, up to this many times. */
const REFINING = { after: 4, most: 100 };

/** Gives one try after another. `draw` has no regard to order, and `ends` are the bounds. */
export function cellDrawer(
  mass: ArrayFunction,
  draw: () => Float64Array,
  length: number,
  ends: Float64Array[],
): (random: Random) => Float64Array {
  const pooled = Array.from({ length: 4 + Math.ceil(length / 2) }, draw);
  let cells = cutCells(mass, pooled, length, ends);
  let [failures, refinements] = [0, 0];
  return (random) => {
    const values = drawInCells(mass, cells, length, random);
    failures = isIncreasing(values, length) ? 0 : failures + 1;
    if (failures === REFINING.after && refinements++ < REFINING.most && allFinite(values)) {
      failures = 0;
      pooled.push(values);
      cells = cutCells(mass, pooled, length, ends);
    }
    return values;
  };
}
