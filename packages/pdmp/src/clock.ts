// The contract between the event loop and the ways of finding event times.

import type { BoundsKind, RandomStream, Target, Work } from "@carom/core";
import type { Dynamics } from "./dynamics.ts";

/** The clock stopped, but no event happened. */
export const NO_EVENT = -1;
/** The particle met a step or a wall in the density, and must turn back. */
export const WALL = -2;

/** What `turned` hears when more than one coordinate's sign has changed. */
export const WHOLE_VELOCITY = -1;

/** What a clock works on. It moves the particle along its flow; the jumps are made for it. */
export interface Particle {
  target: Target;
  dynamics: Dynamics;
  position: Float64Array;
  velocity: Float64Array;
  random: RandomStream;
  work: Work;
}

export interface EventClock {
  readonly bounds: BoundsKind;
  /** All that one run leaves for the next. */
  readonly state: object;
  /** Why the last run stopped: an event's channel, NO_EVENT or WALL. */
  readonly fired: number;
  /** After an event, the gradient of the log density there, up to a positive factor. */
  readonly gradient: Float64Array;
  /**
   * Moves the particle no further than its next event or `limit`, and returns the time taken:
   * `limit` itself if that was reached. The velocity will have changed by time `straight`.
   */
  run(limit: number, straight: number): number;
  /** Hears of a change of velocity: the coordinate that flipped, or WHOLE_VELOCITY. */
  turned(change: number): void;
}
