// What NUTS keeps of a stretch of leapfrog steps: enough to draw from it, and to see it turn back.

import { Phase } from "./phase.ts";

export class Span {
  /** One of its points, drawn in proportion to their weights. */
  chosen: Phase;
  /** The sum over its points of exp(−energy error). */
  weight = 0;
  /** The sum of its momenta, and those at its two ends. It grows from the last. */
  private total: Float64Array;
  private first: Float64Array;
  private last: Float64Array;
  /** A span of one point leaves those three unwritten: each is that point's momentum. */
  private isPoint = true;

  constructor(dimension: number) {
    this.chosen = new Phase(dimension);
    this.total = new Float64Array(dimension);
    this.first = new Float64Array(dimension);
    this.last = new Float64Array(dimension);
  }

  begin(point: Phase, weight: number): void {
    this.chosen.all.set(point.all);
    this.weight = weight;
    this.isPoint = true;
  }

  /** Makes it grow from its other end. */
  reverse(): void {
    const { first } = this;
    this.first = this.last;
    this.last = first;
  }

  /**
   * Adds the stretch that follows, which is as long, and says whether the whole is still getting
   * longer at both ends. As in Stan, each half is also tested with the nearest point of the other,
   * or a full orbit could pass unseen.
   */
  extend(next: Span): boolean {
    this.weight += next.weight;
    if (this.isPoint) return this.pair(next.chosen.momentum);
    const { total, first, last } = this;
    let wholeFirst = 0;
    let wholeLast = 0;
    let nearFirst = 0;
    let nearLast = 0;
    let farFirst = 0;
    let farLast = 0;
    for (let i = 0; i < total.length; i++) {
      const whole = total[i] + next.total[i];
      const near = total[i] + next.first[i];
      const far = last[i] + next.total[i];
      wholeFirst += whole * first[i];
      wholeLast += whole * next.last[i];
      nearFirst += near * first[i];
      nearLast += near * next.first[i];
      farFirst += far * last[i];
      farLast += far * next.last[i];
      total[i] = whole;
    }
    this.last = next.last;
    next.last = last;
    return Math.min(wholeFirst, wholeLast, nearFirst, nearLast, farFirst, farLast) > 0;
  }

  /** Takes the other's chosen point. It must come after `extend`, which may read its own. */
  adopt(other: Span): void {
    const { chosen } = this;
    this.chosen = other.chosen;
    other.chosen = chosen;
  }

  private pair(second: Float64Array): boolean {
    const { total, first, last } = this;
    const { momentum } = this.chosen;
    let atFirst = 0;
    let atLast = 0;
    for (let i = 0; i < total.length; i++) {
      const sum = momentum[i] + second[i];
      first[i] = momentum[i];
      last[i] = second[i];
      total[i] = sum;
      atFirst += sum * momentum[i];
      atLast += sum * second[i];
    }
    this.isPoint = false;
    return atFirst > 0 && atLast > 0;
  }
}
