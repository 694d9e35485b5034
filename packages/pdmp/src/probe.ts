// One evaluation of the target on the particle's path, and the energy check between two of them.

import { addScaled, copy, dot, type Lines } from "@carom/core";
import type { Particle } from "./clock.ts";

interface Point {
  readonly position: Float64Array;
  readonly velocity: Float64Array;
}

/** For dynamics whose one rate is minus the slope. `origin` is where the particle last turned. */
export interface Travel {
  lines: Lines;
  origin: Float64Array;
}

/** A particle, and its line of travel if evaluations may keep to that. */
export type Traveller = Particle & { travel?: Travel };

/** Puts `out` where the particle would be `time` after `origin`. */
export function follow({ dynamics }: Particle, origin: Point, time: number, out: Point): void {
  if (dynamics.flow) {
    copy(origin.position, out.position);
    copy(origin.velocity, out.velocity);
    dynamics.flow.move(out.position, out.velocity, time);
  } else {
    addScaled(origin.position, time, origin.velocity, out.position);
  }
}

/** Its public fields are part of a saved state. The density is relative to any flow's reference. */
export class Probe {
  readonly position: Float64Array;
  /** On a straight path, the particle's own array. */
  readonly velocity: Float64Array;
  /** On a line of travel, it is written only at an event. */
  readonly gradient: Float64Array;
  readonly rates: Float64Array;
  logDensity = 0;
  /** The derivative of the log density along the path. */
  slope = 0;
  readonly #particle: Traveller;
  readonly #reference: Float64Array;

  constructor(particle: Traveller) {
    const { dynamics, position, velocity } = particle;
    this.#particle = particle;
    this.#reference = new Float64Array(dynamics.flow ? position.length : 0);
    this.position = new Float64Array(position.length);
    this.velocity = dynamics.flow ? new Float64Array(position.length) : velocity;
    this.gradient = new Float64Array(position.length);
    this.rates = new Float64Array(dynamics.channels);
  }

  /** Evaluates the target where the particle would be `time` after `origin`. */
  evaluate(origin: Point, time: number): void {
    const particle = this.#particle;
    const { flow } = particle.dynamics;
    follow(particle, origin, time, this);
    if (particle.travel) {
      this.evaluateOn(particle.travel, time === 0);
      return;
    }
    this.logDensity = particle.target.gradient(this.position, this.gradient);
    if (flow) {
      this.logDensity -= flow.reference(this.position, this.#reference);
      addScaled(this.gradient, -1, this.#reference, this.gradient);
    }
    this.aim();
  }

  /** Readies the gradient for an event. This must be the latest probe to be evaluated. */
  complete(): void {
    this.#particle.travel?.lines.gradient(this.gradient);
  }

  /** Takes the particle's new velocity. That needs no new evaluation if the gradient is at hand. */
  turn(isComplete: boolean): void {
    const { velocity, travel } = this.#particle;
    if (velocity !== this.velocity) copy(velocity, this.velocity);
    if (travel) copy(this.position, travel.origin);
    if (travel && !isComplete) this.evaluateOn(travel, true);
    else this.aim();
  }

  /** Brings the particle here. */
  place(): void {
    const { position, velocity } = this.#particle;
    copy(this.position, position);
    if (velocity !== this.velocity) copy(this.velocity, velocity);
  }

  get isFinite(): boolean {
    return Number.isFinite(this.logDensity + this.slope);
  }

  private evaluateOn({ lines, origin }: Travel, isOrigin: boolean): void {
    const { position, velocity } = this;
    if (isOrigin) copy(position, origin);
    let along = 0;
    for (let i = 0; i < position.length; i++) along += (position[i] - origin[i]) * velocity[i];
    this.logDensity = lines.at(origin, velocity, along / dot(velocity, velocity));
    this.slope = lines.slope();
    this.rates[0] = -this.slope;
  }

  private aim(): void {
    this.#particle.dynamics.signedRates(this.velocity, this.gradient, this.rates);
    this.slope = dot(this.velocity, this.gradient);
  }
}

/**
 * How far the change in the log density is from the trapezoid rule's integral of its slope. It is
 * of order time³ where the density is smooth, and the height of any step hidden between the two.
 */
export function energyError(from: Probe, to: Probe, time: number): number {
  const change = to.logDensity - from.logDensity;
  const rounding = 1e-13 * Math.abs(from.logDensity);
  return Math.max(0, Math.abs(change - (time * (from.slope + to.slope)) / 2) - rounding);
}
