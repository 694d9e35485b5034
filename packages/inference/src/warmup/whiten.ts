// Whitens coordinates with the curvature at their origin.

import { cholesky, dot, fromSpectrum, invertLower, scaled, spectrum, transpose } from "@carom/core";
import type { Preconditioned } from "@carom/targets";
import { measureCurvature, measureStretches } from "./curvature.ts";

/** The most that one round may widen a direction, as a ratio of eigenvalues. */
const LEAST_EIGENVALUE = 1e-8;

interface Whitening {
  frame: Preconditioned;
  /** The log of the factor by which the unit volume grew. */
  logGrowth: number;
  /** Whether the coordinates were nearly white already. */
  settled: boolean;
}

/** A matrix W for which Wᵀ H W is the identity, with the log of its determinant. */
interface Root {
  entries: Float64Array;
  logGrowth: number;
}

/** It is ten times quicker than the spectrum, but needs H to be safely positive definite. */
function choleskyRoot(matrix: Float64Array, d: number): Root | undefined {
  const lower = cholesky(matrix, d);
  if (!lower) return undefined;
  const entries = transpose(invertLower(lower, d), d);
  if (!(dot(entries, entries) < 1 / LEAST_EIGENVALUE)) return undefined;
  let logGrowth = 0;
  for (let i = 0; i < d; i++) logGrowth += Math.log(entries[i * d + i]);
  return { entries, logGrowth };
}

function spectralRoot(matrix: Float64Array, d: number): Root {
  const { values, vectors } = spectrum(matrix, d);
  // Taking each eigenvalue's size makes the step go uphill at a saddle too.
  const widths = values.map((value) =>
    value === 0 ? 1 : 1 / Math.sqrt(Math.max(Math.abs(value), LEAST_EIGENVALUE)),
  );
  return { entries: fromSpectrum({ values: widths, vectors }), logGrowth: sumOfLogs(widths) };
}

function sumOfLogs(factors: Float64Array): number {
  return factors.reduce((sum, factor) => sum + Math.log(factor), 0);
}

export function whiten(frame: Preconditioned): Whitening | undefined {
  const curvature = measureCurvature(frame);
  if (!curvature) return undefined;
  const d = frame.dimension;
  const { stretches, matrix } = curvature;
  const { entries, logGrowth } = choleskyRoot(matrix, d) ?? spectralRoot(matrix, d);
  for (let i = 0; i < d; i++) matrix[i * d + i] -= 0.5;
  return {
    frame: frame.refined(new Float64Array(d), {
      kind: "dense",
      entries: scaled(entries, stretches),
    }),
    logGrowth: logGrowth + sumOfLogs(stretches),
    // Every eigenvalue was above a half.
    settled: cholesky(matrix, d) !== undefined,
  };
}

export function whitenAxes(frame: Preconditioned): Whitening | undefined {
  const entries = measureStretches(frame);
  return (
    entries && {
      frame: frame.refined(new Float64Array(frame.dimension), { kind: "diagonal", entries }),
      logGrowth: sumOfLogs(entries),
      settled: true,
    }
  );
}
