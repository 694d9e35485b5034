// A proven bound on the total rate over one cell of a straight path, from the gradient's enclosure.

import { addScaled, dot, type Enclosure } from "@carom/core";
import { type Arrival, Race } from "./arrival.ts";
import type { Particle } from "./clock.ts";

/** What is added for rounding error: this many proposals for each cell, and this share of the rates. */
const ROUNDING = { proposals: 0.002, share: 1e-9 };

/** The total rate t after the cell's start is at most Σ (intercepts + slopes × t)₊. */
export class RateBound {
  readonly state: { intercepts: Float64Array; slopes: Float64Array };

  private readonly particle: Particle;
  private readonly enclosure: Enclosure;
  private readonly race: Race;
  private readonly centre: Float64Array;
  private readonly move: Float64Array;
  private readonly gradient: Float64Array;
  private readonly change: Float64Array;
  private readonly rates: Float64Array;
  private readonly rises: Float64Array;

  constructor(particle: Particle, enclosure: Enclosure) {
    const { channels } = particle.dynamics;
    const vector = (length = particle.position.length): Float64Array => new Float64Array(length);
    // The slack raises a lone channel's line. Among several, it is one more.
    const lines = channels === 1 ? 1 : channels + 1;
    this.particle = particle;
    this.enclosure = enclosure;
    this.race = new Race(lines, particle.random);
    this.state = { intercepts: vector(lines), slopes: vector(lines) };
    [this.centre, this.move, this.gradient, this.change] = [vector(), vector(), vector(), vector()];
    [this.rates, this.rises] = [vector(channels), vector(channels)];
  }

  /** Bounds the cell that begins here. Returns the slack, which is not finite if there is no bound. */
  cover(duration: number): number {
    const { position, velocity, dynamics } = this.particle;
    const { centre, move, rates, rises } = this;
    const { intercepts, slopes } = this.state;
    for (let i = 0; i < move.length; i++) move[i] = (velocity[i] * duration) / 2;
    addScaled(position, 1, move, centre);
    const remainder = this.enclosure.enclose(centre, move, this.gradient, this.change);
    dynamics.signedRates(velocity, this.gradient, rates);
    dynamics.signedRates(velocity, this.change, rises);
    let size = 0;
    for (let k = 0; k < rates.length; k++) {
      intercepts[k] = rates[k] - rises[k];
      slopes[k] = (2 * rises[k]) / duration;
      size += Math.abs(rates[k]) + Math.abs(rises[k]);
    }
    const slack = remainder * this.gain() + ROUNDING.share * size;
    const whole = slack + ROUNDING.proposals / duration;
    if (rates.length === 1) intercepts[0] += whole;
    else intercepts[rates.length] = whole;
    return slack;
  }

  /** For a cell in which no event may happen. */
  silence(): void {
    this.state.intercepts.fill(0);
    this.state.slopes.fill(0);
  }

  at(time: number): number {
    const { intercepts, slopes } = this.state;
    let total = 0;
    for (let k = 0; k < slopes.length; k++) total += Math.max(0, intercepts[k] + slopes[k] * time);
    return total;
  }

  /** The wait for the first proposal after `time`. */
  draw(time: number, out: Arrival): void {
    const { race, state } = this;
    addScaled(state.intercepts, time, state.slopes, race.intercepts);
    for (let k = 0; k < state.slopes.length; k++) race.slopes[k] = state.slopes[k];
    race.run(1, out);
  }

  /** The most that an error of length 1 in the gradient can add to the total rate. */
  private gain(): number {
    const { velocity, dynamics } = this.particle;
    const { move: probe, rates, rises: squares } = this;
    const d = velocity.length;
    // Rates are linear in the gradient, so one with nothing special about it shows if they are the usual ones.
    for (let i = 0; i < d; i++) probe[i] = 1 / (i + Math.PI);
    dynamics.signedRates(velocity, probe, rates);
    let isUsual = rates.length === d;
    for (let i = 0; isUsual && i < d; i++) isUsual = rates[i] === -velocity[i] * probe[i];
    if (isUsual || (rates.length === 1 && rates[0] === -dot(velocity, probe)))
      return Math.sqrt(dot(velocity, velocity));

    squares.fill(0);
    for (let i = 0; i < d; i++) {
      probe.fill(0)[i] = 1;
      dynamics.signedRates(velocity, probe, rates);
      for (let k = 0; k < rates.length; k++) squares[k] += rates[k] ** 2;
    }
    let total = 0;
    for (let k = 0; k < squares.length; k++) total += Math.sqrt(squares[k]);
    return total;
  }
}
