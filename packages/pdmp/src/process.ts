// The event loop: a particle follows its flow until its clock fires or its velocity is refreshed.

import type { BoundsKind, ChainContext, ContinuousChain, Drawn, DrawOrder } from "@carom/core";
import { chooseClock } from "./choose-clock.ts";
import { type EventClock, NO_EVENT, type Particle, WALL, WHOLE_VELOCITY } from "./clock.ts";
import type { Dynamics } from "./dynamics.ts";
import { EllipticalClock } from "./elliptical-clock.ts";
import { drawExactly } from "./kernel/index.ts";
import { sticky } from "./sticky/index.ts";

type Context = Omit<ChainContext, "options" | "statistics">;

class Process implements ContinuousChain {
  readonly position: Float64Array;
  readonly velocity: Float64Array;
  readonly curved: boolean;
  readonly refreshment?: { rate: number };
  readonly state: { refresh: { rate: number; wait: number }; clock: object; dynamics?: object };

  private readonly particle: Particle;
  private readonly clock: EventClock;

  constructor(context: Context, dynamics: Dynamics) {
    const { target, position, random, work } = context;
    const velocity = context.velocity ?? new Float64Array(target.dimension);
    if (!context.velocity) dynamics.drawVelocity(random, velocity);
    this.position = position;
    this.velocity = velocity;
    this.curved = dynamics.flow !== undefined;
    this.particle = { target, dynamics, position, velocity, random, work };
    this.clock = chooseClock(this.particle, context.bounds);
    const rate = dynamics.refreshRate ?? 1;
    const refresh = { rate, wait: random.exponential() / rate };
    if (dynamics.refreshRate === undefined) this.refreshment = refresh;
    this.state = { refresh, clock: this.clock.state, dynamics: dynamics.state };
  }

  get bounds(): BoundsKind {
    return this.clock.bounds;
  }

  step(limit: number): number {
    const { clock, velocity } = this;
    const { refresh } = this.state;
    const { dynamics, random, work } = this.particle;
    const time = clock.run(Math.min(limit, refresh.wait), refresh.wait);
    refresh.wait -= time;

    if (clock.fired === WALL) {
      this.turnBack();
    } else if (clock.fired !== NO_EVENT) {
      dynamics.jump(clock.fired, velocity, clock.gradient, random);
      clock.turned(dynamics.flipsChannel ? clock.fired : WHOLE_VELOCITY);
    } else if (refresh.wait <= 0) {
      dynamics.drawVelocity(random, velocity);
      clock.turned(WHOLE_VELOCITY);
      refresh.wait = random.exponential() / refresh.rate;
    } else {
      return time;
    }
    work.events++;
    return time;
  }

  drawMany(order: DrawOrder): Drawn | undefined {
    const { particle, clock, state } = this;
    return clock instanceof EllipticalClock
      ? drawExactly(particle, clock, state.refresh, order)
      : undefined;
  }

  private turnBack(): void {
    const { velocity } = this;
    const { refresh } = this.state;
    for (let i = 0; i < velocity.length; i++) velocity[i] = -velocity[i];
    this.clock.turned(WHOLE_VELOCITY);
    // Between walls on level ground, a particle that is never refreshed keeps to one line for ever.
    if (refresh.rate === 0 && velocity.length > 1) {
      refresh.rate = 1;
      refresh.wait = this.particle.random.exponential();
    }
  }
}

/** A chain in continuous time, made from a sampler's dynamics. */
export function pdmp(context: Context, dynamics: Dynamics): ContinuousChain {
  if (!Number.isInteger(dynamics.channels) || dynamics.channels < 1) {
    throw new Error(`channels must be a whole number, 1 or more, not ${dynamics.channels}`);
  }
  if (context.target.pointMasses) return sticky(context, dynamics, context.target.pointMasses);
  return new Process(context, dynamics);
}
