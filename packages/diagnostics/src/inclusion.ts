// The statistics of a variable that may be exactly 0, as under a spike-and-slab prior.

import type { Chains } from "./chains.ts";
import { essMean, type Statistics, statistics } from "./convergence.ts";

export interface Inclusion {
  /** The share of draws in which it is not 0. */
  inclusion: number;
  mcseInclusion: number;
}

/** Below this inclusion probability, a variable's 90% interval is the point 0. */
const RARE = 0.05;
/** An inclusion probability with a smaller Monte Carlo error is good to two decimal places, whatever its ESS. */
export const PRECISE_INCLUSION = 0.005;

/** The error allows for one more draw of each kind, so that it is not 0 where all the draws agree. */
export function inclusion(chains: Chains): Inclusion {
  const indicators = chains.map((chain) => new Float64Array(chain.length));
  let [included, count] = [0, 0];
  for (const [k, chain] of chains.entries()) {
    for (let n = 0; n < chain.length; n++) if (chain[n] !== 0) included += ++indicators[k][n];
    count += chain.length;
  }
  const smoothed = (included + 1) / (count + 2);
  const ess = Math.min(included, count - included) > 1 ? essMean(indicators) : count;
  return {
    inclusion: included / count,
    mcseInclusion: Math.sqrt((smoothed * (1 - smoothed)) / Math.min(count, ess || count)),
  };
}

/** A variable that is nearly always 0 has no bulk or tail to speak of. So it has no ESS or R-hat, once its inclusion probability is precise. */
export function spikedStatistics(chains: Chains): Statistics & Inclusion {
  const found = inclusion(chains);
  const isSettled = found.inclusion < RARE && found.mcseInclusion < PRECISE_INCLUSION;
  return { ...(isSettled ? rareStatistics(chains, found) : statistics(chains)), ...found };
}

/** It sorts nothing, since there may be thousands of such variables. Each value is taken to last as long as its inclusion does. */
function rareStatistics(chains: Chains, { inclusion, mcseInclusion }: Inclusion): Statistics {
  const values: number[] = [];
  for (const chain of chains)
    for (let n = 0; n < chain.length; n++) if (chain[n] !== 0) values.push(chain[n]);
  const count = chains.length * chains[0].length;
  const mean = values.reduce((sum, value) => sum + value / count, 0);
  const length = values.reduce((sum, value) => Math.hypot(sum, value - mean), 0);
  const sd = Math.hypot(length, mean * Math.sqrt(count - values.length)) / Math.sqrt(count - 1);
  const mcseMean = sd === 0 ? 0 : (sd * mcseInclusion) / Math.sqrt(inclusion * (1 - inclusion));
  const none = Number.NaN;
  return { mean, sd, q5: 0, median: 0, q95: 0, mcseMean, essBulk: none, essTail: none, rhat: none };
}
