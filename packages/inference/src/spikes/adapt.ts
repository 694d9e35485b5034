// The stages of warm-up that run a sticky chain: the search among models, and the windows that tune it.

import { CaromError, type ModelMoves, type Random } from "@carom/core";
import { variance } from "@carom/diagnostics";
import { keepsPlanes, type RowsFactor, Scale, SpikedFrame } from "@carom/targets";
import { samplerFault } from "../plugins/fault.ts";
import { toScale } from "../preconditioner.ts";
import { type Candidate, Walker } from "../walker.ts";
import { COST, METRIC } from "../warmup/constants.ts";
import { type Coordinates, coordinatesOf, type Warmup } from "../warmup/plan.ts";
import { findStarts } from "../warmup/start.ts";
import { SEARCH, WINDOWS } from "./constants.ts";
import { firstMoves, tuneMoves } from "./moves.ts";
import { type Found, searchModels } from "./search.ts";
import { stretched, type Whitening, whitenAt } from "./whiten.ts";

/** Where the windows ended: the whitening transform with its moves, and a draw in the model's coordinates. */
export interface Adapted {
  frame: Coordinates;
  point: Float64Array;
}

/** The factor that the user's choice fixes, if it does. */
function givenFactor({ target, settings: { precondition } }: Warmup): RowsFactor | undefined {
  const unit = { kind: "diagonal", entries: new Float64Array(target.dimension).fill(1) } as const;
  if (precondition === "none") return unit;
  if (precondition === "auto" || precondition === "diagonal") return undefined;
  if (typeof precondition === "object" && !precondition.map) {
    const [factor = unit, other] = toScale(precondition).factors;
    if (!other && keepsPlanes(factor, target.spec.spikes as Int32Array)) return factor;
  }
  throw new CaromError(
    "invalid-option",
    "This preconditioner would mix the coefficients that have a spike-and-slab prior, so that none could be exactly 0. " +
      'Use precondition "auto", "diagonal" or "none", or one from a fit with the same prior.',
  );
}

function whiteningAt(
  warmup: Warmup,
  point: Float64Array,
  random: Random,
  last?: Whitening,
): Whitening {
  const factor = givenFactor(warmup);
  return factor
    ? { factor, funnels: [] }
    : whitenAt(warmup.target, warmup.settings, point, random, last?.factor.entries);
}

/** Coordinates in which the point is 0, but for those that may only be scaled. */
function frameAbout(
  { target }: Warmup,
  point: Float64Array,
  { factor, funnels }: Whitening,
  moves: ModelMoves,
): SpikedFrame {
  const scaled = [...moves.coordinates, ...funnels.map(({ coordinate }) => coordinate)];
  const offset = new Float64Array(point.length);
  for (const i of scaled) offset[i] = point[i] / factor.entries[i];
  new Scale(point.length, [factor]).apply(offset);
  const centre = point.map((value, i) => value - offset[i]);
  for (const i of scaled) centre[i] = 0;
  return new SpikedFrame(target, centre, factor, { moves, funnels });
}

export function walkerAt(
  candidate: Candidate,
  frame: SpikedFrame,
  point: Float64Array,
  random: Random,
): Walker {
  const walker = new Walker(candidate, { frame, position: frame.coordinatesOf(point) }, random);
  if (walker.chain.isSticky) return walker;
  throw samplerFault(
    candidate.sampler,
    'can\'t hold a parameter at exactly 0, as dist.spikeAndSlab needs. Use the sampler "auto", "zigzag" or "bps"',
  );
}

/** Enough evaluations for a stretch of this time with its sweeps, unless the whitening is far out. */
function allowance({ target }: Warmup, time: number): number {
  return time * (COST.draw.least + COST.draw.perCoordinate * target.dimension);
}

/** From the chain's own random start, or from the user's. */
export function search(
  warmup: Warmup,
  candidate: Candidate,
  isLarge: boolean,
  random: Random,
): Found {
  const { target, settings, chain } = warmup;
  const [start] = findStarts(target, settings.seed, chain);
  const moves = firstMoves(target.spec.spikes as Int32Array);
  const time = SEARCH.sweeps * moves.interval;
  let whitening: Whitening | undefined;
  const wander = (from: Float64Array): Float64Array => {
    whitening = whiteningAt(warmup, from, random, whitening);
    const walker = walkerAt(candidate, frameAbout(warmup, from, whitening, moves), from, random);
    walker.advance(time, allowance(warmup, time));
    return walker.locate().slice();
  };
  return searchModels(target, start, isLarge && !target.starter(chain), wander, random);
}

/** For each free coordinate, the geometric mean of its marginal width and of its conditional one, which its gradient gives. */
function stretches(frame: SpikedFrame, draws: Float64Array[]): Float64Array {
  const spikes = new Set(frame.pointMasses.moves.coordinates);
  const gradients = draws.map((draw) => {
    const gradient = new Float64Array(draw.length);
    frame.pointMasses.gradient(draw, frame.movingAt(draw), gradient);
    return gradient;
  });
  return new Float64Array(frame.dimension).map((_, i) => {
    if (spikes.has(i)) return 1;
    const [own, slopes] = [draws, gradients].map((series) =>
      variance(series.map((each) => each[i])),
    );
    const stretch = Math.sqrt(Math.sqrt(own / slopes)) || 1;
    return Math.max(1 / METRIC.mostStretch, Math.min(METRIC.mostStretch, stretch));
  });
}

export function adapt(
  warmup: Warmup,
  candidate: Candidate,
  start: Float64Array,
  random: Random,
): Adapted {
  let point = start;
  let whitening = whiteningAt(warmup, point, random);
  const first = frameAbout(
    warmup,
    point,
    whitening,
    firstMoves(warmup.target.spec.spikes as Int32Array),
  );
  let moves = tuneMoves(first, [first.coordinatesOf(point)], 1);
  for (const { length, looks } of WINDOWS.each) {
    const frame = frameAbout(warmup, point, whitening, moves);
    const walker = walkerAt(candidate, frame, point, random);
    const draws = Array.from({ length }, () => {
      walker.advance(WINDOWS.time, allowance(warmup, WINDOWS.time));
      return walker.chain.position.slice();
    });
    point = walker.locate().slice();
    moves = tuneMoves(frame, draws, looks);
    if (!givenFactor(warmup))
      whitening = { ...whitening, factor: stretched(whitening.factor, stretches(frame, draws)) };
  }
  return { frame: coordinatesOf(frameAbout(warmup, point, whitening, moves)), point };
}
