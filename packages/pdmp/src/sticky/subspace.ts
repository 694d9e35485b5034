// A particle and its clock for the moving coordinates alone.
//
// Zig-Zag's and BPS's velocities have independent components, so their particle has only the moving ones, and an
// event's work goes with those. Any other dynamics see every coordinate, with a gradient of 0 in those that are stuck.

import { BESIDE_ZERO, type PointMasses, type RandomStream, type Target } from "@carom/core";
import type { Particle } from "../clock.ts";
import type { Dynamics, Flow } from "../dynamics.ts";
import { bouncing, flipping, follows } from "../standard.ts";
import type { CurrentModel } from "./model.ts";

/** A component's mean speed, and a draw of its speed as it crosses a plane. */
export interface ComponentLaw {
  meanSpeed: number;
  speed(random: RandomStream): number;
  crossingSpeed(random: RandomStream): number;
}

const UNIT: ComponentLaw = { meanSpeed: 1, speed: () => 1, crossingSpeed: () => 1 };
const GAUSSIAN: ComponentLaw = {
  meanSpeed: Math.sqrt(2 / Math.PI),
  speed: (random) => Math.abs(random.normal()),
  crossingSpeed: (random) => Math.sqrt(2 * random.exponential()),
};

export function componentLaw(dynamics: Dynamics, dimension: number): ComponentLaw | undefined {
  if (follows(dynamics, flipping) && dynamics.channels === dimension) return UNIT;
  return follows(dynamics, bouncing) && dynamics.channels === 1 ? GAUSSIAN : undefined;
}

/** Whether it moves each coordinate with no regard to the others, so that some can be held still. */
export function isSeparable(flow: Flow, dimension: number): boolean {
  const moved = (isChanged: (i: number) => boolean): Float64Array[] => {
    const state = [1, 2].map((k) =>
      new Float64Array(dimension).map((_, i) => (isChanged(i) ? 0.3 * k : Math.sin(k + i))),
    );
    flow.move(state[0], state[1], flow.longestCell);
    return state;
  };
  const plain = moved(() => false);
  // Any two coordinates differ in some bit.
  for (let bit = 1; bit < dimension; bit *= 2) {
    for (const kept of [0, bit]) {
      const other = moved((i) => (i & bit) !== kept);
      const agrees = (part: Float64Array, k: number): boolean =>
        part.every((entry, i) => (i & bit) !== kept || entry === plain[k][i]);
      if (!other.every(agrees)) return false;
    }
  }
  return true;
}

/** The same flow, with the stuck coordinates held still. */
function holding(flow: Flow, model: CurrentModel): Flow {
  const { places } = model;
  const held = new Float64Array(places.length);
  return {
    longestCell: flow.longestCell,
    move(position, velocity, time) {
      held.set(velocity);
      flow.move(position, velocity, time);
      for (let i = 0; i < places.length; i++) {
        if (places[i] >= 0) continue;
        position[i] = 0;
        velocity[i] = held[i];
      }
    },
    reference(position, out) {
      const logDensity = flow.reference(position, out);
      for (let i = 0; i < places.length; i++) if (places[i] < 0) out[i] = 0;
      return logDensity;
    },
  };
}

export class Subspace {
  /** For the clock. Its dynamics' `jump` and `drawVelocity` are for `velocity`, below. */
  readonly particle: Particle;
  /** As the sampler's dynamics see it. */
  readonly velocity: Float64Array;

  private readonly whole: Particle;
  private readonly model: CurrentModel;
  private readonly isCompact: boolean;

  /** A compact one serves every model with as many moving coordinates as there are now. `spare` is two vectors of room. */
  constructor(
    whole: Particle,
    masses: PointMasses,
    model: CurrentModel,
    isCompact: boolean,
    spare: Float64Array[],
  ) {
    const { dynamics } = whole;
    const { flow } = dynamics;
    const size = isCompact ? model.count : whole.position.length;
    const velocity = new Float64Array(size);
    this.whole = whole;
    this.model = model;
    this.isCompact = isCompact;
    this.velocity = isCompact || flow ? velocity : whole.velocity;

    const channels = isCompact && dynamics.flipsChannel ? size : dynamics.channels;
    const seen: Dynamics = {
      channels,
      flow: flow && holding(flow, model),
      drawVelocity: (random, out) => dynamics.drawVelocity(random, out),
      jump: (...args) => dynamics.jump(...args),
      // On a straight path the clock's velocity is 0 where a coordinate is stuck, and the sampler's is not.
      signedRates: (own, gradient, out) =>
        dynamics.signedRates(flow ? own : this.velocity, gradient, out),
    };
    this.particle = {
      ...whole,
      target: this.restricted(masses, size, spare),
      dynamics: seen,
      position: new Float64Array(size),
      velocity,
    };
  }

  /** Takes the chain's position and velocity. */
  load(): void {
    const { whole, particle, isCompact } = this;
    const { order, count } = this.model;
    if (!isCompact) {
      particle.position.fill(0);
      if (particle.dynamics.flow) particle.velocity.set(whole.velocity);
      else particle.velocity.fill(0);
    }
    for (let place = 0; place < count; place++) {
      const i = order[place];
      particle.position[isCompact ? place : i] = whole.position[i];
      particle.velocity[isCompact ? place : i] = whole.velocity[i];
    }
  }

  /** Gives them back, after a run of the clock or a change to `velocity`. */
  store(): void {
    const { whole, particle, isCompact, velocity } = this;
    const { order, count } = this.model;
    if (!isCompact && velocity !== whole.velocity) whole.velocity.set(velocity);
    this.spread(particle.position, whole.position);
    for (let place = 0; place < count; place++) {
      const at = isCompact ? place : order[place];
      whole.velocity[order[place]] = particle.velocity[at] = velocity[at];
    }
  }

  /** Rounding may put a coordinate at 0, or past it, when a straight path ends there. */
  private spread(position: Float64Array, out: Float64Array): void {
    const { order, count, sides, free } = this.model;
    const isStraight = !this.whole.dynamics.flow;
    for (let place = 0; place < count; place++) {
      const i = order[place];
      const value = position[this.isCompact ? place : i];
      const isPast = place >= free && (isStraight ? value * sides[i] < BESIDE_ZERO : value === 0);
      out[i] = isPast ? sides[i] * BESIDE_ZERO : value;
    }
  }

  private restricted(masses: PointMasses, size: number, [point, slopes]: Float64Array[]): Target {
    const { model, isCompact } = this;
    const { order } = model;
    const gradient: Target["gradient"] = (position, out) => {
      this.spread(position, point);
      const logDensity = masses.gradient(point, model, slopes);
      if (!isCompact) out.fill(0);
      for (let place = 0; place < model.count; place++) {
        out[isCompact ? place : order[place]] = slopes[order[place]];
        point[order[place]] = 0;
      }
      return logDensity;
    };
    const unused = new Float64Array(size);
    return { dimension: size, gradient, logDensity: (position) => gradient(position, unused) };
  }
}
