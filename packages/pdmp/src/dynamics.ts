// What tells one straight-line PDMP sampler from another. Event times are found for it.

import type { Random } from "@carom/core";

/** What `jump` returns when it changed more than one coordinate's sign. */
export const WHOLE_VELOCITY = -1;

export interface Dynamics {
  /** How many kinds of event there are, each with a rate of its own. */
  readonly channels: number;
  /** The velocity is also drawn afresh at this constant rate. Without one, it is 1 until warm-up tunes it. */
  readonly refreshRate?: number;
  /** Draws from the velocity's stationary law, under which v and −v are equally likely. */
  drawVelocity(random: Random, out: Float64Array): void;
  /**
   * The signed rate of each channel, whose events arrive at its positive part. It must be linear
   * in `gradient`, which is that of the log density.
   */
  signedRates(velocity: Float64Array, gradient: Float64Array, out: Float64Array): void;
  /**
   * Changes the velocity at an event. `gradient` is right up to a positive factor. Returns the
   * coordinate whose sign was flipped, if that was the only change, or else WHOLE_VELOCITY.
   */
  jump(channel: number, velocity: Float64Array, gradient: Float64Array): number;
}
