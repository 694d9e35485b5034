// The first arrival of Poisson processes whose rates are linear in time.

import type { RandomStream } from "@carom/core";
import { NO_EVENT } from "./clock.ts";
import { notANumber } from "./dynamics.ts";

/** The t at which the integral of (a + b s)₊ over [0, t] reaches `mass`, or Infinity. */
export function affineArrival(a: number, b: number, mass: number): number {
  if (a <= 0) return b > 0 ? (Math.sqrt(2 * b * mass) - a) / b : Infinity;
  const square = a * a + 2 * b * mass;
  // This form of the quadratic's root does not cancel when b is small.
  return square > 0 ? (2 * mass) / (a + Math.sqrt(square)) : Infinity;
}

export interface Arrival {
  wait: number;
  /** NO_EVENT, if the wait is infinite. */
  channel: number;
}

/** Up to this many channels, each draws a time of its own. */
const FEW = 5;

/** Channel i has the rate (intercepts[i] + slopes[i] t)₊ / slowing. */
export class Race {
  readonly intercepts: Float64Array;
  readonly slopes: Float64Array;
  private readonly random: RandomStream;

  constructor(channels: number, random: RandomStream) {
    this.intercepts = new Float64Array(channels);
    this.slopes = new Float64Array(channels);
    this.random = random;
  }

  /** Writes the first arrival to `out`. It may change the intercepts. */
  run(slowing: number, out: Arrival): void {
    if (this.slopes.length > FEW) this.pooled(slowing, out);
    else this.separate(slowing, out);
  }

  private separate(slowing: number, out: Arrival): void {
    const { intercepts, slopes, random } = this;
    let first = Infinity;
    let channel = NO_EVENT;
    for (let i = 0; i < slopes.length; i++) {
      const a = intercepts[i];
      const b = slopes[i];
      // A rate that stays at zero until the best time so far needs no random number.
      if (a <= 0 && a + b * first <= 0) continue;
      if (Number.isNaN(a + b)) throw notANumber();
      const time = affineArrival(a, b, slowing * random.exponential());
      if (time < first) {
        first = time;
        channel = i;
      }
    }
    out.wait = first;
    out.channel = channel;
  }

  /** Thins the sum of the rates from Σ a₊ + t Σ b₊, which among many channels is nearly that sum. */
  private pooled(slowing: number, out: Arrival): void {
    const { intercepts, slopes, random } = this;
    out.wait = 0;
    out.channel = NO_EVENT;
    for (let tries = 0; tries < FEW; tries++) {
      // x + |x| is twice the positive part, with no branch to mispredict.
      let level = 0;
      let rise = 0;
      for (let i = 0; i < slopes.length; i++) {
        level += intercepts[i] + Math.abs(intercepts[i]);
        rise += slopes[i] + Math.abs(slopes[i]);
      }
      const time = affineArrival(level, rise, 2 * slowing * random.exponential());
      if (time === Infinity) break;
      out.wait += time;
      let rest = random.uniform() * (level + time * rise);
      for (let i = 0; i < slopes.length; i++) {
        const rate = intercepts[i] + time * slopes[i];
        intercepts[i] = rate;
        rest -= rate + Math.abs(rate);
        if (rest < 0) {
          out.channel = i;
          return;
        }
      }
    }
    // The bound is poor where rates are far below zero.
    const spent = out.wait;
    this.separate(slowing, out);
    out.wait += spent;
  }
}
