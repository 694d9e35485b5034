// A short run that measures how much of one draw is left in the next.

import type { Pilot } from "@carom/core";
import type { Walker } from "../walker.ts";
import { THINNING } from "./constants.ts";

interface Series {
  variance: number;
  /** The autocorrelations of its value and of its distance from the mean, with outliers reined in. */
  location: number;
  spread: number;
  /** The greater of those two's squared correlations with another series. */
  share: number;
}

/** Of one column of `rows`. `other` has mean 0 and variance 1. */
function describe(rows: Float64Array, first: number, width: number, other: Float64Array): Series {
  const count = other.length;
  let [sum, squares] = [0, 0];
  for (let at = first; at < rows.length; at += width) {
    const offset = rows[at] - rows[first];
    sum += offset;
    squares += offset * offset;
  }
  const centre = rows[first] + sum / count;
  const variance = (squares - (sum * sum) / count) / count;
  let [places, sizes, powers, products, sizeProducts, along, sizeAlong, last] = [
    0, 0, 0, 0, 0, 0, 0, 0,
  ];
  for (let at = first, n = 0; n < count; at += width, n++) {
    const offset = rows[at] - centre;
    const place = offset / Math.sqrt(4 * variance + offset * offset);
    const size = Math.abs(place);
    places += place;
    sizes += size;
    powers += place * place;
    products += place * last;
    sizeProducts += size * Math.abs(last);
    along += place * other[n];
    sizeAlong += size * other[n];
    last = place;
  }
  const spreadOf = (total: number): number => powers * count - total * total;
  const lagged = (pairs: number, total: number): number =>
    ((pairs * count * count) / (count - 1) - total * total) / spreadOf(total) || 0;
  const share = Math.max(along ** 2 / spreadOf(places), sizeAlong ** 2 / spreadOf(sizes)) || 0;
  return {
    variance,
    location: lagged(products, places),
    spread: lagged(sizeProducts, sizes),
    share,
  };
}

/** Two neighbouring draws would set the autocorrelation of a variable that a spike keeps at 0 in nearly all. */
function isRare(rows: Float64Array, first: number, width: number): boolean {
  let included = 0;
  for (let at = first; at < rows.length; at += width) included += +(rows[at] !== 0);
  return included < (THINNING.rare * rows.length) / width;
}

/** The draws are `time` apart, but each is cut short after `mostEffort`. `variables` is how many each has. */
export function runPilot(
  walker: Walker,
  variables: number,
  time: number,
  mostEffort: number,
): Pilot {
  const count = walker.chain.isSticky ? THINNING.stickyPilotDraws : THINNING.pilotDraws;
  const rows = new Float64Array((1 + variables) * count);
  const before = walker.effort;
  const { logDensities } = walker.record(count, time, mostEffort, rows);
  const own = describe(logDensities, 0, 1, logDensities);
  const centre = logDensities.reduce((a, b) => a + b) / count;
  const levels = logDensities.map((level) => (level - centre) / Math.sqrt(own.variance));
  const highest = { location: 0, spread: 0, share: 0 };
  let judged = 0;
  for (let k = 1; k <= variables; k++) {
    if (walker.chain.isSticky && isRare(rows, k, 1 + variables)) continue;
    judged++;
    const { location, spread, share } = describe(rows, k, 1 + variables, levels);
    highest.location = Math.max(highest.location, location);
    highest.spread = Math.max(highest.spread, spread);
    highest.share = Math.max(highest.share, share);
  }
  // The highest of many squared correlations is raised by chance, by about 2 log(n) / count.
  const chance = Math.log(1 + judged) / count;
  const corrected = (found: number): number => Math.sqrt(Math.max(0, found * found - 1.5 * chance));
  const heaviness = own.variance / (walker.frame.dimension / 2);
  // A sampler of short steps sees too little of a heavy tail for a pilot to measure the coupling.
  const isUnseen = walker.stride > 1 && heaviness > THINNING.heavy;
  const coupling = isUnseen ? 1 : 2 * (highest.share - 4 * chance);
  return {
    location: corrected(highest.location),
    spread: corrected(highest.spread),
    logDensity: Math.max(0, own.location),
    coupling: Math.max(0, Math.min(THINNING.mostCoupling, coupling)),
    heaviness,
    evaluations: (walker.effort - before) / count,
  };
}
