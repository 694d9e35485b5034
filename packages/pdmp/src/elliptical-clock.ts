// Event times for Gaussian and Student-t targets, from their closed form.
//
// With q = |A x + b|², a Gaussian's gradient is g = −Aᵀ(A x + b). It is linear along the path, so
// each rate is a + bt and is inverted exactly. A Student-t's gradient is g (df + d) / (df + q).
// Taking the least q on the ray ahead gives a bound that can't fail, and proposals from it are
// thinned by (df + least q) / (df + q).

import {
  addScaled,
  type BoundsKind,
  dot,
  type EllipticalForm,
  multiply,
  multiplyTransposed,
  multiplyVector,
  transpose,
} from "@carom/core";
import { affineArrival } from "./arrival.ts";
import { type EventClock, NO_EVENT, type Particle, WHOLE_VELOCITY } from "./clock.ts";
import { notANumber } from "./dynamics.ts";

/** Running updates gather rounding error, so they are redone from the position this often. */
const MOVES_BETWEEN_RESETS = 1000;

export class EllipticalClock implements EventClock {
  readonly bounds: BoundsKind;
  readonly gradient: Float64Array;
  readonly state: { gradient: Float64Array; drift: Float64Array; q: number; movesLeft: number };
  fired = NO_EVENT;

  private readonly particle: Particle;
  private readonly form: EllipticalForm;
  /** −AᵀA, the Hessian of the Gaussian's log density. */
  private readonly hessian: Float64Array;
  /** How fast the gradient changes along the path. */
  private readonly drift: Float64Array;
  private readonly intercepts: Float64Array;
  private readonly slopes: Float64Array;
  private readonly whitened: Float64Array;

  constructor(particle: Particle, form: EllipticalForm) {
    const d = particle.position.length;
    this.particle = particle;
    this.form = form;
    this.bounds = form.df === Infinity ? "exact" : "certified";
    this.hessian = multiply(transpose(form.factor, d), form.factor, d).map((entry) => -entry);
    this.gradient = new Float64Array(d);
    this.drift = new Float64Array(d);
    this.state = { gradient: this.gradient, drift: this.drift, q: 0, movesLeft: 0 };
    this.whitened = new Float64Array(d);
    this.intercepts = new Float64Array(particle.dynamics.channels);
    this.slopes = new Float64Array(particle.dynamics.channels);
  }

  run(limit: number): number {
    if (this.state.movesLeft-- === 0) this.reset();
    const { velocity, random, work } = this.particle;
    const { df } = this.form;
    if (df === Infinity) return this.propose(limit, 1);

    // Along the ray, q(t) = q + 2 rise t + curve t².
    const rise = -dot(velocity, this.gradient);
    const curve = -dot(velocity, this.drift);
    const least = Math.max(0, rise < 0 ? this.state.q - (rise * rise) / curve : this.state.q);
    const time = this.propose(limit, (df + least) / (df + velocity.length));
    this.state.q += time * (2 * rise + curve * time);
    if (this.fired !== NO_EVENT) {
      work.proposals++;
      if (random.uniform() * (df + this.state.q) < df + least) work.accepted++;
      else this.fired = NO_EVENT;
    }
    return time;
  }

  turned(change: number): void {
    const { velocity } = this.particle;
    const { hessian, drift } = this;
    if (change === WHOLE_VELOCITY) {
      multiplyVector(hessian, velocity, drift);
    } else {
      const step = 2 * velocity[change];
      const d = drift.length;
      for (let i = 0; i < d; i++) drift[i] += step * hessian[change * d + i];
    }
  }

  /** Moves to the first arrival at the Gaussian's rates over `slowing`, or to `limit`. */
  private propose(limit: number, slowing: number): number {
    const { dynamics, position, velocity, random } = this.particle;
    const { intercepts, slopes, gradient } = this;
    dynamics.signedRates(velocity, gradient, intercepts);
    dynamics.signedRates(velocity, this.drift, slopes);
    let first = limit;
    this.fired = NO_EVENT;
    for (let i = 0; i < slopes.length; i++) {
      // A rate that stays at zero until the best time so far needs no random number.
      if (intercepts[i] <= 0 && intercepts[i] + slopes[i] * first <= 0) continue;
      if (Number.isNaN(intercepts[i] + slopes[i])) throw notANumber();
      const time = affineArrival(intercepts[i], slopes[i], slowing * random.exponential());
      if (time < first) {
        first = time;
        this.fired = i;
      }
    }
    addScaled(position, first, velocity, position);
    addScaled(gradient, first, this.drift, gradient);
    return first;
  }

  private reset(): void {
    const { factor, shift } = this.form;
    const { whitened } = this;
    multiplyVector(factor, this.particle.position, whitened);
    for (let i = 0; i < shift.length; i++) whitened[i] = -(whitened[i] + shift[i]);
    multiplyTransposed(factor, whitened, this.gradient);
    this.state.q = dot(whitened, whitened);
    this.turned(WHOLE_VELOCITY);
    this.state.movesLeft = MOVES_BETWEEN_RESETS;
    this.particle.work.gradients++;
  }
}
