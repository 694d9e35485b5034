// Warm-up under a spike-and-slab prior. Such a posterior has no one mode or Laplace approximation, so it searches
// among models, whitens what it can without tilting the planes xᵢ = 0, tunes the moves between models, and thins.

import { CaromError, type ModelMoves, power, Random, type Sampler } from "@carom/core";
import { variance } from "@carom/diagnostics";
import { keepsPlanes, type RowsFactor, SpikedFrame } from "@carom/targets";
import { AUTO } from "../names.ts";
import { samplerFault } from "../plugins/fault.ts";
import { toScale } from "../preconditioner.ts";
import { samplerOptions } from "../settings.ts";
import { type Candidate, Walker } from "../walker.ts";
import { COST, METRIC, THINNING } from "../warmup/constants.ts";
import type { Chosen } from "../warmup/index.ts";
import {
  type Coordinates,
  coordinatesOf,
  frameAt,
  knobsOf,
  type Plan,
  stage,
  type Warmup,
} from "../warmup/plan.ts";
import { findStarts } from "../warmup/start.ts";
import { thin } from "../warmup/thinning.ts";
import { SEARCH, WINDOWS } from "./constants.ts";
import { firstMoves, tuneMoves } from "./moves.ts";
import { type Found, searchModels, startIn } from "./search.ts";
import { stretched, whitenAt } from "./whiten.ts";

/** The samplers that "auto" pilots. An event of theirs takes work only for the variables that are in the model. */
const CANDIDATES = ["bps", "zigzag"];

/** Where a window ended: its whitening transform with the moves, and a draw in the model's coordinates. */
interface Adapted {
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

function factorAt(
  warmup: Warmup,
  point: Float64Array,
  random: Random,
  last?: RowsFactor,
): RowsFactor {
  const hasRows = warmup.settings.precondition !== "diagonal";
  return givenFactor(warmup) ?? whitenAt(warmup.target, point, hasRows, random, last?.entries);
}

/** Coordinates in which the point's free coordinates are 0. */
function frameAbout(
  { target }: Warmup,
  point: Float64Array,
  factor: RowsFactor,
  moves: ModelMoves,
): SpikedFrame {
  const sparse = new Float64Array(point.length);
  for (const i of moves.coordinates) sparse[i] = point[i] / factor.entries[i];
  new SpikedFrame(target, sparse, factor, moves).scale.apply(sparse);
  const centre = point.map((value, i) => value - sparse[i]);
  for (const i of moves.coordinates) centre[i] = 0;
  return new SpikedFrame(target, centre, factor, moves);
}

function walkerAt(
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

/** Enough for a stretch of this time with its sweeps, unless the whitening is far out. */
function allowance({ target }: Warmup, time: number): number {
  return time * (COST.draw.least + COST.draw.perCoordinate * target.dimension);
}

/** From the chain's own random start, or from the user's. */
function search(
  warmup: Warmup,
  candidate: Candidate,
  size: "empty" | "large",
  random: Random,
): Found {
  const { target, settings, chain } = warmup;
  const [start] = findStarts(target, settings.seed, chain);
  const moves = firstMoves(target.spec.spikes as Int32Array);
  const time = SEARCH.sweeps * moves.interval;
  let factor: RowsFactor | undefined;
  const wander = (from: Float64Array): Float64Array => {
    factor = factorAt(warmup, from, random, factor);
    const walker = walkerAt(candidate, frameAbout(warmup, from, factor, moves), from, random);
    walker.advance(time, allowance(warmup, time));
    return walker.locate().slice();
  };
  const first = target.starter(chain) ? start : startIn(target, start, size, random);
  return searchModels(target, first, wander, random);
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
    const stretch = power(own / slopes, 0.25) || 1;
    return Math.max(1 / METRIC.mostStretch, Math.min(METRIC.mostStretch, stretch));
  });
}

function adapt(warmup: Warmup, candidate: Candidate, start: Float64Array, random: Random): Adapted {
  let point = start;
  let factor = factorAt(warmup, point, random);
  let moves = firstMoves(warmup.target.spec.spikes as Int32Array);
  moves = ((frame) => tuneMoves(frame, [frame.coordinatesOf(point)]))(
    frameAbout(warmup, point, factor, moves),
  );
  for (const length of WINDOWS.draws) {
    const frame = frameAbout(warmup, point, factor, moves);
    const walker = walkerAt(candidate, frame, point, random);
    const draws = Array.from({ length }, () => {
      walker.advance(WINDOWS.time, allowance(warmup, WINDOWS.time));
      return walker.chain.position.slice();
    });
    point = walker.locate().slice();
    moves = tuneMoves(frame, draws);
    if (!givenFactor(warmup)) factor = stretched(factor, stretches(frame, draws));
  }
  return { frame: coordinatesOf(frameAbout(warmup, point, factor, moves)), point };
}

function pilot(warmup: Warmup, adapted: Adapted, candidate: Candidate, cap: number): Plan {
  const { target } = warmup;
  const { sampler, options, bounds } = candidate;
  return stage(warmup, `sticky pilot of ${sampler.name}`, (random) => {
    const frame = frameAt(target, adapted.frame) as SpikedFrame;
    const walker = walkerAt(candidate, frame, adapted.point, random);
    const moving = frame.movingAt(walker.chain.position);
    const { dimension, names } = target;
    const operations =
      frame.density.operations(moving) + COST.script.call + COST.script.coordinate * moving.count;
    const { spacing } = thin(walker, { dimension, names, operations, map: undefined }, cap);
    return {
      sampler: sampler.name,
      options,
      bounds,
      preconditioner: adapted.frame.factors,
      frame: adapted.frame,
      anchor: walker.locate().slice(),
      knobs: walker.knobs,
      spacing,
      operationsPerDraw: spacing.effortPerDraw * operations,
      runaways: [],
    };
  });
}

export function warmUpSticky(warmup: Warmup, named: (name: string) => Sampler): Chosen {
  const { settings } = warmup;
  const isAuto = settings.sampler === AUTO;
  const candidates = (isAuto ? CANDIDATES : [settings.sampler]).map((name) => ({
    sampler: named(name),
    options: samplerOptions(named(name), settings.options),
    bounds: settings.bounds,
  }));
  const [empty, large] = (["empty", "large"] as const).map((size) =>
    stage(warmup, `search from the ${size} model`, (random) =>
      search(warmup, candidates[0], size, random),
    ),
  );
  const { point } = large.logMass > empty.logMass + SEARCH.gain ? large : empty;
  const adapted = stage(warmup, "sticky windows", (random) =>
    adapt(warmup, candidates[0], point, random),
  );

  const plans: Plan[] = [];
  for (const candidate of candidates) {
    // Each is given only as much work as might let it win.
    const cap = plans[0]?.spacing.capped === false ? 2 * plans[0].spacing.effortPerEss : Infinity;
    plans.push(pilot(warmup, adapted, candidate, cap));
  }
  const [plan] = plans.toSorted(
    ({ spacing: a }, { spacing: b }) => +a.capped - +b.capped || a.effortPerEss - b.effortPerEss,
  );
  if (!isAuto) return { plan };
  const costs = plans.map(
    ({ sampler, spacing }) =>
      `${sampler} took ${spacing.capped ? "over " : ""}${Math.round(spacing.effortPerEss)}`,
  );
  const reason =
    "A spike-and-slab prior needs a sticky sampler, which can hold a parameter at exactly 0. " +
    `In a pilot run, ${costs.join(" evaluations for each effective draw; ")}.`;
  const pilots = plans.map(({ sampler, spacing }) => ({
    sampler,
    evaluationsPerEss: spacing.effortPerEss,
  }));
  return { plan, choice: { reason, pilots } };
}

/** Each chain searches for itself, odd ones from the empty model and even ones from a large one, so that R-hat can see a second mode. */
export function warmUpStickyChain(warmup: Warmup, sampler: Sampler, plan: Plan): Walker {
  const { target, settings, chain } = warmup;
  const candidate = { sampler, options: plan.options, bounds: plan.bounds };
  const { point } = stage(warmup, "own search", (random) =>
    search(warmup, candidate, chain % 2 === 1 ? "empty" : "large", random),
  );
  const frame = frameAt(target, plan.frame) as SpikedFrame;
  const walker = walkerAt(candidate, frame, point, new Random(settings.seed, `chain ${chain}`));
  walker.knobs = knobsOf(plan);
  walker.advance(THINNING.burnIn * plan.spacing.time, plan.spacing.mostEffort / 10);
  walker.knobs = knobsOf(plan);
  walker.finishWarmup();
  return walker;
}
