// Which way of finding event times a chain takes.

import {
  type BoundsKind,
  type BoundsRequest,
  CaromError,
  type Enclosure,
  tooLoose,
} from "@carom/core";
import { CertifiedClock } from "./certified-clock.ts";
import { type EventClock, NO_EVENT, type Particle, WHOLE_VELOCITY } from "./clock.ts";
import { EllipticalClock } from "./elliptical-clock.ts";
import { EstimatedClock } from "./estimated-clock.ts";
import { canSubsample, SubsampledClock } from "./subsampled-clock.ts";

/** Certified bounds for as long as they are of use. After that, estimated ones, or else an error. */
class GuardedClock implements EventClock {
  readonly state: { certified: object; estimated?: object };
  fired = NO_EVENT;

  private readonly certified: CertifiedClock;
  private readonly estimated?: EstimatedClock;
  private readonly enclosure: Enclosure;

  constructor(particle: Particle, enclosure: Enclosure, mayEstimate: boolean) {
    this.enclosure = enclosure;
    this.certified = new CertifiedClock(particle, enclosure);
    this.estimated = mayEstimate ? new EstimatedClock(particle) : undefined;
    this.state = { certified: this.certified.state, estimated: this.estimated?.state };
  }

  private get current(): EventClock {
    return (this.certified.isStuck && this.estimated) || this.certified;
  }

  get bounds(): BoundsKind {
    return this.current.bounds;
  }

  get gradient(): Float64Array {
    return this.current.gradient;
  }

  run(limit: number, straight: number): number {
    const { current, estimated } = this;
    const time = current.run(limit, straight);
    this.fired = current.fired;
    if (current === this.certified && this.certified.isStuck) {
      if (!estimated) throw tooLoose(this.enclosure);
      estimated.restart();
    }
    return time;
  }

  turned(): void {
    this.current.turned(WHOLE_VELOCITY);
  }
}

export function chooseClock(particle: Particle, bounds: BoundsRequest): EventClock {
  const { target, dynamics } = particle;
  const terms = canSubsample(dynamics, target.dimension) && target.subsampling?.();
  if (terms) return new SubsampledClock(particle, terms);
  if (bounds !== "estimated" && !dynamics.flow) {
    if (target.elliptical) return new EllipticalClock(particle, target.elliptical);
    const enclosure = target.enclosure?.();
    if (enclosure) return new GuardedClock(particle, enclosure, bounds === "auto");
  }
  if (bounds !== "certified") return new EstimatedClock(particle);
  throw new CaromError(
    "invalid-option",
    'There are certified bounds only for straight paths on a traced density. Use bounds "auto".',
  );
}
