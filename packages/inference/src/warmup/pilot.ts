// A short run that measures how quickly the variables mix.

import { dot } from "@carom/core";
import { essBulk, essPilot, mean, variance } from "@carom/diagnostics";
import type { CompiledTarget } from "@carom/targets";
import type { Walker } from "../walker.ts";

export interface Pilot {
  /** The ESS of each variable. A constant's is infinite. */
  sizes: number[];
  /**
   * From 0 to 1, how far some variable follows the log density, as a scale or a heavy tail does. The
   * log density can drift more slowly than a short run of that variable shows.
   */
  coupling: number;
  logDensityEss: number;
}

function standardised(series: Float64Array): Float64Array {
  const [centre, sd] = [mean(series), Math.sqrt(variance(series))];
  return series.map((x) => (x - centre) / sd);
}

function couplingOf(series: Float64Array[], heights: Float64Array, dimension: number): number {
  // A Gaussian's log density has variance d/2. Much more means heavy tails or a funnel.
  if (variance(heights) > dimension) return 0.75;
  const height = standardised(heights);
  const share = (values: Float64Array): number => (dot(values, height) / heights.length) ** 2 || 0;
  const shares = series
    .map(standardised)
    .flatMap((z) => [share(z), share(standardised(z.map(Math.abs)))]);
  const chance = (4 * Math.log(shares.length)) / heights.length;
  return Math.max(0, Math.min(0.75, 2 * (shares.reduce((a, b) => Math.max(a, b)) - chance)));
}

/** Takes `count` draws, `time` apart, but gives each no more than `mostSteps`. */
export function runPilot(
  walker: Walker,
  target: CompiledTarget,
  count: number,
  time: number,
  mostSteps: number,
): Pilot {
  const values = new Float64Array(target.names.length);
  const series = Array.from(values, () => new Float64Array(count));
  const heights = new Float64Array(count);
  for (let n = 0; n < count; n++) {
    walker.advance(time, mostSteps);
    heights[n] = target.logDensity(walker.locate());
    target.report(walker.locate(), values);
    for (let k = 0; k < values.length; k++) series[k][n] = values[k];
  }
  return {
    sizes: series.map((draws) => essPilot([draws]) || Infinity),
    coupling: couplingOf(series, heights, target.dimension),
    logDensityEss: essBulk([heights]) || Infinity,
  };
}
