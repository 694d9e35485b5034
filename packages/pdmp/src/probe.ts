// One evaluation of the target on the particle's path, and the energy check between two of them.

import { addScaled, copy, dot } from "@carom/core";
import type { Particle } from "./clock.ts";

interface Point {
  readonly position: Float64Array;
  readonly velocity: Float64Array;
}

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
  readonly gradient: Float64Array;
  readonly rates: Float64Array;
  logDensity = 0;
  /** The derivative of the log density along the path. */
  slope = 0;
  readonly #particle: Particle;
  readonly #reference: Float64Array;

  constructor(particle: Particle) {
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
    this.logDensity = particle.target.gradient(this.position, this.gradient);
    if (flow) {
      this.logDensity -= flow.reference(this.position, this.#reference);
      addScaled(this.gradient, -1, this.#reference, this.gradient);
    }
    this.aim();
  }

  /** Takes the particle's new velocity. That needs no new gradient. */
  turn(): void {
    const { velocity } = this.#particle;
    if (velocity !== this.velocity) copy(velocity, this.velocity);
    this.aim();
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
