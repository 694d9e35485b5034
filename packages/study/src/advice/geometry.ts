// The Gaussian with a posterior's own mean and covariance, and how far the posterior is from it.

import {
  addScaled,
  CaromError,
  cholesky,
  dot,
  invertLower,
  multiplyTransposed,
  multiplyVector,
  principalAxes,
  row,
  spectrum,
  transpose,
} from "@carom/core";
import { rhat } from "@carom/diagnostics";
import type { Exploration } from "@carom/inference";
import type { Shape } from "@carom/theory";

export interface Geometry {
  /** In the model's own coordinates, widest first. */
  raw: Shape;
  /** With each coordinate divided by its standard deviation. */
  standardised: Shape;
  deviations: Float64Array;
  /**
   * In whitened coordinates z a Gaussian's gradient is −z. This is the mean square of the
   * difference from that, along the direction in which it is largest.
   */
  departure: number;
  /** That direction, in standardised coordinates. */
  departing: Float64Array;
  worstRhat: number;
}

function secondMoments(vectors: Float64Array[]): Float64Array {
  const series = Array.from(vectors[0], (_, i) =>
    Float64Array.from(vectors, (vector) => vector[i]),
  );
  return Float64Array.from(series.flatMap((a) => series.map((b) => dot(a, b) / a.length)));
}

export function geometryOf({ frame, positions, gradients }: Exploration, chains: number): Geometry {
  const d = frame.dimension;
  const centre = new Float64Array(d);
  for (const position of positions) addScaled(centre, 1 / positions.length, position, centre);
  const offsets = positions.map((position) => position.map((entry, i) => entry - centre[i]));
  const lower = cholesky(secondMoments(offsets), d);
  if (!lower) {
    throw new CaromError(
      "run-failed",
      "The chains did not move in every direction, so the scales can't be found. Run carom sample, and read its warnings.",
    );
  }
  // The covariance is F Fᵀ. It is never formed, since it would lose the narrow directions.
  const columns = transpose(lower, d);
  for (let j = 0; j < d; j++) frame.scale.apply(row(columns, j, d));
  const factor = transpose(columns, d);
  const deviations = centre.map((_, i) => Math.hypot(...row(factor, i, d)));
  const scaled = factor.map((entry, at) => entry / deviations[Math.floor(at / d)]);

  const inverse = invertLower(lower, d);
  const residuals = offsets.map((offset, n) => {
    const [z, gradient] = [new Float64Array(d), new Float64Array(d)];
    multiplyVector(inverse, offset, z);
    multiplyTransposed(lower, gradients[n], gradient);
    return z.map((entry, i) => entry + gradient[i] || 0);
  });
  const { values, vectors } = spectrum(secondMoments(residuals), d);
  const worst = values.indexOf(Math.max(...values));
  const departing = new Float64Array(d);
  multiplyVector(scaled, row(transpose(vectors, d), worst, d), departing);

  const length = positions.length / chains;
  const rhats = centre.map((_, i) =>
    rhat(
      Array.from({ length: chains }, (_, k) =>
        positions.slice(k * length, (k + 1) * length).map((each) => each[i]),
      ),
    ),
  );
  return {
    raw: principalAxes(factor, d),
    standardised: principalAxes(scaled, d),
    deviations,
    // The sample covariance's own error adds about this much.
    departure: Math.max(0, values[worst] - (8 * d) / positions.length),
    departing,
    worstRhat: Math.max(...rhats),
  };
}
