// Where the posterior is far from its Laplace approximation, moves the control variate from the mode to the
// mean, and whitens by the covariance. Any centre gives exact draws, but a good one gives them sooner.

import { addScaled, dot, fromSpectrum, row, spectrum } from "@carom/core";
import type { Walker } from "../walker.ts";
import { type Coordinates, coordinatesOf } from "../warmup/plan.ts";

/** A window has this many draws, each this long after the last, of which about half are effective. */
const WINDOW = { draws: 300, spacing: 2, share: 0.5 };
/** A variance or a squared distance must be this many times what chance would give. */
const CLEAR = 1.5;

/** Better coordinates than the walker's, if a window of draws clearly shows any. Each draw may take `mostEffort`. */
export function recentred(walker: Walker, mostEffort: number): Coordinates | undefined {
  const { position } = walker.chain;
  const d = position.length;
  const mean = new Float64Array(d);
  const moments = new Float64Array(d * d);
  const last = walker.effort + WINDOW.draws * mostEffort;
  for (let n = 0; n < WINDOW.draws; n++) {
    if (!walker.advance(WINDOW.spacing, last - walker.effort)) return undefined;
    addScaled(mean, 1 / WINDOW.draws, position, mean);
    for (let i = 0; i < d; i++)
      addScaled(row(moments, i, d), position[i] / WINDOW.draws, position, row(moments, i, d));
  }
  const covariance = moments.map((entry, at) => entry - mean[Math.floor(at / d)] * mean[at % d]);
  const { values, vectors } = spectrum(covariance, d);
  // The eigenvalues of a sample from N(0, I) lie within (1 ± √noise)², by Marchenko and Pastur's law.
  const noise = d / (WINDOW.share * WINDOW.draws);
  const [least, most] = [Math.max(0, 1 - Math.sqrt(noise)) ** 2, (1 + Math.sqrt(noise)) ** 2];
  const widths = values.map((value) =>
    value > CLEAR * most || value < least / CLEAR ? Math.sqrt(Math.max(value, 0.01)) : 1,
  );
  const isOff = dot(mean, mean) > CLEAR * noise + 0.15;
  if (!isOff && widths.every((width) => width === 1)) return undefined;
  const entries = fromSpectrum({ values: widths, vectors });
  return coordinatesOf(
    walker.frame.refined(isOff ? mean : mean.fill(0), { kind: "dense", entries }),
  );
}
