// A chain in preconditioned coordinates, as warm-up drives it.

import type { Sampler } from "@carom/core";
import type { CompiledTarget, Preconditioned } from "@carom/targets";
import { Driver, type Start } from "./driver.ts";
import { refreshRate } from "./warmup/refreshment.ts";

/** Coordinates whose origin is near the posterior's centre, and a chain's position in them. */
export interface Place {
  frame: Preconditioned;
  position: Float64Array;
}

export class Walker extends Driver {
  readonly frame: Preconditioned;

  constructor(
    sampler: Sampler,
    { frame, position }: Place,
    rest: Pick<Start, "random" | "options" | "bounds">,
  ) {
    super(sampler, { ...rest, target: frame, position: position.slice() });
    this.frame = frame;
    this.tune(true);
    if (this.chain.refreshment) this.chain.refreshment.rate = refreshRate(frame.dimension);
  }

  /** The position in the target's own coordinates, in an array that the next step may overwrite. */
  locate(): Float64Array {
    return this.frame.locate(this.chain.position);
  }

  /** Writes the variables here `stride` apart in `out`, and returns the log density. */
  record(target: CompiledTarget, out: Float64Array, first: number, stride: number): number {
    const known = this.chain.logDensity;
    const found = target.report(this.locate(), known === undefined, out, first, stride);
    return known ?? found;
  }

  /** Takes this many strides, and returns the mean time of one. Time 2 is a stride too, in continuous time. */
  strideTime(count: number): number {
    const longest = this.chain.velocity ? 2 * count : Infinity;
    let time = 0;
    for (let k = 0; k < count * this.stride && time < longest; k++) time += this.step(Infinity);
    this.checkPosition();
    return time / count;
  }

  /** Stops all tuning, and counts from zero. */
  finishWarmup(): void {
    this.tune(false);
    this.recount();
  }
}
