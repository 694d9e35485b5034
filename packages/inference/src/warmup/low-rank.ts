// Finds the few directions in which a window's draws are much wider or narrower than the rest.

import { addScaled, dot, geometricMean, power, spectrum } from "@carom/core";
import type { Factor } from "@carom/targets";
import { METRIC } from "./constants.ts";

/** An orthonormal basis of the vectors' span, by Gram–Schmidt. */
function basisOf(vectors: Float64Array[]): Float64Array[] {
  const basis: Float64Array[] = [];
  for (const vector of vectors) {
    const rest = vector.slice();
    for (const axis of basis) addScaled(rest, -dot(axis, rest), axis, rest);
    const square = dot(rest, rest);
    if (square > 1e-8 * dot(vector, vector))
      basis.push(rest.map((entry) => entry / Math.sqrt(square)));
  }
  return basis;
}

/** The vectors' covariance in a basis, plus the identity, which stands for what a window can't see. */
function regularised(vectors: Float64Array[], basis: Float64Array[]): Float64Array {
  const series = basis.map((axis) => Float64Array.from(vectors, (vector) => dot(axis, vector)));
  return Float64Array.from(
    series.flatMap((a, i) => series.map((b, j) => dot(a, b) / vectors.length + (i === j ? 1 : 0))),
  );
}

/** `draws` and `gradients` have one centred vector to a draw, with each coordinate already scaled. */
export function lowRankFactor(
  draws: Float64Array[],
  gradients: Float64Array[],
): Extract<Factor, { kind: "low-rank" }> | undefined {
  const basis = basisOf([...draws, ...gradients]);
  const k = basis.length;
  const covariance =
    k > 0 && geometricMean(regularised(draws, basis), regularised(gradients, basis), k);
  if (!covariance) return undefined;

  const { values, vectors } = spectrum(covariance, k);
  const spread = (all: Float64Array[], direction: Float64Array): number =>
    all.reduce((sum, vector) => sum + dot(vector, direction) ** 2, 0);
  const candidates = [...values.keys()]
    .filter((r) => Math.abs(Math.log(values[r])) > 2 * Math.log(METRIC.notable))
    .sort((a, b) => Math.abs(Math.log(values[b])) - Math.abs(Math.log(values[a])))
    .slice(0, METRIC.rank)
    .map((r) => {
      const direction = new Float64Array(draws[0].length);
      for (const [j, axis] of basis.entries())
        addScaled(direction, vectors[j * k + r], axis, direction);
      // The identity that steadied the choice of directions would understate their widths.
      return {
        direction,
        width: power(spread(draws, direction) / spread(gradients, direction), 0.25),
      };
    })
    .filter(({ width }) => width > 0 && width < Infinity);
  // A very narrow direction makes every coordinate seem narrow, and so all other directions wide.
  const hasRidge = candidates.some(({ width }) => width < 0.25);
  const found = candidates.filter(({ width }) => !hasRidge || width < 1);
  if (found.length === 0) return undefined;
  return {
    kind: "low-rank",
    entries: Float64Array.from(found.flatMap(({ direction }) => [...direction])),
    widths: Float64Array.from(found, ({ width }) => width),
  };
}
