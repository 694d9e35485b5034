// A point of Hamiltonian dynamics with unit mass, and the leapfrog step.

import { addScaled, copy, dot, type Target } from "carom/plugin";

/** A position, with what the target said of it. */
export class Site {
  readonly position: Float64Array;
  readonly gradient: Float64Array;
  logDensity = 0;

  constructor(position: Float64Array) {
    this.position = position;
    this.gradient = new Float64Array(position.length);
  }

  assign(other: Site): void {
    copy(other.position, this.position);
    copy(other.gradient, this.gradient);
    this.logDensity = other.logDensity;
  }
}

export class Phase {
  readonly site: Site;
  readonly momentum: Float64Array;

  constructor(dimension: number) {
    this.site = new Site(new Float64Array(dimension));
    this.momentum = new Float64Array(dimension);
  }

  get energy(): number {
    return dot(this.momentum, this.momentum) / 2 - this.site.logDensity;
  }

  /** A negative size goes back in time. */
  leapfrog(target: Target, size: number): void {
    const { site, momentum } = this;
    addScaled(momentum, size / 2, site.gradient, momentum);
    addScaled(site.position, size, momentum, site.position);
    site.logDensity = target.gradient(site.position, site.gradient);
    addScaled(momentum, size / 2, site.gradient, momentum);
  }
}
