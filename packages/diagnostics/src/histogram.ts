// Counts of draws in equal bins.

import { pool, quantile } from "./chains.ts";

export interface Histogram {
  low: number;
  high: number;
  counts: number[];
}

/** Quantiles of this many draws are good enough to place the bins. */
const ENOUGH = 4000;

/** Of all but the outer 0.2% on each side, so that a heavy tail does not hide the rest. Undefined for a constant. */
export function histogram(chains: readonly Float64Array[], bins: number): Histogram | undefined {
  const every = Math.ceil((chains.length * chains[0].length) / ENOUGH);
  const thinned = chains.map((chain) => chain.filter((_, n) => n % every === 0));
  const sorted = pool(thinned).filter(Number.isFinite).sort();
  const [low, high] = [0.002, 0.998].map((p) => quantile(sorted, p));
  if (!(high - low > 0 && high - low < Infinity)) return undefined;
  const counts: number[] = new Array(bins).fill(0);
  for (const chain of chains) {
    for (const x of chain)
      if (x >= low && x <= high)
        counts[Math.min(bins - 1, Math.floor((bins * (x - low)) / (high - low)))]++;
  }
  return { low, high, counts };
}
