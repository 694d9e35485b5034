// What tells one PDMP sampler from another: its flow, rates and jumps. Event times are found for it.

import type { RandomStream } from "@carom/core";

/**
 * A curved path between events. It must leave some reference density, times the velocity's law,
 * invariant, and retrace itself when the velocity is reversed.
 */
export interface Flow {
  /** Moves both in place. The velocity must be the rate of change of the position. */
  move(position: Float64Array, velocity: Float64Array, time: number): void;
  /** Writes the gradient of the reference's log density to `out`, and returns that log density. */
  reference(position: Float64Array, out: Float64Array): number;
  /** The longest time over which the rates at two ends say much about those in between. */
  readonly longestCell: number;
  /** For subsampling: a number that neither |position| nor |velocity| exceeds over the time ahead. */
  reach?(position: Float64Array, velocity: Float64Array, time: number): number;
}

/** Each `gradient` is that of the target's log density, less that of any flow's reference. */
export interface Dynamics {
  /** By default, straight lines. */
  readonly flow?: Flow;
  /** How many kinds of event there are, each with a rate of its own. */
  readonly channels: number;
  /** The velocity is also drawn afresh at this constant rate. Without one, it is 1 until warm-up tunes it. */
  readonly refreshRate?: number;
  /** A promise that a jump only flips the coordinate with its channel's number, which saves work. */
  readonly flipsChannel?: boolean;
  /** Anything that one jump leaves for the next, as for a chain. */
  readonly state?: object;
  /** Draws from the velocity's stationary law, under which v and −v are equally likely. */
  drawVelocity(random: RandomStream, out: Float64Array): void;
  /**
   * The signed rate of each channel, whose events arrive at its positive part. It must be linear
   * in `gradient`.
   */
  signedRates(velocity: Float64Array, gradient: Float64Array, out: Float64Array): void;
  /** Changes the velocity at an event. `gradient` is right up to a positive factor. */
  jump(channel: number, velocity: Float64Array, gradient: Float64Array, random: RandomStream): void;
}

export function notANumber(): Error {
  return new Error("its velocity or one of its rates is NaN");
}
