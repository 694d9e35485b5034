// What the shared part of warm-up hands to every chain. It is plain data, for other threads.

import type { BoundsRequest, SamplerOptions, Target } from "@carom/core";
import { type Factor, Preconditioned, Scale } from "@carom/targets";
import type { Spacing } from "./spacing.ts";

export interface Coordinates {
  centre: Float64Array;
  factors: readonly Factor[];
}

export interface Plan {
  sampler: string;
  options: SamplerOptions;
  bounds: BoundsRequest;
  preconditioner: readonly Factor[];
  /** Where the sampler works: the preconditioner's axes, which may have been turned. */
  frame: Coordinates;
  /** Where the posterior is most nearly N(0, I), if the user's choice of frame is not that. */
  guide?: Coordinates;
  /** A draw, in the target's own coordinates. */
  anchor: Float64Array;
  stepSize?: number;
  refreshRate?: number;
  duration?: number;
  spacing: Spacing;
  /** Roughly how many arithmetic operations a draw takes. */
  operationsPerDraw: number;
  /** The parameters whose scale never stopped growing. */
  runaways: string[];
}

export function coordinatesOf({ centre, scale }: Preconditioned): Coordinates {
  return { centre, factors: scale.factors };
}

export function frameAt(target: Target, { centre, factors }: Coordinates): Preconditioned {
  return new Preconditioned(target, centre, new Scale(target.dimension, factors));
}
