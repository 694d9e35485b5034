// Drives a sampler's chain in preconditioned coordinates, by steps or by time.

import { type Chain, noWork, type Work } from "@carom/core";
import type { Preconditioned } from "@carom/targets";
import { refreshRate } from "./warmup/refreshment.ts";
import { StepTuner } from "./warmup/step-size.ts";

export class Walker {
  readonly chain: Chain;
  readonly frame: Preconditioned;
  /** What the chain has counted since it began, or since `finishWarmup`. */
  readonly work: Work;
  steps = 0;
  private tuner?: StepTuner;

  constructor(chain: Chain, frame: Preconditioned, work: Work) {
    this.chain = chain;
    this.frame = frame;
    this.work = work;
    this.tuner = chain.tunable && new StepTuner(chain.tunable);
    if (chain.refreshment) chain.refreshment.rate = refreshRate(frame.dimension);
  }

  /** The position in the target's own coordinates, in an array that the next step may overwrite. */
  locate(): Float64Array {
    return this.frame.locate(this.chain.position);
  }

  /** About how many steps any sampler takes to cross a round posterior once. */
  get strideSteps(): number {
    return this.frame.dimension + 2;
  }

  /** Takes this many strides, and returns the mean time of one. Time 2 is a stride too, in continuous time. */
  strideTime(count: number): number {
    const longest = this.chain.velocity ? 2 * count : Infinity;
    let time = 0;
    for (let k = 0; k < count * this.strideSteps && time < longest; k++)
      time += this.step(Infinity);
    return time / count;
  }

  /** Runs until `duration` has passed. Returns false if it gave up first, after `mostSteps`. */
  advance(duration: number, mostSteps: number): boolean {
    const last = this.steps + mostSteps;
    let left = duration;
    while (left > 0 && this.steps < last) left -= this.step(left);
    return left <= 0;
  }

  /** Stops all tuning, and counts from zero. */
  finishWarmup(): void {
    this.tuner = undefined;
    Object.assign(this.work, noWork());
  }

  private step(limit: number): number {
    const time = this.chain.step(limit);
    this.tuner?.update();
    this.steps++;
    return time;
  }
}
