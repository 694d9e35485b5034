// ESS, R-hat and Monte Carlo error of one variable. Each is NaN where it is undefined: for draws
// that are constant, not finite or too few.

import { effectiveSize } from "./autocorrelation.ts";
import { type Chains, mean, pool, quantile, rescale, split, variance, varies } from "./chains.ts";
import { Ranks } from "./ranks.ts";

function scaleReduction(halves: Float64Array[]): number {
  const n = halves[0].length;
  return Math.sqrt(variance(halves.map(mean)) / mean(halves.map(variance)) + (n - 1) / n);
}

function indicator(draws: Float64Array, cut: number): Float64Array {
  const isBelow = new Float64Array(draws.length);
  for (let i = 0; i < draws.length; i++) isBelow[i] = Number(draws[i] <= cut);
  return isBelow;
}

/** One variable's draws, with the sorting and ranking that its diagnostics share done once. */
class Series {
  readonly chains: Float64Array[];
  readonly unit: number;
  readonly sorted: Float64Array;
  private readonly defined: boolean;
  private madeRanks?: Ranks;
  private ranked?: Float64Array[];

  constructor(draws: Chains) {
    ({ chains: this.chains, unit: this.unit } = rescale(draws));
    this.sorted = pool(this.chains).sort();
    this.defined = this.chains[0].length >= 4 && varies(this.chains);
  }

  private get ranks(): Ranks {
    const halves = split(this.chains);
    // Halving a chain of odd length leaves out a draw.
    this.madeRanks ??= new Ranks(
      halves,
      this.chains[0].length % 2 === 0 ? this.sorted : pool(halves).sort(),
    );
    return this.madeRanks;
  }

  private bulk(): Float64Array[] {
    this.ranked ??= this.ranks.ofDraws();
    return this.ranked;
  }

  private spread(): Float64Array[] {
    return this.ranks.ofDistances(quantile(this.sorted, 0.5));
  }

  sd(): number {
    return Math.sqrt(variance(this.sorted)) * this.unit;
  }

  essMean(): number {
    return this.defined ? effectiveSize(split(this.chains)) : Number.NaN;
  }

  essBulk(): number {
    return this.defined ? effectiveSize(this.bulk()) : Number.NaN;
  }

  essTail(): number {
    if (!this.defined) return Number.NaN;
    const ofQuantile = (p: number): number => {
      const cut = quantile(this.sorted, p);
      return effectiveSize(split(this.chains).map((half) => indicator(half, cut)));
    };
    return Math.min(ofQuantile(0.05), ofQuantile(0.95));
  }

  rhat(): number {
    if (!this.defined) return Number.NaN;
    // Chains stuck at two values fold to a constant, which must not hide their disagreement.
    return Math.max(scaleReduction(this.bulk()), scaleReduction(this.spread()) || 0);
  }

  mcseMean(): number {
    return this.sd() / Math.sqrt(this.essMean());
  }
}

/** The effective sample size for the centre of the distribution: that of the normalised ranks. */
export function essBulk(chains: Chains): number {
  return new Series(chains).essBulk();
}

/** The lesser of the effective sample sizes for the 5% and 95% quantiles. */
export function essTail(chains: Chains): number {
  return new Series(chains).essTail();
}

/** The effective sample size for the mean. */
export function essMean(chains: Chains): number {
  return new Series(chains).essMean();
}

/** Rank-normalised split R-hat: the greater of those for the draws and for the folded draws. */
export function rhat(chains: Chains): number {
  return new Series(chains).rhat();
}

/** The Monte Carlo standard error of the mean. */
export function mcseMean(chains: Chains): number {
  return new Series(chains).mcseMean();
}

export interface Statistics {
  mean: number;
  sd: number;
  q5: number;
  median: number;
  q95: number;
  mcseMean: number;
  essBulk: number;
  essTail: number;
  rhat: number;
}

export function statistics(chains: Chains): Statistics {
  const series = new Series(chains);
  const { sorted, unit } = series;
  const hasNaN = Number.isNaN(sorted[sorted.length - 1]);
  const at = (p: number): number => (hasNaN ? Number.NaN : quantile(sorted, p) * unit);
  return {
    mean: mean(sorted) * unit,
    sd: series.sd(),
    q5: at(0.05),
    median: at(0.5),
    q95: at(0.95),
    mcseMean: series.mcseMean(),
    essBulk: series.essBulk(),
    essTail: series.essTail(),
    rhat: series.rhat(),
  };
}
