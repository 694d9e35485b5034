// Chooses the spike-and-slab coordinates that jump together, and fits the Gaussian that guides them.

import { type CorrelatedBlock, cholesky, dot, row } from "@carom/core";
import { CurrentModel } from "@carom/pdmp";
import type { SpikedFrame } from "@carom/targets";
import { BLOCK } from "./constants.ts";

export const NO_BLOCK: CorrelatedBlock = {
  coordinates: new Int32Array(0),
  gaussian: new Float64Array(0),
  pairs: new Int32Array(0),
};

/** The few others whose correlation with the i-th is high, with the highest first. */
function partnersOf(
  i: number,
  others: Iterable<number>,
  correlation: (j: number) => number,
): number[] {
  return [...others]
    .filter((j) => j !== i && Math.abs(correlation(j)) >= BLOCK.correlation)
    .sort((a, b) => Math.abs(correlation(b)) - Math.abs(correlation(a)))
    .slice(0, BLOCK.partners);
}

/** In whitened coordinates, the Hessian's entry for two variables is minus their predictors' correlation. */
function membersOf(frame: SpikedFrame, draw: Float64Array, likely: number[]): Int32Array {
  const { coordinates } = frame.pointMasses.moves;
  if (coordinates.length <= BLOCK.whole) return coordinates;
  const gradientAt = (z: Float64Array): Float64Array => {
    const gradient = new Float64Array(z.length);
    frame.gradient(z, gradient);
    return gradient;
  };
  const here = gradientAt(draw);
  const first = likely.slice(0, BLOCK.most);
  const partners = first.map((i) => {
    const there = gradientAt(draw.with(i, draw[i] + (Math.sign(draw[i]) || 1)));
    return partnersOf(i, coordinates, (j) => (here[j] - there[j]) / (here[i] - there[i]));
  });
  const members = new Set(first.flatMap((i, k) => [i, ...partners[k]]));
  return Int32Array.from([...members].slice(0, BLOCK.most)).sort();
}

/** The second-order expansion at a draw, in the layout of a block's `gaussian`. Each member is first moved into its slab. */
function expansionAt(
  { pointMasses }: SpikedFrame,
  draw: Float64Array,
  members: Int32Array,
): Float64Array {
  const position = draw.slice();
  const model = new CurrentModel(pointMasses, position);
  for (const i of members) {
    if (Math.abs(draw[i]) > 2 * BLOCK.step) continue;
    if (model.logDensityWith(i, 2 * BLOCK.step) === -Infinity) model.set(i, -2 * BLOCK.step);
  }
  const gradient = new Float64Array(draw.length);
  const values = Float64Array.from(members, (i) => position[i]);
  const m = members.length;
  const expansion = new Float64Array(m * (m + 1));
  for (const [k, i] of members.entries()) {
    const column = row(expansion, k, m + 1);
    for (const side of [1, -1]) {
      position[i] = values[k] + side * BLOCK.step;
      pointMasses.gradient(position, model, gradient);
      for (let j = 0; j < m; j++) column[j] -= (side * gradient[members[j]]) / (2 * BLOCK.step);
      column[m] += gradient[i] / 2;
    }
    position[i] = values[k];
  }
  // The slope at 0 is that here plus H z, with the H that will be used.
  const precision = precisionOf(expansion, m);
  for (let k = 0; k < m; k++) {
    const column = row(expansion, k, m + 1);
    column.set(row(precision, k, m));
    column[m] += dot(row(precision, k, m), values);
  }
  return expansion;
}

/** H, made symmetric, and with as small a ridge as makes it positive definite. A slab's tails may curve the wrong way. */
function precisionOf(expansion: Float64Array, m: number): Float64Array {
  const entry = (i: number, j: number): number => expansion[i * (m + 1) + j] / 2;
  for (let ridge = 1e-10; ; ridge *= 10) {
    const precision = new Float64Array(m * m).map((_, at) => {
      const [i, j] = [Math.floor(at / m), at % m];
      return entry(i, j) + entry(j, i) + (i === j ? ridge : 0);
    });
    if (ridge > 1e10 || cholesky(precision, m)) return precision;
  }
}

/** `draws` are in the frame's coordinates, and `likely` has the coordinates that are most often included first. */
export function blockFor(
  frame: SpikedFrame,
  draws: Float64Array[],
  likely: number[],
): CorrelatedBlock {
  const coordinates = membersOf(frame, draws[draws.length - 1], likely);
  const m = coordinates.length;
  const expansions = draws
    .map((draw) => expansionAt(frame, draw, coordinates))
    .filter((expansion) => expansion.every(Number.isFinite));
  if (m === 0 || expansions.length === 0) return NO_BLOCK;
  const gaussian = expansions[0].map(
    (_, at) => expansions.reduce((sum, each) => sum + each[at], 0) / expansions.length,
  );
  const entry = (i: number, j: number): number => gaussian[i * (m + 1) + j];
  const pairs = new Set<number>();
  for (let a = 0; a < m; a++) {
    const correlation = (b: number): number => entry(a, b) / Math.sqrt(entry(a, a) * entry(b, b));
    for (const b of partnersOf(a, coordinates.keys(), correlation))
      pairs.add(Math.min(a, b) * m + Math.max(a, b));
  }
  const places = [...pairs].flatMap((pair) => [Math.floor(pair / m), pair % m]);
  return { coordinates, gaussian, pairs: Int32Array.from(places) };
}
