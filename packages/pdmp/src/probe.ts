// One evaluation of the target on the particle's line, and the energy check between two of them.

import { addScaled, dot } from "@carom/core";
import type { Particle } from "./clock.ts";

export class Probe {
  readonly position: Float64Array;
  readonly gradient: Float64Array;
  readonly rates: Float64Array;
  logDensity = 0;
  /** The derivative of the log density along the velocity. */
  slope = 0;
  private readonly particle: Particle;

  constructor(particle: Particle) {
    this.particle = particle;
    this.position = new Float64Array(particle.position.length);
    this.gradient = new Float64Array(particle.position.length);
    this.rates = new Float64Array(particle.dynamics.channels);
  }

  /** Evaluates the target where the particle would be `time` after `origin`. */
  evaluate(origin: Float64Array, time: number): void {
    addScaled(origin, time, this.particle.velocity, this.position);
    this.logDensity = this.particle.target.gradient(this.position, this.gradient);
    this.aim();
  }

  /** Brings the rates up to date with the velocity. It takes no new gradient. */
  aim(): void {
    const { dynamics, velocity } = this.particle;
    dynamics.signedRates(velocity, this.gradient, this.rates);
    this.slope = dot(velocity, this.gradient);
  }

  get isFinite(): boolean {
    return Number.isFinite(this.logDensity + this.slope);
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
