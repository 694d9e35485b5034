// Estimates a better metric from a window of draws and their gradients.
//
// For a Gaussian the covariance of the draws is Σ and that of the gradients is Σ⁻¹, and the matrix
// geometric mean of the first with the inverse of the second gives Σ from any d + 1 points at all,
// mixed or not. nutpie adapts its mass matrix in this way.

import { allFinite, dot, dotAt, fromSpectrum, geometricMean, power, spectrum } from "@carom/core";
import { mean } from "@carom/diagnostics";
import type { Factor } from "@carom/targets";
import { METRIC } from "./constants.ts";
import { blockFactor, type Shape } from "./curvature.ts";
import { lowRankFactor } from "./low-rank.ts";

export interface Window {
  /** For each coordinate, its values over the window. */
  positions: Float64Array[];
  gradients: Float64Array[];
}

export interface Estimate {
  changes: Factor[];
  /** The largest factor by which a direction is widened or narrowed. */
  size: number;
}

/** Centres a series, and reins in any outlier: one visit to a steep wall must not set the scale. */
function centred(series: Float64Array): Float64Array {
  const sorted = series.toSorted();
  const trimmed = Math.floor(series.length / 20);
  const [low, high] = [sorted[trimmed], sorted[series.length - 1 - trimmed]];
  const reach = high - low || Infinity;
  const reined = sorted;
  for (let n = 0; n < series.length; n++)
    reined[n] = Math.max(low - reach, Math.min(high + reach, series[n]));
  const centre = mean(reined);
  for (let n = 0; n < series.length; n++) reined[n] -= centre;
  return reined;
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
      const correlation =
        dotAt(series[i], 0, series[j], 0, series[i].length) / lengths[i] / lengths[j] || 0;
      matrix[i * d + j] = matrix[j * d + i] = kept * correlation * scales[i] * scales[j];
    }
  }
  return matrix;
}

function largestFactor(factors: Float64Array): number {
  return factors.reduce((most, factor) => Math.max(most, factor, 1 / factor), 1);
}

/** What is left to whiten once each coordinate has been stretched. */
function denseRest(window: Window, among?: Int32Array): Estimate | undefined {
  const [positions, gradients] = [window.positions, window.gradients].map((all) =>
    among ? Array.from(among, (i) => all[i]) : all,
  );
  const d = positions.length;
  if (d === 0) return undefined;
  // Once stretched, a coordinate and its gradient have the same spread: their geometric mean.
  const spreads = Float64Array.from(positions, (x, i) => {
    const product = (dot(x, x) / x.length) * (dot(gradients[i], gradients[i]) / x.length);
    return Math.max(0.1, Math.min(1e3, power(product, 0.25))) || 1;
  });
  const covariance = geometricMean(
    scaledCorrelation(positions, spreads),
    scaledCorrelation(gradients, spreads),
    d,
  );
  if (!covariance) return undefined;
  const { values, vectors } = spectrum(covariance, d);
  const widths = values.map(Math.sqrt);
  const entries = fromSpectrum({ values: widths, vectors });
  return allFinite(entries)
    ? {
        changes: [blockFactor(entries, window.positions.length, among)],
        size: largestFactor(widths),
      }
    : undefined;
}

function lowRankRest(
  { positions, gradients }: Window,
  stretches: Float64Array,
): Estimate | undefined {
  const draws = [...positions[0].keys()];
  const factor = lowRankFactor(
    draws.map((n) => stretches.map((stretch, i) => positions[i][n] / stretch)),
    draws.map((n) => stretches.map((stretch, i) => gradients[i][n] * stretch)),
  );
  return factor && { changes: [factor], size: largestFactor(factor.widths) };
}

/**
 * Between walls a gradient can hold still however narrow the posterior is. So a stretch goes no
 * further than either the gradient's size or the spread of the draws allows.
 */
function stretchOf(x: Float64Array, centredGradient: Float64Array, gradient: Float64Array): number {
  const square = dot(x, x);
  if (square === 0) return 1;
  const against = (g: Float64Array): number => power(square / dot(g, g), 0.25);
  const bySize = Number.isFinite(against(gradient)) ? against(gradient) : 0;
  const stretch = Math.min(
    against(centredGradient),
    Math.max(bySize, 3 * Math.sqrt(square / x.length)),
  );
  return Math.max(1 / METRIC.mostStretch, Math.min(METRIC.mostStretch, stretch)) || 1;
}

export function estimateScale(raw: Window, { kind, among }: Shape): Estimate {
  const window = { positions: raw.positions.map(centred), gradients: raw.gradients.map(centred) };
  const stretches = Float64Array.from(window.positions, (x, i) =>
    stretchOf(x, window.gradients[i], raw.gradients[i]),
  );
  const rest =
    kind === "dense" || kind === "columns"
      ? denseRest(window, among)
      : kind === "low-rank"
        ? lowRankRest(window, stretches)
        : undefined;
  return {
    changes: [{ kind: "diagonal", entries: stretches }, ...(rest?.changes ?? [])],
    size: Math.max(largestFactor(stretches), rest?.size ?? 1),
  };
}
