// What the stages of warm-up share, and the plan that they hand to every chain. The plan is plain
// data, for other threads, and is stored with a run.

import {
  type BoundsRequest,
  Random,
  type SamplerOptions,
  type Target,
  type Warning,
} from "@carom/core";
import {
  type CompiledTarget,
  type Factor,
  Preconditioned,
  type Reparameterisation,
  type RowsFactor,
  Scale,
  type Spiked,
  SpikedFrame,
} from "@carom/targets";
import type { Settings } from "../settings.ts";
import type { Journal } from "./journal.ts";

export interface Warmup {
  target: CompiledTarget;
  settings: Settings;
  journal: Journal;
  /** The chain from whose starting points it begins. */
  chain: number;
}

/** Runs a stage with a random stream of its own, unless the journal has its result. */
export function stage<Value>(
  { settings, journal, chain }: Warmup,
  name: string,
  compute: (random: Random) => Value,
): Value {
  return journal.stage(name, () => compute(new Random(settings.seed, `${name} ${chain}`)));
}

/** A whitening transform: x = centre + L z, where L is the product of the factors. */
export interface Coordinates {
  centre: Float64Array;
  factors: readonly Factor[];
  /** Under a spike-and-slab prior, where there is one factor. */
  spiked?: Spiked;
}

/** How the chain is thinned. Effort is in evaluations of the target. */
export interface Spacing {
  /** From one draw to the next, in time or in steps. */
  time: number;
  /** Whether the cap on work, and not the chain's mixing, set the time. */
  capped: boolean;
  /** A draw that takes more than this will never end. */
  mostEffort: number;
  effortPerEss: number;
  effortPerDraw: number;
}

export interface Plan {
  sampler: string;
  options: SamplerOptions;
  bounds: BoundsRequest;
  /** Set if events look at single rows. The control variate is centred at the origin of `frame`. */
  subsamples?: boolean;
  /** All the rest is in this map's coordinates, or else in the model's unconstrained ones. */
  map?: Reparameterisation;
  preconditioner: readonly Factor[];
  /** Where the sampler works: the preconditioner's axes, which may have been turned. */
  frame: Coordinates;
  /** The Laplace approximation, if the user's choice of preconditioner makes a poorer one. */
  guide?: Coordinates;
  /** A draw. */
  anchor: Float64Array;
  /** What the sampler's adapters tuned. Read it with `knobsOf`. */
  knobs?: Record<string, number>;
  spacing: Spacing;
  /** Roughly how many arithmetic operations a draw takes. */
  operationsPerDraw: number;
  /** The parameters whose scale never stopped growing, and those whose gradient is not the density's. */
  runaways: string[];
  misled?: string[];
  warnings?: Warning[];
}

/** Version 1 of a run's folder has these three in the plan itself. */
export function knobsOf(plan: Plan): Record<string, number> {
  const stored = Object.entries(plan).filter(([key]) =>
    ["stepSize", "refreshRate", "duration"].includes(key),
  );
  return plan.knobs ?? Object.fromEntries(stored);
}

export function coordinatesOf(frame: Preconditioned): Coordinates {
  const spiked = frame instanceof SpikedFrame && { spiked: frame.spiked };
  return { centre: frame.centre, factors: frame.scale.factors, ...spiked };
}

export function frameAt(target: Target, { centre, factors, spiked }: Coordinates): Preconditioned {
  if (spiked)
    return new SpikedFrame(target as CompiledTarget, centre, factors[0] as RowsFactor, spiked);
  return new Preconditioned(target, centre, new Scale(target.dimension, factors));
}
