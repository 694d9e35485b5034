// A chain in preconditioned coordinates, as warm-up drives it.

import type { Sampler } from "@carom/core";
import type { Preconditioned } from "@carom/targets";
import { Driver, type Start } from "./driver.ts";
import { refreshRate } from "./warmup/refreshment.ts";

/** Coordinates whose origin is near the posterior's centre, and a chain's position in them. */
export interface Place {
  frame: Preconditioned;
  position: Float64Array;
}

/** Where any walker on this thread puts its positions, before they are reported. */
let scratch = new Float64Array(0);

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

  /**
   * Takes `count` draws, writes each as a row, and returns the sum of their log densities. A draw is cut
   * short after `mostEffort`, and `onStuck` hears of it.
   */
  record(
    count: number,
    spacing: number,
    mostEffort: number,
    rows: Float64Array,
    onStuck?: () => void,
  ): number {
    const { position } = this.chain;
    const d = position.length;
    if (scratch.length < count * (d + 1)) scratch = new Float64Array(count * (d + 1));
    const positions = scratch.subarray(0, count * d);
    const logDensities = scratch.subarray(count * d, count * (d + 1));
    for (let n = 0; n < count; n++) {
      const rest = { positions: positions.subarray(n * d), logDensities: logDensities.subarray(n) };
      n += this.drawMany({ spacing, mostEffort, ...rest });
      if (n === count) break;
      onStuck?.();
      positions.set(position, n * d);
    }
    return this.frame.report(
      positions,
      rows,
      this.chain.logDensity === undefined ? undefined : logDensities,
    );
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
