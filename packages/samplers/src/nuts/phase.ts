// A point of Hamiltonian dynamics with unit mass, and the leapfrog step.

import type { Target } from "carom/plugin";

/** Its parts share one array, so that a copy is a single call even before V8 has optimised it. */
export class Phase {
  /** The position, the gradient, the momentum and then the log density. */
  readonly all: Float64Array;
  readonly position: Float64Array;
  readonly gradient: Float64Array;
  readonly momentum: Float64Array;

  constructor(d: number) {
    this.all = new Float64Array(3 * d + 1);
    this.position = this.all.subarray(0, d);
    this.gradient = this.all.subarray(d, 2 * d);
    this.momentum = this.all.subarray(2 * d, 3 * d);
  }

  get logDensity(): number {
    return this.all[this.all.length - 1];
  }

  evaluate(target: Target): void {
    this.all[this.all.length - 1] = target.gradient(this.position, this.gradient);
  }

  /** Returns the energy after it. A negative size goes back in time. */
  leapfrog(target: Target, size: number): number {
    const { position, gradient, momentum } = this;
    const half = size / 2;
    for (let i = 0; i < position.length; i++) {
      const midway = momentum[i] + half * gradient[i];
      momentum[i] = midway;
      position[i] += size * midway;
    }
    this.evaluate(target);
    let square = 0;
    for (let i = 0; i < position.length; i++) {
      const after = momentum[i] + half * gradient[i];
      momentum[i] = after;
      square += after * after;
    }
    return square / 2 - this.logDensity;
  }
}
