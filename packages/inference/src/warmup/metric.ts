// Adapts the metric over growing windows of a chain's draws, until it holds still.

import { addScaled, dot, power, type Random } from "@carom/core";
import { mean } from "@carom/diagnostics";
import {
  type CompiledTarget,
  type Factor,
  hyperparametersOf,
  Preconditioned,
  Scale,
} from "@carom/targets";
import { differencedGradient } from "../checks/gradient.ts";
import { toScale } from "../preconditioner.ts";
import type { Settings } from "../settings.ts";
import { type Candidate, type Place, Walker } from "../walker.ts";
import { METRIC } from "./constants.ts";
import { evaluationBudget } from "./cost.ts";
import type { Shape } from "./curvature.ts";
import { estimateScale, type Window } from "./estimate.ts";
import { leavesOut } from "./mode.ts";
import { disperse, inFrame } from "./place.ts";
import { type Coordinates, coordinatesOf, frameAt, stage, type Warmup } from "./plan.ts";
import { isUsable } from "./start.ts";

/** Plain data: a chain's position in whitened coordinates. */
interface Spot {
  frame: Coordinates;
  position: Float64Array;
}

export interface Metric extends Spot {
  /** The Laplace approximation, if the user asked for poorer coordinates. */
  guide?: Coordinates;
  /** The coordinates whose scale never stopped growing. */
  growing: number[];
}

const spotOf = ({ frame, position }: Place): Spot => ({ frame: coordinatesOf(frame), position });

export function placeOf(target: CompiledTarget, { frame, position }: Spot): Place {
  return { frame: frameAt(target, frame), position };
}

/** The best shape of metric that this target's size allows. */
function fullShape(d: number, precondition?: Settings["precondition"]): Shape {
  return { kind: d <= METRIC.mostDense || precondition === "dense" ? "dense" : "low-rank" };
}

/** The shape of the Laplace approximation and of the first window, for which a map's effects are taken to be white. */
export function shapeFor(
  { dimension: d, map }: CompiledTarget,
  precondition?: Settings["precondition"],
): Shape {
  const among = map?.effects.length ? hyperparametersOf(map, d) : undefined;
  return among && among.length <= METRIC.mostColumns && precondition !== "dense"
    ? { kind: "columns", among }
    : fullShape(d, precondition);
}

/** `reach` lengthens the time between the window's draws. */
function collect(walker: Walker, count: number, reach: number, isMisled: boolean): Window {
  const { chain, frame } = walker;
  const series = (): Float64Array[] => Array.from(chain.position, () => new Float64Array(count));
  const window = { positions: series(), gradients: series() };
  const gradient = new Float64Array(frame.dimension);
  // This first stretch may still be a transient, and is left out.
  const time = reach * walker.strideTime(Math.ceil((reach * count) / 5));
  for (let n = 0; n < count; n++) {
    walker.advance(time, 20 * reach * (frame.dimension + 2));
    if (isMisled) differencedGradient(frame, chain.position, gradient);
    else frame.gradient(chain.position, gradient);
    for (let i = 0; i < gradient.length; i++) {
      window.positions[i][n] = chain.position[i];
      window.gradients[i][n] = gradient[i];
    }
  }
  return window;
}

/** The walker's position, in coordinates that are centred on the window and rescaled. */
function recentred({ frame, chain }: Walker, { positions }: Window, changes: Factor[]): Place {
  const centre = Float64Array.from(positions, mean);
  const position = new Scale(centre.length, changes).solve(
    chain.position.map((entry, i) => entry - centre[i]),
  );
  const next = frame.refined(centre, ...changes);
  // Rounding can carry a point over a wall that it was touching.
  if (isUsable(next, position)) return { frame: next, position };
  return { frame: frame.refined(chain.position, ...changes), position: position.fill(0) };
}

function runWindows(
  warmup: Warmup,
  first: Spot,
  shapes: Shape[],
  candidate: Candidate,
  isMisled: boolean,
): Metric {
  const { target } = warmup;
  const { draws, growth } = METRIC;
  let spot = first;
  let coupled: number | undefined;
  for (let k = 0, effort = 0; k < METRIC.windows && effort < evaluationBudget(target); k++) {
    const shape = shapes[k] ?? shapes[shapes.length - 1];
    coupled = shape.kind === "dense" ? target.dimension : shape.among?.length;
    const found = stage(warmup, `window ${k} of ${candidate.sampler.name}`, (random) => {
      const walker = new Walker(candidate, placeOf(target, spot), random);
      const count = coupled ? (draws + coupled) * growth.dense ** k : draws * growth.other ** k;
      const window = collect(walker, Math.ceil(count), power(growth.reach, k), isMisled);
      const { changes, size } = estimateScale(window, shape);
      const shift = window.positions.reduce((most, x) => Math.max(most, Math.abs(mean(x))), 0);
      return {
        spot: spotOf(recentred(walker, window, changes)),
        isSettled: size < METRIC.settled && shift < METRIC.shift,
        effort: walker.effort,
      };
    });
    spot = found.spot;
    effort += found.effort;
    if (found.isSettled) return { ...spot, growing: [] };
  }
  // The cheaper kinds take several windows to find even a proper ridge, so their growth shows nothing.
  if (!coupled) return { ...spot, growing: [] };
  const [before, after] = [first, spot].map(({ frame }) =>
    frameAt(target, frame).scale.marginals(),
  );
  return {
    ...spot,
    growing: [...after.keys()].filter((i) => after[i] > METRIC.runaway * before[i]),
  };
}

/**
 * Whether draws from a frame's Gaussian have the gradients that it would give them. The mean square of the
 * difference is the Fisher divergence, and no direction's precision is out by more than its root.
 */
export function isNearlyGaussian(frame: Preconditioned, random: Random): boolean {
  const [point, error] = [0, 1].map(() => new Float64Array(frame.dimension));
  let allowance = METRIC.probes * (1 - 1 / METRIC.settled ** 2) ** 2;
  for (let k = 0; k < METRIC.probes && allowance > 0; k++) {
    if (!Number.isFinite(frame.gradient(random.fillNormal(point), error))) return false;
    addScaled(error, 1, point, error);
    allowance -= dot(error, error);
  }
  return allowance > 0;
}

/** `candidate` makes the draws. If the gradient `isMisled`, differences of the density stand in for it. */
export function adaptMetric(
  warmup: Warmup,
  mode: Coordinates,
  candidate: Candidate,
  isMisled = false,
): Metric {
  const { target, settings } = warmup;
  const { precondition } = settings;
  const d = target.dimension;
  const laplace = frameAt(target, mode);
  const begin = (scale?: Scale): Spot =>
    stage(warmup, "first draw", (random) => {
      const place = disperse(laplace, random);
      return spotOf(scale ? inFrame(place, new Preconditioned(target, mode.centre, scale)) : place);
    });
  if (precondition === "none" || typeof precondition === "object")
    return {
      ...begin(precondition === "none" ? new Scale(d) : toScale(precondition)),
      growing: [],
      guide: mode,
    };

  const best = shapeFor(target, precondition);
  const shape =
    precondition === "auto" || precondition === "sparse" ? best : { kind: precondition };
  const isPoorer = shape.kind !== best.kind && best.kind !== "low-rank";
  const first = begin(
    isPoorer ? new Scale(d, [{ kind: "diagonal", entries: laplace.scale.marginals() }]) : undefined,
  );
  const needsNoWindow =
    shape.kind === best.kind &&
    !isMisled &&
    !target.spec.hasSteps &&
    stage(warmup, "Laplace test", (random) => isNearlyGaussian(laplace, random));
  if (needsNoWindow) return { ...first, growing: [] };
  // If one window does not settle it, then a map that is not exact has left its effects correlated.
  const mayWiden =
    shape.among && !target.map?.isExact && (d <= METRIC.mostDense || target.map?.isLinear);
  const shapes = mayWiden ? [shape, fullShape(d)] : [shape];
  const adapted = runWindows(warmup, first, shapes, candidate, isMisled);
  // Chains that all began in a minor mode would agree with each other, and be wrong.
  const isTrapped =
    adapted.growing.length === 0 &&
    stage(warmup, "minor mode", (random) =>
      leavesOut(frameAt(target, adapted.frame), laplace, random),
    );
  return {
    ...(isTrapped ? { ...first, growing: [] } : adapted),
    guide: isPoorer ? mode : undefined,
  };
}
