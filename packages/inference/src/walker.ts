// A chain in whitened coordinates, as warm-up drives it.

import {
  type BoundsRequest,
  type RandomStream,
  type Sampler,
  type SamplerOptions,
  TRANSITION_COLUMNS,
} from "@carom/core";
import type { Preconditioned } from "@carom/targets";
import { Driver } from "./driver.ts";

/** Coordinates whose origin is near the posterior's centre, and a chain's position in them. */
export interface Place {
  frame: Preconditioned;
  position: Float64Array;
}

/** A sampler, and how it is to be run. */
export interface Candidate {
  sampler: Sampler;
  options: SamplerOptions;
  bounds: BoundsRequest;
}

/** Draws as the sampler sees them, in arrays that the next ones on this thread overwrite. */
export interface Recorded {
  positions: Float64Array;
  logDensities: Float64Array;
}

let scratch = new Float64Array(0);

export class Walker extends Driver {
  readonly frame: Preconditioned;

  constructor(
    { sampler, options, bounds }: Candidate,
    { frame, position }: Place,
    random: RandomStream,
  ) {
    super(sampler, { random, options, bounds, target: frame, position: position.slice() });
    this.frame = frame;
    this.tune(true);
    for (const adapter of this.adapters) adapter.begin?.();
  }

  /** The position in the target's own coordinates, in an array that the next step may overwrite. */
  locate(): Float64Array {
    return this.frame.locate(this.chain.position);
  }

  /** Takes `count` draws, and writes each as a row. One is cut short after `mostEffort`, and `onStuck` hears of it. */
  record(
    count: number,
    spacing: number,
    mostEffort: number,
    rows: Float64Array,
    onStuck?: () => void,
    records?: Float64Array,
  ): Recorded {
    const { position } = this.chain;
    const d = position.length;
    if (scratch.length < count * (d + 1)) scratch = new Float64Array(count * (d + 1));
    const positions = scratch.subarray(0, count * d);
    const logDensities = scratch.subarray(count * d, count * (d + 1));
    for (let n = 0; n < count; n++) {
      const rest = {
        positions: positions.subarray(n * d),
        logDensities: logDensities.subarray(n),
        records: records?.subarray(n * TRANSITION_COLUMNS.length),
      };
      n += this.drawMany({ spacing, mostEffort, ...rest });
      if (n === count) break;
      onStuck?.();
      positions.set(position, n * d);
    }
    this.frame.report(this.chain.logDensity !== undefined, positions, logDensities, rows);
    return { positions, logDensities };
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
