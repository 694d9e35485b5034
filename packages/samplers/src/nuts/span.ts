// What NUTS keeps of a stretch of leapfrog steps: enough to draw from it, and to see it turn back.

import { addScaled, copy } from "carom/plugin";
import { type Phase, Site } from "./phase.ts";

/** Whether a stretch whose momenta sum to a + b is still getting longer at both of its ends. */
function isSpreading(
  a: Float64Array,
  b: Float64Array,
  first: Float64Array,
  last: Float64Array,
): boolean {
  let atFirst = 0;
  let atLast = 0;
  for (let i = 0; i < a.length; i++) {
    atFirst += (a[i] + b[i]) * first[i];
    atLast += (a[i] + b[i]) * last[i];
  }
  return atFirst > 0 && atLast > 0;
}

export class Span {
  /** One of its points, drawn in proportion to their weights. */
  readonly chosen: Site;
  /** The sum over its points of exp(−energy error). */
  weight = 0;
  private readonly total: Float64Array;
  /** The momenta at its two ends. It grows from the last. */
  private first: Float64Array;
  private last: Float64Array;

  constructor(dimension: number) {
    this.chosen = new Site(new Float64Array(dimension));
    this.total = new Float64Array(dimension);
    this.first = new Float64Array(dimension);
    this.last = new Float64Array(dimension);
  }

  /** Makes it one point. */
  begin({ site, momentum }: Phase, weight: number): void {
    this.chosen.assign(site);
    this.weight = weight;
    copy(momentum, this.total);
    copy(momentum, this.first);
    copy(momentum, this.last);
  }

  /** Makes it grow from its other end. */
  reverse(): void {
    const { first } = this;
    this.first = this.last;
    this.last = first;
  }

  /**
   * Adds the stretch that follows, and says whether the whole is still spreading. As in Stan, each
   * half is also tested with the nearest point of the other, or a full orbit could pass unseen.
   */
  extend(next: Span): boolean {
    const { total, first, last } = this;
    const spreading =
      isSpreading(total, next.total, first, next.last) &&
      isSpreading(total, next.first, first, next.first) &&
      isSpreading(last, next.total, last, next.last);
    addScaled(total, 1, next.total, total);
    copy(next.last, last);
    this.weight += next.weight;
    return spreading;
  }
}
