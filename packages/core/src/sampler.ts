// The contract between a sampler plugin and the code that warms it up and runs it.

import type { Random } from "./random.ts";
import type { Target } from "./target.ts";
import type { Work } from "./work.ts";

/** How the user wants event times to be found. */
export type BoundsRequest = "auto" | "certified" | "estimated";

/** How they were found: in closed form, by thinning from a bound, or not at all. */
export type BoundsKind = "exact" | "certified" | "estimated" | "none";

/** One of a sampler's own options: a finite number. */
export interface OptionSpec {
  description: string;
  range: "positive" | "non-negative";
  /** Without a default, the option is undefined unless the user sets it. */
  default?: number;
}

export type SamplerOptions = Readonly<Record<string, number | undefined>>;

export interface ChainContext {
  /** Already preconditioned. Calls to it are counted for the sampler. */
  target: Target;
  /** Where to start. The density is positive there, and the chain may keep the array. */
  position: Float64Array;
  /** The first velocity, where the user gave one. */
  velocity?: Float64Array;
  /** The only source of randomness that a chain may use. */
  random: Random;
  options: SamplerOptions;
  bounds: BoundsRequest;
  /** The chain adds its events, proposals and bound violations here. */
  work: Work;
}

/** A step size that warm-up may change between steps. It is left alone once draws are kept. */
export interface TunableStep {
  size: number;
  /** The latest step's probability of acceptance. */
  acceptance: number;
  readonly targetAcceptance: number;
}

export interface Chain {
  /** The current position, changed in place. */
  readonly position: Float64Array;
  /** Continuous-time chains have one. The path is straight between steps. */
  readonly velocity?: Float64Array;
  readonly bounds: BoundsKind;
  readonly tunable?: TunableStep;
  /** A refreshment rate that warm-up may change between steps. */
  readonly refreshment?: { rate: number };
  /**
   * Does a bounded amount of work, allocates nothing, and returns the time that passed. A
   * continuous-time chain goes no further than its next event or `limit`, which may be infinite;
   * a discrete-time chain makes one transition and returns 1. Positions at times fixed in advance
   * are draws from the target.
   */
  step(limit: number): number;
}

export interface Sampler {
  readonly name: string;
  readonly description: string;
  readonly options: Readonly<Record<string, OptionSpec>>;
  /** Warm-up starts a new chain each time that it changes the coordinates. */
  start(context: ChainContext): Chain;
  /** Says why draws made with these options can't be trusted, if they can't. */
  caveat?(options: SamplerOptions): string | undefined;
}
