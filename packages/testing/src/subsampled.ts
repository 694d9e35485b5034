// A case whose gradient is split into rows, for the samplers that can subsample.

import type { Subsampling } from "@carom/core";
import { type Case, lopsided } from "./cases.ts";

/** Each row's term is turned off its axis by this much, in ways that cancel over the rows. */
const TWIST = 0.3;
/** The common term is off by this much in each coordinate, so that the rows have much to put right. */
const SHIFT = 0.5;

/**
 * The common term is a standard Gaussian's gradient, shifted, and row j has the rest of coordinate j's. But for
 * the shift that is at most 0.96 |x| + 0.67, since the slope of the map that skews it is from 0.6 to 1.4.
 */
function split({ target }: Case): Subsampling {
  const d = target.dimension;
  const whole = new Float64Array(d);
  const cover = { spread: 0, total: 0 };
  const common = (position: Float64Array, out: Float64Array): void => {
    for (let i = 0; i < d; i++) out[i] = SHIFT - position[i];
  };
  return {
    commonRows: 0,
    common,
    cover(position, _, distance, out) {
      common(position, out);
      cover.total = d * Math.hypot(0.96 * distance + 0.67 + SHIFT, TWIST, TWIST);
      return cover;
    },
    row(random, position, out) {
      const j = Math.floor(d * random.uniform());
      target.gradient(position, whole);
      out.fill(0)[j] = whole[j] + position[j] - SHIFT;
      out[(j + 1) % d] += TWIST;
      out[(j + 2) % d] -= TWIST;
      return cover.total / d;
    },
  };
}

export const subsampled: Case = {
  ...lopsided,
  name: `${lopsided.name}, subsampled`,
  target: { ...lopsided.target, subsampling: () => split(lopsided) },
};
