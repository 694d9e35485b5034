// Event times for Gaussian and Student-t targets, from their closed form.
//
// With q = |A x + b|², a Gaussian's gradient is g = −Aᵀ(A x + b). It is linear along the path, so
// each rate is a + bt and is inverted exactly. A Student-t's gradient is g (df + d) / (df + q).
// Taking the least q on the ray ahead gives a bound that can't fail, and proposals from it are
// thinned by (df + least q) / (df + q).

import {
  type BoundsKind,
  dot,
  type EllipticalForm,
  multiply,
  multiplyTransposed,
  multiplyVector,
  transpose,
} from "@carom/core";
import { type Arrival, Race } from "./arrival.ts";
import { type EventClock, NO_EVENT, type Particle, WHOLE_VELOCITY } from "./clock.ts";

/** Running updates gather rounding error, so they are redone from the position this often. */
const PROPOSALS_BETWEEN_RESETS = 1000;
/** The wait of an arrival that has yet to be drawn. */
const UNDRAWN = -1;

interface State extends Arrival {
  gradient: Float64Array;
  /** How fast the gradient changes along the path. */
  drift: Float64Array;
  /** For a Student-t: q, and the least q on the ray. */
  q: number;
  least: number;
  /** Along the ray, q(t) = q + 2 rise t + curve t². */
  rise: number;
  curve: number;
  untilReset: number;
}

/** The diagonal of a matrix whose other entries are only rounding error. */
function diagonalOf(matrix: Float64Array, d: number): Float64Array | undefined {
  const diagonal = new Float64Array(d).map((_, i) => matrix[i * d + i]);
  const isNegligible = (entry: number, at: number): boolean =>
    at % (d + 1) === 0 || entry * entry <= 1e-16 * diagonal[at % d] * diagonal[Math.floor(at / d)];
  return matrix.every(isNegligible) ? diagonal : undefined;
}

export class EllipticalClock implements EventClock {
  readonly bounds: BoundsKind;
  readonly gradient: Float64Array;
  readonly state: State;
  /** −AᵀA, the Hessian of the Gaussian's log density; and its diagonal, if it has nothing else. */
  readonly hessian: Float64Array;
  readonly diagonal?: Float64Array;
  fired = NO_EVENT;

  private readonly particle: Particle;
  private readonly form: EllipticalForm;
  private readonly isGaussian: boolean;
  private readonly race: Race;
  private readonly whitened: Float64Array;

  constructor(particle: Particle, form: EllipticalForm) {
    const d = particle.position.length;
    const [gradient, drift] = [new Float64Array(d), new Float64Array(d)];
    this.particle = particle;
    this.form = form;
    this.isGaussian = form.df === Infinity;
    this.bounds = this.isGaussian ? "exact" : "certified";
    this.hessian = multiply(transpose(form.factor, d), form.factor, d).map((entry) => -entry);
    this.diagonal = diagonalOf(this.hessian, d);
    this.race = new Race(particle.dynamics.channels, particle.random);
    this.whitened = new Float64Array(d);
    this.gradient = gradient;
    this.state = {
      gradient,
      drift,
      wait: UNDRAWN,
      channel: NO_EVENT,
      q: 0,
      least: 0,
      rise: 0,
      curve: 0,
      untilReset: 0,
    };
  }

  run(limit: number): number {
    const { state, gradient } = this;
    const { position, velocity } = this.particle;
    if (state.wait < 0) this.propose();
    const { drift, wait } = state;
    const arrives = wait < limit;
    const time = arrives ? wait : limit;
    for (let i = 0; i < position.length; i++) {
      position[i] += time * velocity[i];
      gradient[i] += time * drift[i];
    }
    state.wait = arrives ? UNDRAWN : wait - time;
    this.fired = arrives ? state.channel : NO_EVENT;
    if (!this.isGaussian) this.thin(time);
    return time;
  }

  turned(change: number): void {
    const { velocity } = this.particle;
    const { hessian, diagonal, state } = this;
    const { drift } = state;
    const d = drift.length;
    state.wait = UNDRAWN;
    if (change !== WHOLE_VELOCITY) {
      const step = 2 * velocity[change];
      for (let i = 0, at = change * d; i < d; i++, at++) drift[i] += step * hessian[at];
    } else if (diagonal) {
      for (let i = 0; i < d; i++) drift[i] = diagonal[i] * velocity[i];
    } else {
      multiplyVector(hessian, velocity, drift);
    }
  }

  private propose(): void {
    const { state, race } = this;
    const { dynamics, velocity } = this.particle;
    if (state.untilReset-- === 0) this.reset();
    dynamics.signedRates(velocity, state.gradient, race.intercepts);
    dynamics.signedRates(velocity, state.drift, race.slopes);
    race.run(this.isGaussian ? 1 : this.slowing(), state);
  }

  /** By how much the Student-t's bound on this ray is below the Gaussian's rate. */
  private slowing(): number {
    const { state } = this;
    const { velocity } = this.particle;
    const rise = -dot(velocity, state.gradient);
    const curve = -dot(velocity, state.drift);
    state.rise = rise;
    state.curve = curve;
    state.least = Math.max(0, rise < 0 ? state.q - (rise * rise) / curve : state.q);
    return (this.form.df + state.least) / (this.form.df + velocity.length);
  }

  private thin(time: number): void {
    const { state } = this;
    const { random, work } = this.particle;
    const { df } = this.form;
    state.q += time * (2 * state.rise + state.curve * time);
    state.rise += time * state.curve;
    if (this.fired === NO_EVENT) return;
    work.proposals++;
    if (random.uniform() * (df + state.q) < df + state.least) work.accepted++;
    else this.fired = NO_EVENT;
  }

  /** Works out the gradient and the drift afresh. */
  reset(): void {
    const { factor, shift } = this.form;
    const { whitened, state } = this;
    multiplyVector(factor, this.particle.position, whitened);
    for (let i = 0; i < shift.length; i++) whitened[i] = -(whitened[i] + shift[i]);
    multiplyTransposed(factor, whitened, state.gradient);
    state.q = dot(whitened, whitened);
    this.turned(WHOLE_VELOCITY);
    state.untilReset = PROPOSALS_BETWEEN_RESETS;
    this.particle.work.gradients++;
  }
}
