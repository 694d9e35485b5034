// The No-U-Turn sampler (Hoffman and Gelman, 2014), in its multinomial form (Betancourt, 2017). A
// path of leapfrog steps doubles, forward or back at random, until it turns round.

import {
  type ChainContext,
  type DiscreteChain,
  defineSampler,
  dot,
  type TunableStep,
} from "carom/plugin";
import { Phase } from "./phase.ts";
import { Span } from "./span.ts";

/** An energy error above this is a divergence. */
const DIVERGENT = 1000;
/** One above this makes warm-up lower the step size. */
const FAILED = 100;
/** One above this is a strain: a sign that a longer run may diverge. */
const STRAINED = 20;
/** The chance that a path halves its step, and again after that. It frees a chain from a stiff place. */
const HALVING = 1 / 12;
/** Keeps weights finite on the way down from a poor start. */
const MOST_GAIN = 300;

type Context = Omit<
  ChainContext<unknown, "divergences" | "strains" | "treeDepth" | "depthLimited">,
  "options"
>;

class NoUTurn implements DiscreteChain {
  readonly position: Float64Array;
  readonly state: { all: Float64Array };
  readonly tunable?: TunableStep;
  readonly stride = 1;
  readonly latestTransition: NonNullable<DiscreteChain["latestTransition"]>;

  private readonly context: Context;
  private readonly here: Phase;
  private readonly leap: TunableStep;
  private readonly maxDepth: number;
  /** The path's two ends: the one that is latest in time, and the earliest. */
  private readonly ends: Phase[];
  private readonly path: Span;
  /** Room for one stretch at each level of the recursion. */
  private readonly spans: Span[] = [];
  private startEnergy = 0;
  private strained = false;
  private leaps = 0;
  private acceptances = 0;

  constructor(context: Context, leap: TunableStep, tune: boolean, maxDepth: number) {
    const { target, position } = context;
    this.context = context;
    this.leap = leap;
    this.maxDepth = maxDepth;
    this.latestTransition = { acceptance: 0, stepSize: 0, treeDepth: 0, energy: 0, maxDepth };
    this.here = new Phase(target.dimension);
    this.here.position.set(position);
    this.here.evaluate(target);
    this.position = this.here.position;
    this.state = { all: this.here.all };
    this.ends = [new Phase(target.dimension), new Phase(target.dimension)];
    this.path = new Span(target.dimension);
    if (tune) this.tunable = leap;
  }

  get logDensity(): number {
    return this.here.logDensity;
  }

  step(): void {
    const { random, work, statistics } = this.context;
    const { ends, path, here, latestTransition: latest } = this;
    random.fillNormal(here.momentum);
    ends[0].all.set(here.all);
    ends[1].all.set(here.all);
    path.begin(here, 1);
    this.startEnergy = dot(here.momentum, here.momentum) / 2 - here.logDensity;
    this.leap.failed = false;
    this.strained = false;
    this.leaps = 0;
    this.acceptances = 0;

    let { size } = this.leap;
    while (random.uniform() < HALVING) size /= 2;
    let moved = false;
    let spreading = true;
    let depth = 0;
    for (let side = 0; spreading && depth < this.maxDepth; depth++) {
      if (random.uniform() < 0.5) {
        side = 1 - side;
        path.reverse();
      }
      const added = this.grow(ends[side], side === 0 ? size : -size, depth, 0);
      // Favouring the new half over the old carries the chain further.
      const moves = added !== undefined && random.uniform() * path.weight < added.weight;
      spreading = added !== undefined && path.extend(added);
      if (moves) path.adopt(added);
      moved ||= moves;
    }

    here.all.set(path.chosen.all);
    this.leap.acceptance = this.acceptances / this.leaps;
    latest.acceptance = this.leap.acceptance;
    latest.stepSize = this.leap.size;
    latest.treeDepth = depth;
    latest.energy = dot(here.momentum, here.momentum) / 2 - here.logDensity;
    work.proposals++;
    if (moved) work.accepted++;
    if (this.strained) statistics.strains++;
    statistics.treeDepth += depth;
    if (spreading) statistics.depthLimited++;
  }

  /** Takes 2^depth steps from an end. Returns their span, unless they diverged or turned round. */
  private grow(end: Phase, size: number, depth: number, level: number): Span | undefined {
    if (depth === 0) return this.leapOnce(end, size, level);
    const near = this.grow(end, size, depth - 1, level);
    const far = near && this.grow(end, size, depth - 1, level + 1);
    if (!near || !far || !near.extend(far)) return undefined;
    if (this.context.random.uniform() * near.weight < far.weight) near.adopt(far);
    return near;
  }

  private leapOnce(end: Phase, size: number, level: number): Span | undefined {
    const { target, statistics } = this.context;
    this.leaps++;
    const error = end.leapfrog(target, size) - this.startEnergy;
    if (!(Math.abs(error) <= STRAINED)) this.strained = true;
    if (!(error <= FAILED)) this.leap.failed = true;
    if (!Number.isFinite(error) || error > DIVERGENT) {
      statistics.divergences++;
      return undefined;
    }
    const weight = Math.exp(Math.min(-error, MOST_GAIN));
    this.acceptances += Math.min(1, weight);
    this.spans[level] ??= new Span(target.dimension);
    this.spans[level].begin(end, weight);
    return this.spans[level];
  }
}

export const nuts = defineSampler({
  name: "nuts",
  description: "No-U-Turn sampler: Hamiltonian Monte Carlo, which suits many dimensions",
  needs: ["gradient"],
  options: {
    targetAcceptance: {
      description:
        "the target acceptance rate, Stan's adapt_delta; nearer 1 gives fewer divergences",
      type: "number",
      above: 0,
      below: 1,
      default: 0.85,
    },
    maxDepth: {
      description: "the maximum tree depth",
      type: "integer",
      min: 1,
      max: 20,
      default: 10,
    },
    stepSize: {
      description: "the leapfrog step size, after preconditioning; tuned unless given",
      type: "number",
      above: 0,
    },
  },
  statistics: {
    divergences: { description: "divergent transitions", report: "total" },
    strains: {
      description: `trajectories with an energy error above ${STRAINED}`,
      report: "total",
    },
    treeDepth: { description: "the tree depth", report: "mean" },
    depthLimited: { description: "transitions that hit the maximum tree depth", report: "total" },
  },
  start(context) {
    const { stepSize, targetAcceptance, maxDepth } = context.options;
    const size = stepSize ?? 1 / Math.sqrt(Math.sqrt(context.target.dimension));
    const leap = { size, acceptance: 0, targetAcceptance, failed: false };
    return new NoUTurn(context, leap, stepSize === undefined, maxDepth);
  },
  warnings(_, { divergences }) {
    const message =
      `NUTS diverged ${divergences === 1 ? "once" : `${divergences} times`}, so it may have missed a ` +
      "part of the posterior, such as the neck of a funnel, and the draws may be biased. Set " +
      "targetAcceptance (Stan's adapt_delta) to 0.95, or try tighter priors on the scales. A hard boundary in " +
      "the density causes divergences too, but no bias.";
    return divergences > 0 ? [{ code: "divergences", message }] : [];
  },
});
