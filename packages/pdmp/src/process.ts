// The event loop: a particle goes straight until its clock fires or its velocity is refreshed.

import { type BoundsKind, CaromError, type Chain, type ChainContext } from "@carom/core";
import { type EventClock, NO_EVENT, type Particle, WALL } from "./clock.ts";
import { type Dynamics, WHOLE_VELOCITY } from "./dynamics.ts";
import { EllipticalClock } from "./elliptical-clock.ts";
import { EstimatedClock } from "./estimated-clock.ts";

function chooseClock(particle: Particle, { bounds, target }: ChainContext): EventClock {
  if (target.elliptical && bounds !== "estimated") {
    return new EllipticalClock(particle, target.elliptical);
  }
  if (bounds !== "certified") return new EstimatedClock(particle);
  throw new CaromError(
    "invalid-option",
    'Only the gaussian, studentT and anisotropic targets have certified bounds. Use bounds "auto".',
  );
}

/** A chain in continuous time, made from a sampler's dynamics. */
export class Process implements Chain {
  readonly position: Float64Array;
  readonly velocity: Float64Array;
  readonly bounds: BoundsKind;
  readonly refreshment?: { rate: number };

  private readonly particle: Particle;
  private readonly clock: EventClock;
  private readonly refresh: { rate: number };
  private untilRefresh: number;

  constructor(context: ChainContext, dynamics: Dynamics) {
    const { target, position, random, work } = context;
    const velocity = context.velocity ?? new Float64Array(target.dimension);
    if (!context.velocity) dynamics.drawVelocity(random, velocity);
    this.position = position;
    this.velocity = velocity;
    this.particle = { target, dynamics, position, velocity, random, work };
    this.clock = chooseClock(this.particle, context);
    this.bounds = this.clock.bounds;
    this.refresh = { rate: dynamics.refreshRate ?? 1 };
    if (dynamics.refreshRate === undefined) this.refreshment = this.refresh;
    this.untilRefresh = random.exponential() / this.refresh.rate;
  }

  step(limit: number): number {
    const { clock, velocity } = this;
    const { dynamics, random, work } = this.particle;
    const time = clock.run(Math.min(limit, this.untilRefresh), this.untilRefresh);
    this.untilRefresh -= time;

    if (clock.fired === WALL) {
      this.turnBack();
    } else if (clock.fired !== NO_EVENT) {
      clock.turned(dynamics.jump(clock.fired, velocity, clock.gradient));
    } else if (this.untilRefresh <= 0) {
      dynamics.drawVelocity(random, velocity);
      clock.turned(WHOLE_VELOCITY);
      this.untilRefresh = random.exponential() / this.refresh.rate;
    } else {
      return time;
    }
    work.events++;
    return time;
  }

  private turnBack(): void {
    const { velocity } = this;
    for (let i = 0; i < velocity.length; i++) velocity[i] = -velocity[i];
    this.clock.turned(WHOLE_VELOCITY);
    // Between walls on level ground, a particle that is never refreshed keeps to one line for ever.
    if (this.refresh.rate === 0 && velocity.length > 1) {
      this.refresh.rate = 1;
      this.untilRefresh = this.particle.random.exponential();
    }
  }
}
