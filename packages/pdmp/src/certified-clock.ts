// Event times for any traced target, by thinning from a proven bound on each cell of the path.
// Any true bound gives the same process, so the cells' lengths are free to follow the past.

import { addScaled, type BoundsKind, copy, dot, type Enclosure, power } from "@carom/core";
import type { Arrival } from "./arrival.ts";
import { type EventClock, NO_EVENT, type Particle, WALL } from "./clock.ts";
import { notANumber } from "./dynamics.ts";
import { RateBound } from "./rate-bound.ts";

/** The proposals that a cell's slack is expected to waste: the aim, and the most before it is cut again. */
const WASTE = { aim: 0.3, most: 4 };
/** A cell is at most this many times as long as the usual flight between events. */
const MOST_FLIGHTS = 4;
/** A cell that has no bound at this share of a flight holds a step, a wall or a singular point. */
const SHORTEST = 1e-8;
const LONGEST = 1e100;
/** The bounds are of no use if this many cells pass with no event. */
const MOST_CELLS = 5000;

export class CertifiedClock implements EventClock {
  readonly bounds: BoundsKind = "certified";
  readonly gradient: Float64Array;
  readonly state = {
    /** The times from the cell's start to the particle and to its end. With no cell, `span` is 0. */
    travelled: 0,
    span: 0,
    /** Distances: of the next cell, of the usual flight, and of this one so far. */
    length: 1,
    flight: 1,
    flown: 0,
    cells: 0,
    bound: {},
  };
  fired = NO_EVENT;

  private readonly particle: Particle;
  private readonly bound: RateBound;
  private readonly arrival: Arrival = { wait: 0, channel: 0 };
  private readonly trial: Float64Array;
  private readonly rates: Float64Array;

  constructor(particle: Particle, enclosure: Enclosure) {
    this.particle = particle;
    this.bound = new RateBound(particle, enclosure);
    this.state.bound = this.bound.state;
    this.gradient = new Float64Array(particle.position.length);
    this.trial = new Float64Array(particle.position.length);
    this.rates = new Float64Array(particle.dynamics.channels);
  }

  get isStuck(): boolean {
    return this.state.cells > MOST_CELLS;
  }

  run(limit: number, straight: number): number {
    const { state, arrival } = this;
    const { position, velocity } = this.particle;
    this.fired = NO_EVENT;
    if (state.span === 0 && !this.openCell(straight)) {
      this.fired = WALL;
      return 0;
    }
    const room = state.span - state.travelled;
    this.bound.draw(state.travelled, arrival);
    // A cell that was cut to end at a refreshment should end there despite rounding.
    const end = limit <= room * (1 + 1e-12) ? limit : room;
    const time = Math.min(arrival.wait, end);
    addScaled(position, time, velocity, this.trial);
    state.travelled += time;
    if (arrival.wait < end && !this.propose()) return 0;
    copy(this.trial, position);
    state.flown += time * Math.sqrt(dot(velocity, velocity));
    if (time >= room) state.span = 0;
    return time;
  }

  turned(): void {
    const { state } = this;
    if (state.flown > 0)
      state.flight += (Math.min(state.flown, 10 * state.flight) - state.flight) / 8;
    state.flown = 0;
    state.cells = 0;
    state.span = 0;
  }

  /** Finds the next cell. Returns false if the particle may not enter it. */
  private openCell(straight: number): boolean {
    const { state } = this;
    const { velocity } = this.particle;
    const speed = Math.sqrt(dot(velocity, velocity));
    const flight = Math.min(LONGEST, Math.max(state.flight, state.flown));
    state.travelled = 0;
    for (;;) {
      const wanted = Math.min(state.length, MOST_FLIGHTS * flight) / speed;
      const duration = Math.min(wanted, straight);
      if (Number.isNaN(duration)) throw notANumber();
      const length = duration * speed;
      const waste = (this.bound.cover(duration) * Math.min(length, flight)) / speed;
      state.cells++;
      state.span = duration;
      // The slack grows with the square of the length.
      const growth = Math.min(2, power(WASTE.aim / waste, 0.3));
      if (waste <= WASTE.most) {
        if (duration === wanted) state.length = length * growth;
        return true;
      }
      if (length <= SHORTEST * flight) return this.cross(duration);
      state.length = length * (growth > 0.25 && growth < 0.5 ? growth : 0.4);
    }
  }

  /** Crossing with Metropolis's probability, and turning back otherwise, balances the flow. */
  private cross(duration: number): boolean {
    const { target, position, velocity, random } = this.particle;
    const { state, trial } = this;
    addScaled(position, duration, velocity, trial);
    const there = target.logDensity(trial);
    state.length = state.flight / 2;
    this.bound.silence();
    return Number.isFinite(there) && random.exponential() >= target.logDensity(position) - there;
  }

  /** Decides whether an event fires at the trial point. Returns false if the density is zero there. */
  private propose(): boolean {
    const { target, dynamics, velocity, random, work } = this.particle;
    const { rates, gradient, state } = this;
    work.proposals++;
    const logDensity = target.gradient(this.trial, gradient);
    dynamics.signedRates(velocity, gradient, rates);
    let total = 0;
    for (let k = 0; k < rates.length; k++) total += Math.max(rates[k], 0);
    const bound = this.bound.at(state.travelled);
    if (!Number.isFinite(logDensity + total)) {
      work.boundViolations++;
      this.fired = WALL;
      return false;
    }
    if (total > bound) work.boundViolations++;
    let rest = random.uniform() * Math.max(total, bound);
    for (let k = 0; k < rates.length && this.fired === NO_EVENT; k++) {
      rest -= Math.max(rates[k], 0);
      if (rest < 0) this.fired = k;
    }
    if (this.fired !== NO_EVENT) work.accepted++;
    return true;
  }
}
