// Climbs to the mode by damped Newton steps, whitening the coordinates as it goes.
//
// Each Hessian is measured in the coordinates that the last one whitened. So a condition number
// beyond double precision is taken apart over several rounds, and no eigenvalue is ever floored in
// the user's units.

import { dot, type Random, type Target } from "@carom/core";
import { Preconditioned } from "@carom/targets";
import { leadsHome } from "./basin.ts";
import { climb, heightAt } from "./climb.ts";
import { whiten, whitenAxes } from "./whiten.ts";

/** A mode whose log mass is this far below another's is a trap, and no part of the posterior. */
const NEGLIGIBLE = 15;

interface Approximation {
  frame: Preconditioned;
  /** The log of the mass that its Gaussian seems to hold, up to a constant. */
  score: number;
}

/** With the diagonal alone, L-BFGS stands in for Newton, and each round does far more. */
const METHODS = {
  dense: { whiten, steps: 1, rounds: 200, patience: 20 },
  diagonal: { whiten: whitenAxes, steps: 30, rounds: 30, patience: 2 },
};

function trialPoints(dimension: number, random: Random): Float64Array[] {
  return Array.from({ length: 7 }, () => random.fillNormal(new Float64Array(dimension)));
}

/** The median log density at the given points. */
function typicalHeight(target: Target, points: Float64Array[]): number {
  return Float64Array.from(points, (point) => heightAt(target, point)).sort()[points.length >> 1];
}

/**
 * Coordinates in which the target is roughly a standard Gaussian. A hierarchical model's mode can
 * be a spike with no mass, so each round's Gaussian is scored by the mass that it seems to hold,
 * as in Pathfinder (Zhang, Carpenter, Gelman and Vehtari, 2022), and the best is returned.
 */
function approximate(
  target: Target,
  start: Float64Array,
  kind: keyof typeof METHODS,
  trials: Float64Array[],
): Approximation {
  const method = METHODS[kind];
  let frame = new Preconditioned(target, start);
  let chosen = frame;
  let logVolume = 0;
  let bestScore = -Infinity;
  let bestPeak = -Infinity;

  // The climb ends once `patience` rounds in a row have found no better approximation.
  for (let round = 0, idle = 0; round < method.rounds && idle <= method.patience; round++, idle++) {
    const whitening = method.whiten(frame);
    if (!whitening) break;
    frame = whitening.frame;
    logVolume += whitening.logGrowth;

    const peak = target.logDensity(frame.centre) + logVolume;
    const score = typicalHeight(frame, trials) + logVolume;
    // Scores are noisy, and among near ties the later round is the better whitened.
    if (score > bestScore - 1) chosen = frame;
    if (score > bestScore || peak > bestPeak) idle = 0;
    bestScore = Math.max(bestScore, score);
    bestPeak = Math.max(bestPeak, peak);

    const step = climb(frame, method.steps);
    if (step) frame = frame.refined(step);
    else if (whitening.settled) break;
  }
  return { frame: chosen, score: bestScore };
}

/**
 * Climbs from one start after another, until two reach the same height. The first summit is kept
 * unless another holds vastly more mass: a chain should escape a trap, but not hide a true second mode.
 */
export function bestApproximation(
  target: Target,
  starts: Iterable<Float64Array>,
  kind: keyof typeof METHODS,
  random: Random,
): Preconditioned {
  const trials = trialPoints(target.dimension, random);
  let best: Approximation | undefined;
  for (const start of starts) {
    if (best && leadsHome(target, best.frame, best.frame.centre, start, true)) break;
    const found = approximate(target, start, kind, trials);
    if (!best || found.score > best.score + NEGLIGIBLE) best = found;
    else if (found.score > best.score - NEGLIGIBLE) break;
  }
  return (best as Approximation).frame;
}

/** Whether a later frame has shrunk into a pocket, and left out a peak that holds a fair share of the mass. */
export function leavesOut(later: Preconditioned, peak: Preconditioned, random: Random): boolean {
  const z = later.coordinatesOf(peak.centre);
  if (dot(z, z) < 100 + 10 * z.length) return false;
  const trials = trialPoints(z.length, random);
  const [kept, left] = [later, peak].map(
    (frame) => typicalHeight(frame, trials) + frame.scale.logVolume(),
  );
  return left > kept - NEGLIGIBLE / 3;
}
