// Finds the mode by damped Newton steps, and with it the Laplace approximation.
//
// Each Hessian is measured in the coordinates that the last one whitened. So a condition number
// beyond double precision is taken apart over several rounds, and no eigenvalue is ever floored in
// the user's units.

import { dot, type Random, type Target } from "@carom/core";
import { Preconditioned } from "@carom/targets";
import { leadsHome } from "./basin.ts";
import { HOP, MODE } from "./constants.ts";
import { type Shape, whiten } from "./curvature.ts";
import { hop } from "./hop.ts";
import { logDensityAt, optimise } from "./optimise.ts";
import { rationed } from "./ration.ts";

interface Approximation {
  frame: Preconditioned;
  /** The log of the mass that its Gaussian seems to hold, up to a constant. */
  score: number;
}

function trialPoints(dimension: number, random: Random): Float64Array[] {
  return Array.from({ length: MODE.trials }, () => random.fillNormal(new Float64Array(dimension)));
}

function medianLogDensity(target: Target, points: Float64Array[]): number {
  return Float64Array.from(points, (point) => logDensityAt(target, point)).sort()[
    points.length >> 1
  ];
}

/**
 * A centred hierarchy's mode can be a spike with no mass, so each round's Gaussian is scored by the mass
 * that it seems to hold, as in Pathfinder (Zhang, Carpenter, Gelman and Vehtari, 2022), and the best is returned.
 */
function approximate(
  target: Target,
  start: Float64Array,
  shape: Shape,
  trials: Float64Array[],
  mostRounds = Infinity,
): Approximation {
  const { steps, rounds, patience } = shape.kind === "dense" ? MODE.newton : MODE.quasiNewton;
  let frame = new Preconditioned(target, start);
  let chosen = frame;
  let [logVolume, bestScore, bestPeak] = [0, -Infinity, -Infinity];
  // The search ends once `patience` rounds in a row have found no better approximation.
  for (
    let round = 0, idle = 0;
    round < Math.min(rounds, mostRounds) && idle <= patience;
    round++, idle++
  ) {
    const whitening = whiten(frame, shape);
    if (!whitening) break;
    frame = whitening.frame;
    logVolume += whitening.logGrowth;

    const peak = target.logDensity(frame.centre) + logVolume;
    const score = medianLogDensity(frame, trials) + logVolume;
    // Scores are noisy, and among near ties the later round is the better whitened.
    if (score > bestScore - 1) chosen = frame;
    if (score > bestScore || peak > bestPeak) idle = 0;
    bestScore = Math.max(bestScore, score);
    bestPeak = Math.max(bestPeak, peak);

    const step = optimise(frame, steps);
    if (step) frame = frame.refined(step);
    else if (whitening.settled) break;
  }
  return { frame: chosen, score: bestScore };
}

/**
 * Searches from one start after another, until two agree. The first mode is kept unless another holds
 * vastly more mass: a chain should escape a minor mode, but not hide a true second one.
 */
export function findMode(
  target: Target,
  starts: Iterable<Float64Array>,
  shape: Shape,
  random: Random,
): Preconditioned {
  const trials = trialPoints(target.dimension, random);
  let best: Approximation | undefined;
  for (const start of starts) {
    if (best && leadsHome(target, best.frame, best.frame.centre, start, shape.among, true)) break;
    const found = approximate(target, start, shape, trials);
    if (!best || found.score > best.score + MODE.negligible) best = found;
    else if (found.score > best.score - MODE.negligible) break;
  }
  return (best as Approximation).frame;
}

function searchBriefly(
  target: Target,
  start: Float64Array,
  shape: Shape,
  trials: Float64Array[],
): Approximation {
  return approximate(
    rationed(target, MODE.solverSteps.brief),
    start,
    shape,
    trials,
    MODE.briefRounds,
  );
}

/**
 * As `findMode`, where two starts may well agree on a minor mode. It searches briefly from all of them, and then from
 * along a tempered walk away from the best mode, unless all were as good as each other. It goes on from the best.
 */
export function findMainMode(
  target: Target,
  starts: Iterable<Float64Array>,
  shape: Shape,
  random: Random,
): Preconditioned {
  const trials = trialPoints(target.dimension, random);
  const [first, ...others] = [...starts].map((start) =>
    searchBriefly(target, start, shape, trials),
  );
  let best = others.reduce((a, b) => (b.score > a.score ? b : a), first);
  let reached = best.frame.centre;
  const isAgreed = [first, ...others].every(({ score }) => score > best.score - MODE.negligible);
  for (const temperature of isAgreed ? [] : HOP.temperatures) {
    const { scale } = best.frame;
    const about = new Preconditioned(rationed(target, MODE.solverSteps.brief), reached, scale);
    reached = about.locate(hop(about, temperature, random, shape.among)).slice();
    const found = searchBriefly(target, reached, shape, trials);
    if (found.score > best.score) best = found;
  }
  // A brief search may stop short of its mode, so the two are compared only once they are finished.
  const finish = ({ frame }: Approximation): Approximation =>
    approximate(rationed(target, MODE.solverSteps.whole), frame.centre, shape, trials);
  const greatest = finish(best);
  const own = best !== first && first.score > best.score - 2 * MODE.negligible && finish(first);
  const { frame } = own && own.score > greatest.score - MODE.negligible ? own : greatest;
  return new Preconditioned(target, frame.centre, frame.scale);
}

/** Whether a brief search from this start finds nothing with a share worth having of a known mode's mass. */
export function isMinorStart(
  target: Target,
  start: Float64Array,
  shape: Shape,
  mode: Preconditioned,
  random: Random,
): boolean {
  const trials = trialPoints(target.dimension, random);
  const known = medianLogDensity(mode, trials) + mode.scale.logVolume();
  return searchBriefly(target, start, shape, trials).score < known - MODE.negligible;
}

/** Whether a later frame has shrunk into a minor mode, and left out one that holds a fair share of the mass. */
export function leavesOut(later: Preconditioned, mode: Preconditioned, random: Random): boolean {
  const z = later.coordinatesOf(mode.centre);
  if (dot(z, z) < 100 + 10 * z.length) return false;
  const trials = trialPoints(z.length, random);
  const [kept, left] = [later, mode].map(
    (frame) => medianLogDensity(frame, trials) + frame.scale.logVolume(),
  );
  return left > kept - MODE.negligible / 3;
}
