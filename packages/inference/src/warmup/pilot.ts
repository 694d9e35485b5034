// A short run that measures how quickly the variables mix.

import { dot } from "@carom/core";
import { effectiveSize, mean, variance } from "@carom/diagnostics";
import type { CompiledTarget } from "@carom/targets";
import { tabulate } from "../collect/kept.ts";
import type { Walker } from "../walker.ts";

export interface Pilot {
  /** The ESS of each variable. A constant's is infinite. */
  sizes: number[];
  /** The least, with no series split in two. Among many, some halves differ widely by chance. */
  least: number;
  /**
   * From 0 to 1, how far some variable follows the log density, as a scale or a heavy tail does. The
   * log density can drift more slowly than a short run of that variable shows.
   */
  coupling: number;
  logDensityEss: number;
  /** The log density's variance, over what it is for a Gaussian. Heavy tails and funnels raise it. */
  heaviness: number;
}

/** In place: to mean 0 and variance 1, or to NaN for a constant. */
function standardise(series: Float64Array): Float64Array {
  const centre = mean(series);
  const sd = Math.sqrt(variance(series));
  for (let n = 0; n < series.length; n++) series[n] = (series[n] - centre) / sd;
  return series;
}

/** A variable's place and its distance from the middle, with outliers reined in as ranks would be. */
function features(series: Float64Array): [Float64Array, Float64Array] {
  const sorted = series.toSorted();
  const at = (p: number): number => sorted[Math.floor(p * series.length)];
  const middle = at(0.5);
  const width = at(0.9) - at(0.1) || sorted[series.length - 1] - sorted[0];
  const place = new Float64Array(series.length);
  const spread = new Float64Array(series.length);
  for (let n = 0; n < series.length; n++) {
    const offset = (series[n] - middle) / width;
    place[n] = offset / Math.sqrt(1 + offset * offset);
    spread[n] = Math.abs(place[n]);
  }
  return [standardise(place), standardise(spread)];
}

function sizeOf(series: Float64Array): number {
  const half = series.length >> 1;
  return effectiveSize([series.subarray(0, half), series.subarray(half, 2 * half)]) || Infinity;
}

function couplingOf(all: Float64Array[], heights: Float64Array): number {
  const height = standardise(heights.slice());
  const shares = all.map((values) => (dot(values, height) / heights.length) ** 2 || 0);
  const chance = (4 * Math.log(shares.length)) / heights.length;
  return Math.max(0, Math.min(0.75, 2 * (shares.reduce((a, b) => Math.max(a, b)) - chance)));
}

/** Takes `count` draws, `time` apart, but gives each no more than `mostEffort`. */
export function runPilot(
  walker: Walker,
  target: CompiledTarget,
  count: number,
  time: number,
  mostEffort: number,
): Pilot {
  const width = target.names.length;
  const rows = new Float64Array((width + 1) * count);
  walker.record(count, time, mostEffort, rows);
  const { draws, logDensities: heights } = tabulate(width + 1, count, 1, (onRows) => onRows(rows));

  // A tail's indicator inherits under half of the spread's autocorrelation. But among many
  // variables, a slow spread would give some of them a high R-hat by chance.
  const weight = Math.min(1, 0.45 + width / 100);
  const forTails = (size: number): number => count / (1 + weight * (count / size - 1));
  const all = target.names.map((_, k) => features(draws.subarray(k * count, (k + 1) * count)));
  const judged = ([place, spread]: Float64Array[], measure: typeof sizeOf): number => {
    const size = measure(place);
    return size === Infinity ? size : Math.min(size, forTails(measure(spread)));
  };
  const sizes = all.map((each) => judged(each, sizeOf));
  const heaviness = variance(heights) / (target.dimension / 2);
  const unsplit = (series: Float64Array): number => effectiveSize([series]) || Infinity;
  return {
    sizes,
    least: sizes.reduce(
      (least, size, k) =>
        size < least ? Math.min(least, Math.max(size, judged(all[k], unsplit))) : least,
      Infinity,
    ),
    coupling: heaviness > 2 ? 0.75 : couplingOf(all.flat(), heights),
    heaviness,
    logDensityEss: sizeOf(features(heights)[0]),
  };
}
