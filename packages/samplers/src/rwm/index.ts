// Random-walk Metropolis with Gaussian proposals: the baseline.

import {
  addScaled,
  type BoundsKind,
  type Chain,
  type ChainContext,
  copy,
  type Sampler,
  type TunableStep,
} from "@carom/core";

class RandomWalk implements Chain {
  readonly position: Float64Array;
  readonly bounds: BoundsKind = "none";
  readonly tunable?: TunableStep;

  private readonly context: ChainContext;
  private readonly stride: TunableStep;
  private readonly proposal: Float64Array;
  private logDensity: number;

  constructor(context: ChainContext) {
    const { target, position, options } = context;
    const d = target.dimension;
    this.context = context;
    this.position = position;
    this.proposal = new Float64Array(d);
    this.logDensity = target.logDensity(position);
    // On a round Gaussian the best step is 2.38 / √d, and accepts from 0.44 of proposals in one
    // dimension down to 0.234 in many (Gelman, Roberts and Gilks, 1996).
    this.stride = {
      size: options.stepSize ?? 2.38 / Math.sqrt(d),
      acceptance: 0,
      targetAcceptance: 0.234 + 0.206 / d,
    };
    if (options.stepSize === undefined) this.tunable = this.stride;
  }

  step(): number {
    const { target, random, work } = this.context;
    const { position, proposal, stride } = this;
    addScaled(position, stride.size, random.fillNormal(proposal), proposal);
    const logDensity = target.logDensity(proposal);
    const ratio = Number.isFinite(logDensity) ? Math.exp(logDensity - this.logDensity) : 0;
    stride.acceptance = Math.min(1, ratio);
    work.proposals++;
    if (random.uniform() < ratio) {
      work.accepted++;
      copy(proposal, position);
      this.logDensity = logDensity;
    }
    return 1;
  }
}

export const rwm: Sampler = {
  name: "rwm",
  description: "Random-walk Metropolis: the baseline, with the same density and preconditioner",
  options: {
    stepSize: {
      description: "the proposal's standard deviation, after preconditioning; tuned unless given",
      range: "positive",
    },
  },
  start: (context) => new RandomWalk(context),
};
