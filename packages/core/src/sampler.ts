// The contract between a sampler plugin and the code that warms it up and runs it.

import type { Warning } from "./errors.ts";
import type { Drawn, DrawOrder } from "./native.ts";
import type { OptionSpecs, OptionValues } from "./options.ts";
import type { RandomStream } from "./random.ts";
import type { Target } from "./target.ts";
import type { Transition } from "./transitions.ts";
import type { Work } from "./work.ts";

/** How the user wants event times to be found. */
export type BoundsRequest = "auto" | "certified" | "estimated";

/** How they were found: in closed form, by thinning from a bound, or not at all. */
export type BoundsKind = "exact" | "certified" | "estimated" | "none";

/**
 * - "gradient": the sampler calls `target.gradient`.
 * - "smooth": it is wrong where the density has a step or a wall that no gradient shows.
 * - "elliptical": it needs `target.elliptical`.
 */
export type Need = "gradient" | "smooth" | "elliptical";

export interface StatisticSpec {
  description: string;
  /** Whether the summary gives the total of what chains add, or its mean over their steps. */
  report: "total" | "mean";
}

export interface ChainContext<Specs = OptionSpecs, Statistic extends string = string> {
  /** Already preconditioned: as nearly N(0, I) as warm-up can make it. Calls to it are counted. */
  target: Target;
  /** Where to start. The density is positive there, and the chain may keep the array. */
  position: Float64Array;
  /** The first velocity, where the user gave one. */
  velocity?: Float64Array;
  /** The only source of randomness that a chain may use. */
  random: RandomStream;
  options: OptionValues<Specs>;
  bounds: BoundsRequest;
  /** The chain adds its events, proposals, acceptances and bound violations here. */
  work: Work;
  /** And here, what it has to say of each statistic that the sampler declared. */
  statistics: Record<Statistic, number>;
}

/** A step size that warm-up may change between steps. It is left alone once draws are kept. */
export interface TunableStep {
  size: number;
  /** The latest step's probability of acceptance. */
  acceptance: number;
  readonly targetAcceptance: number;
  /** Whether the latest step broke down, as in a divergence. Each such step lowers the size for good. */
  failed?: boolean;
  /** @internal A size beyond which nothing changes. */
  readonly largest?: number;
}

/** What a short run of the chain showed. Each correlation is from one of its draws to the next. */
export interface Pilot {
  /** The highest autocorrelation of any variable, and of any variable's distance from its mean. */
  location: number;
  spread: number;
  /** That of the log density. */
  logDensity: number;
  /** From 0 to 1, how far some variable follows the log density, as a scale or a heavy tail does. */
  coupling: number;
  /** The log density's variance, over what it is for a Gaussian. Heavy tails and funnels raise it. */
  heaviness: number;
  /** Evaluations of the target for each draw. */
  evaluations: number;
}

/** Tunes a chain's own numbers in warm-up. None of it is called once draws are kept. */
export interface Adapter {
  /**
   * The numbers that it tunes, which the chain must read from here. Carom copies them to every chain,
   * keeps them with a run, and reports them in the summary's `tuning`.
   */
  readonly knobs: Record<string, number>;
  /** Called when warm-up starts a chain. */
  begin?(): void;
  /** Called after each step of warm-up. */
  update?(): void;
  /**
   * Called once, when the metric is final. `pilot` runs the chain for a while, and gives nothing once
   * warm-up has spent its budget. A draw should take no more than `mostEvaluations`. It may return a pilot
   * that holds for the knobs as it leaves them, which saves another.
   */
  tune?(pilot: () => Pilot | undefined, mostEvaluations: number): Pilot | undefined;
}

interface AnyChain {
  /** The current position, changed in place. */
  readonly position: Float64Array;
  /**
   * All else that one step leaves for the next: numbers, booleans, typed arrays and objects of them.
   * To restore a chain, a new one is started, and these are overwritten in place.
   */
  readonly state?: object;
  /** The log density at the position, if the chain always knows it. It saves an evaluation for each draw. */
  readonly logDensity?: number;
  readonly tunable?: TunableStep;
  readonly adapter?: Adapter;
  /** About how many steps it takes to cross a round posterior. By default, the dimension plus 2. */
  readonly stride?: number;
  /** By default, "none". */
  readonly bounds?: BoundsKind;
  /** @internal Whether it honours `target.pointMasses`. */
  readonly isSticky?: boolean;
  /** @internal The least autocorrelation that a step leaves in the tails, given its evaluations. No pilot is long enough to see it. */
  tailCorrelation?(evaluations: number): number;
  /** @internal Kept by Hamiltonian samplers, which must declare the statistic `divergences`. */
  readonly latestTransition?: Transition;
  /** @internal Does the work of many steps in a kernel. If it has none, it does nothing. */
  drawMany?(order: DrawOrder): Drawn | undefined;
}

export interface DiscreteChain extends AnyChain {
  readonly velocity?: undefined;
  readonly refreshment?: undefined;
  /** Makes one transition. */
  step(): void;
}

export interface ContinuousChain extends AnyChain {
  readonly velocity: Float64Array;
  /** Set if the path bends between events. */
  readonly curved?: boolean;
  /** A refreshment rate that warm-up may change between steps. */
  readonly refreshment?: { rate: number };
  /**
   * Goes no further than the next event or `limit`, which may be infinite, and returns the time
   * that passed. Positions at times fixed in advance are draws from the target.
   */
  step(limit: number): number;
}

/** A step should do a bounded amount of work, and allocate nothing. */
export type Chain = DiscreteChain | ContinuousChain;

export interface Sampler<Specs = OptionSpecs, Statistic extends string = string> {
  /** Letters, digits, "-" and "_". */
  readonly name: string;
  readonly description: string;
  readonly needs?: readonly Need[];
  /** A promise that the sampler treats all directions alike, so that Carom may turn the axes. */
  readonly isotropic?: boolean;
  readonly options?: Specs;
  readonly statistics?: Readonly<Record<Statistic, StatisticSpec>>;
  /** Warm-up starts a new chain each time that it changes the coordinates. */
  start(context: ChainContext<Specs, Statistic>): Chain;
  /** Reasons not to trust a finished run, from its options and the statistics of its summary. */
  warnings?(options: OptionValues<Specs>, statistics: Record<Statistic, number>): Warning[];
}

/** Gives `start` the types of the options and statistics that are declared beside it. */
export function defineSampler<const Specs extends OptionSpecs, Statistic extends string = never>(
  sampler: Sampler<Specs, Statistic>,
): Sampler {
  return sampler as Sampler;
}
