// Estimates a better scale from a window of draws and their gradients.
//
// For a Gaussian the covariance of the draws is Σ and that of the gradients is Σ⁻¹, and the matrix
// geometric mean of the first with the inverse of the second gives Σ from any d + 1 points at all,
// mixed or not. nutpie adapts its mass matrix in this way.

import {
  cholesky,
  dot,
  fromSpectrum,
  invertLower,
  multiply,
  spectrum,
  transpose,
} from "@carom/core";
import { mean } from "@carom/diagnostics";
import type { Scale } from "@carom/targets";

export interface Window {
  /** For each coordinate, its values over the window. */
  positions: Float64Array[];
  gradients: Float64Array[];
}

export interface Estimate {
  change: Scale;
  /** The largest factor by which a direction is widened or narrowed. */
  size: number;
}

/** The most that one window may rescale a coordinate, which matters where gradients don't vary. */
const MOST_STRETCH = 30;

/** Centres a series, and reins in any outlier: one visit to a steep wall must not set the scale. */
function centred(series: Float64Array): Float64Array {
  const sorted = series.toSorted();
  const trimmed = Math.floor(series.length / 20);
  const [low, high] = [sorted[trimmed], sorted[series.length - 1 - trimmed]];
  const reach = high - low || Infinity;
  const reined = series.map((x) => Math.max(low - reach, Math.min(high + reach, x)));
  const centre = mean(reined);
  return reined.map((x) => x - centre);
}

/** The correlation matrix, shrunk toward the identity, with each row and column scaled. */
function scaledCorrelation(series: Float64Array[], scales: Float64Array): Float64Array {
  const d = series.length;
  const kept = series[0].length / (series[0].length + 1 + d / 10);
  const lengths = series.map((values) => Math.sqrt(dot(values, values)));
  const matrix = new Float64Array(d * d);
  for (let i = 0; i < d; i++) {
    matrix[i * d + i] = scales[i] * scales[i];
    for (let j = 0; j < i; j++) {
      const correlation = dot(series[i], series[j]) / lengths[i] / lengths[j] || 0;
      matrix[i * d + j] = matrix[j * d + i] = kept * correlation * scales[i] * scales[j];
    }
  }
  return matrix;
}

/** The Σ for which Σ G Σ = C. With G = R Rᵀ it is R⁻ᵀ (Rᵀ C R)^½ R⁻¹. */
function geometricMean(c: Float64Array, g: Float64Array, d: number): Float64Array | undefined {
  const r = cholesky(g, d);
  if (!r) return undefined;
  const sandwich = (middle: Float64Array, side: Float64Array): Float64Array =>
    multiply(multiply(transpose(side, d), middle, d), side, d);
  const { values, vectors } = spectrum(sandwich(c, r), d);
  const root = fromSpectrum({ values: values.map((value) => Math.sqrt(Math.abs(value))), vectors });
  return sandwich(root, invertLower(r, d));
}

function largestFactor(factors: Float64Array): number {
  return factors.reduce((most, factor) => Math.max(most, factor, 1 / factor), 1);
}

export function estimateScale(window: Window, kind: Scale["kind"]): Estimate {
  const positions = window.positions.map(centred);
  const gradients = window.gradients.map(centred);
  const d = positions.length;
  const ratios = Float64Array.from(
    positions,
    (x, i) => dot(x, x) / dot(gradients[i], gradients[i]),
  );
  const stretches = ratios.map((ratio) =>
    ratio > 0 && ratio < Infinity
      ? Math.max(1 / MOST_STRETCH, Math.min(MOST_STRETCH, ratio ** 0.25))
      : 1,
  );
  const diagonal: Estimate = {
    change: { kind: "diagonal", entries: stretches },
    size: largestFactor(stretches),
  };
  if (kind === "diagonal") return diagonal;

  // Once stretched, a coordinate and its gradient have the same spread: their geometric mean.
  const spreads = Float64Array.from(positions, (x, i) => {
    const product = (dot(x, x) / x.length) * (dot(gradients[i], gradients[i]) / x.length);
    return Math.max(0.1, Math.min(1e3, product ** 0.25)) || 1;
  });
  const covariance = geometricMean(
    scaledCorrelation(positions, spreads),
    scaledCorrelation(gradients, spreads),
    d,
  );
  if (!covariance) return diagonal;
  const { values, vectors } = spectrum(covariance, d);
  const widths = values.map(Math.sqrt);
  const entries = fromSpectrum({ values: widths, vectors }).map(
    (entry, at) => entry * stretches[Math.floor(at / d)],
  );
  if (!entries.every(Number.isFinite)) return diagonal;
  return {
    change: { kind: "dense", entries },
    size: Math.max(diagonal.size, largestFactor(widths)),
  };
}
