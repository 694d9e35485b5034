// A chain of Hamiltonian Monte Carlo. Its steps are a kernel's, where the target is in WebAssembly.

import {
  type Adapter,
  type ChainContext,
  type DiscreteChain,
  type Drawn,
  type DrawOrder,
  type NativeGradient,
  Random,
  type Transition,
  type TunableStep,
} from "@carom/core";
import { durationAdapter } from "./adapter.ts";
import { HamiltonianKernel } from "./kernel.ts";
import { plainTransition } from "./plain.ts";
import { acceptanceOf, jitterOf, QUARTER_TURN, type Walk } from "./rules.ts";

export interface HamiltonianSettings {
  targetAcceptance: number;
  /** Each of these is tuned unless it is given. */
  stepSize?: number;
  duration?: number;
}

type Context = Omit<ChainContext<unknown, keyof Walk["statistics"]>, "options">;

/** One leapfrog step of this size covers the longest trajectory that lasts a quarter of a turn on average. */
const LARGEST = QUARTER_TURN + jitterOf(QUARTER_TURN);

const kernels = new WeakMap<NativeGradient, HamiltonianKernel>();

class Hamiltonian implements DiscreteChain {
  readonly position: Float64Array;
  readonly state: object;
  readonly tunable?: TunableStep;
  readonly adapter?: Adapter;
  readonly stride = 1;
  readonly latestTransition: Transition = { acceptance: 0, stepSize: 0, treeDepth: 0, energy: 0 };

  private readonly context: Context;
  private readonly walk: Walk & { leap: TunableStep };
  private plain?: () => void;
  /** Whether the step size has yet been small enough for a first try to succeed. */
  private isInRange = false;

  constructor(context: Context, { targetAcceptance, stepSize, duration }: HamiltonianSettings) {
    const { target, position, work, statistics } = context;
    const size = Math.min(LARGEST, stepSize ?? 1);
    const leap = { size, acceptance: 0, targetAcceptance, largest: LARGEST };
    const path = { duration: duration ?? QUARTER_TURN };
    const gradient = new Float64Array(target.dimension);
    const logDensity = target.gradient(position, gradient);
    this.context = context;
    this.position = position;
    this.walk = { position, gradient, logDensity, leap, path, firstError: 0, work, statistics };
    this.state = this.walk;
    if (stepSize === undefined) this.tunable = leap;
    if (duration === undefined) this.adapter = durationAdapter(path, statistics);
  }

  get logDensity(): number {
    return this.walk.logDensity;
  }

  /** It is less where one leapfrog step makes a trajectory, as on a Gaussian. */
  tailCorrelation(evaluations: number): number {
    return evaluations < 1.3 ? 0.13 : 0.3;
  }

  step(): void {
    const { walk, context } = this;
    const { leap, statistics } = walk;
    const before = statistics.divergences;
    if (!this.inKernel()) {
      this.plain ??= plainTransition(context.target, context.random, walk, this.latestTransition);
      this.plain();
    }
    this.isInRange ||= !Number.isNaN(walk.firstError);
    // Where no halving helps, the cause is a jump or a wall, and a smaller step would only be slower.
    leap.acceptance =
      this.isInRange && statistics.divergences > before
        ? leap.targetAcceptance
        : acceptanceOf(walk.firstError);
  }

  drawMany(order: DrawOrder): Drawn | undefined {
    const draws = order.logDensities.length;
    return this.inKernel(order) ? { draws, steps: draws * order.spacing } : undefined;
  }

  private inKernel(order?: DrawOrder): boolean {
    const { target, random } = this.context;
    const native = target.native?.();
    if (!native || !(random instanceof Random)) return false;
    if (!kernels.has(native)) kernels.set(native, new HamiltonianKernel(native));
    kernels.get(native)?.advance(this.walk, this.latestTransition, random, order);
    return true;
  }
}

/** The sampler must declare the statistics `divergences`, `strains` and `retries`. */
export function hamiltonian(context: Context, settings: HamiltonianSettings): DiscreteChain {
  return new Hamiltonian(context, settings);
}
