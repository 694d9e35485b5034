// Climbs to the mode by damped Newton steps, whitening the coordinates as it goes.
//
// Each Hessian is measured in the coordinates that the last one whitened. So a condition number
// beyond double precision is taken apart over several rounds, and no eigenvalue is ever floored in
// the user's units.

import { dot, fromSpectrum, type Random, spectrum, type Target } from "@carom/core";
import { Preconditioned, unitScale } from "@carom/targets";
import { measureCurvature } from "./curvature.ts";

const MOST_ROUNDS = 200;
/** The climb ends after this many rounds that find no better approximation. */
const PATIENCE = 20;
/** The most that one round may widen a direction, as a ratio of eigenvalues. */
const LEAST_EIGENVALUE = 1e-8;

interface Whitening {
  frame: Preconditioned;
  /** The log of the factor by which the unit volume grew. */
  logGrowth: number;
  /** Whether the coordinates were nearly white already. */
  settled: boolean;
}

function whiten(frame: Preconditioned): Whitening | undefined {
  const curvature = measureCurvature(frame);
  if (!curvature) return undefined;
  const d = frame.dimension;
  const { stretches, matrix } = curvature;
  const { values, vectors } = spectrum(matrix, d);
  // Taking each eigenvalue's size makes the step go uphill at a saddle too.
  const widths = values.map((value) =>
    value === 0 ? 1 : 1 / Math.sqrt(Math.max(Math.abs(value), LEAST_EIGENVALUE)),
  );
  const root = fromSpectrum({ values: widths, vectors });
  const entries = root.map((entry, at) => entry * stretches[Math.floor(at / d)]);
  return {
    frame: frame.refined(new Float64Array(d), { kind: "dense", entries }),
    logGrowth: [...widths, ...stretches].reduce((sum, factor) => sum + Math.log(factor), 0),
    settled: values.every((value) => value > 0.5),
  };
}

/** A multiple of `direction` that raises the log density above `level`, or undefined. */
function lineSearch(
  target: Target,
  direction: Float64Array,
  level: number,
): Float64Array | undefined {
  const at = (size: number): Float64Array => direction.map((entry) => size * entry);
  const height = (size: number): number => {
    const value = target.logDensity(at(size));
    return Number.isFinite(value) ? value : -Infinity;
  };
  let size = 1;
  let reached = height(size);
  const factor = reached > level && height(2) > reached ? 2 : 0.5;
  for (let k = 0; k < 100; k++) {
    const next = height(size * factor);
    if (reached > level && next <= reached) break;
    [size, reached] = [size * factor, next];
  }
  return reached > level ? at(size) : undefined;
}

/** The median log density at the given points. */
function typicalHeight(target: Target, points: Float64Array[]): number {
  const heights = Float64Array.from(points, (point) => {
    const value = target.logDensity(point);
    return Number.isFinite(value) ? value : -Infinity;
  });
  return heights.sort()[points.length >> 1];
}

/**
 * Coordinates in which the target is roughly a standard Gaussian. A hierarchical model's mode can
 * be a spike with no mass, so each round's Gaussian is scored by the mass that it seems to hold,
 * as in Pathfinder (Zhang, Carpenter, Gelman and Vehtari, 2022), and the best is returned.
 */
export function approximate(target: Target, start: Float64Array, random: Random): Preconditioned {
  const d = target.dimension;
  const [origin, gradient] = [new Float64Array(d), new Float64Array(d)];
  const trials = Array.from({ length: 7 }, () => random.fillNormal(new Float64Array(d)));
  let frame = new Preconditioned(target, start, unitScale(d));
  let chosen = frame;
  let logVolume = 0;
  let bestScore = -Infinity;
  let bestPeak = -Infinity;

  for (let round = 0, idle = 0; round < MOST_ROUNDS && idle < PATIENCE; round++, idle++) {
    const whitening = whiten(frame);
    if (!whitening) break;
    frame = whitening.frame;
    logVolume += whitening.logGrowth;

    const level = frame.gradient(origin, gradient);
    const score = typicalHeight(frame, trials) + logVolume;
    // Scores are noisy, and among near ties the later round is the better whitened.
    if (score > bestScore - 1) chosen = frame;
    if (score > bestScore || level + logVolume > bestPeak) idle = 0;
    bestScore = Math.max(bestScore, score);
    bestPeak = Math.max(bestPeak, level + logVolume);

    const step = dot(gradient, gradient) < 0.01 ? undefined : lineSearch(frame, gradient, level);
    if (step) frame = frame.refined(step);
    else if (whitening.settled) break;
  }
  return chosen;
}
