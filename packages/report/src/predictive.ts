// A posterior predictive check: observed values beside replications of them, which it takes one at a time.

import { mean, quantile, variance } from "@carom/diagnostics";
import type { Panel, Series } from "./figure.ts";
import { type Spread, spreadOf, spreadSeries } from "./intervals.ts";

/** A test statistic of the observed values, and where it falls among the replications'. */
export interface Comparison {
  statistic: string;
  observed: number;
  replicated: Spread;
  /** The share of replications in which it is larger, with ties counted as half. */
  share: number;
}

/** Bins of equal width. */
interface Bins {
  low: number;
  width: number;
  count: number;
}

const DENSITY_BINS = 96;
/** A density is drawn no farther than this many interquartile ranges from the quartiles. */
const FARTHEST = 5;
const MOST_BARS = 30;
const MOST_POINTS = 600;
/** Fewer values than this have no distribution to speak of, and each is drawn with its own interval. */
const FEW = 12;

type Statistic = [name: string, of: (values: Float64Array) => number];

const MEAN: Statistic = ["mean", mean];
const SPREAD: Statistic[] = [
  ["sd", (values) => Math.sqrt(variance(values))],
  ["minimum", (values) => values.reduce((a, b) => Math.min(a, b))],
  ["maximum", (values) => values.reduce((a, b) => Math.max(a, b))],
];
const ZEROS: Statistic = [
  "share of zeros",
  (values) => values.reduce((zeros, value) => zeros + Number(value === 0), 0) / values.length,
];

/** They cover all but the outer 0.5% on each side, and a margin in which the replications may differ. */
function binsFor(sorted: Float64Array, isDiscrete: boolean): Bins {
  const [least, lower, upper, most] = [0.005, 0.25, 0.75, 0.995].map((p) => quantile(sorted, p));
  const reach = (!isDiscrete && FARTHEST * (upper - lower)) || Infinity;
  const [low, high] = [Math.max(least, lower - reach), Math.min(most, upper + reach)];
  const margin = (high - low || Math.abs(high) || 1) / 5;
  if (!isDiscrete)
    return {
      low: low - margin,
      width: (high - low + 2 * margin) / DENSITY_BINS,
      count: DENSITY_BINS,
    };
  const first = Math.max(Math.floor(low - margin), sorted[0] < 0 ? -Infinity : 0);
  const span = Math.ceil(high + margin) + 1 - first;
  const width = Math.ceil(span / MOST_BARS);
  return { low: first - 0.5, width, count: Math.ceil(span / width) };
}

function tally(values: Float64Array, { low, width, count }: Bins): number[] {
  const counts: number[] = new Array(count).fill(0);
  for (const value of values) {
    const bin = Math.floor((value - low) / width);
    if (bin >= 0 && bin < count) counts[bin]++;
  }
  return counts;
}

/** With a Gaussian kernel whose bandwidth is in bins. */
function smoothed(counts: number[], bandwidth: number): number[] {
  const weights = counts.map((_, gap) => Math.exp(-0.5 * (gap / bandwidth) ** 2));
  const total = 2 * weights.reduce((a, b) => a + b) - 1;
  return counts.map(
    (_, k) => counts.reduce((sum, count, j) => sum + count * weights[Math.abs(k - j)], 0) / total,
  );
}

export class PredictiveCheck {
  private readonly name: string;
  private readonly observed: Float64Array;
  private readonly isDiscrete: boolean;
  readonly isBinary: boolean;
  private readonly bins: Bins;
  private readonly bandwidth: number;
  private readonly statistics: Statistic[];
  /** For each replication: its bins' counts, its test statistics, and its values at `points`. */
  private readonly counts: number[][] = [];
  private readonly results: number[][] = [];
  private readonly samples: number[][] = [];
  private readonly points: number[];

  constructor(name: string, observed: Float64Array, isDiscrete: boolean) {
    [this.name, this.observed, this.isDiscrete] = [name, observed, isDiscrete];
    const { length } = observed;
    const sorted = observed.slice().sort();
    this.bins = binsFor(sorted, isDiscrete);
    this.isBinary = isDiscrete && observed.every((value) => value === 0 || value === 1);
    // Silverman's rule.
    const sd = Math.sqrt(variance(observed));
    const scale = Math.min(sd, (quantile(sorted, 0.75) - quantile(sorted, 0.25)) / 1.34 || sd);
    this.bandwidth = Math.max(0.7, (0.9 * scale * length ** -0.2) / this.bins.width || 0);
    const isSpread = length > 1 && !this.isBinary;
    const hasZeros = isSpread && isDiscrete && sorted[0] === 0;
    this.statistics = [MEAN, ...(isSpread ? SPREAD : []), ...(hasZeros ? [ZEROS] : [])];
    const count = Math.min(length, MOST_POINTS);
    // One from each stretch of rows, at a place that varies, since rows often repeat in a cycle.
    const stride = length / count;
    this.points = Array.from(
      { length: count },
      (_, k) => Math.floor(k * stride) + Math.floor(((k * Math.SQRT2) % 1) * Math.floor(stride)),
    );
  }

  add(replicated: Float64Array): void {
    this.counts.push(tally(replicated, this.bins));
    this.results.push(this.statistics.map(([, of]) => of(replicated)));
    this.samples.push(this.points.map((row) => replicated[row]));
  }

  comparisons(): Comparison[] {
    return this.statistics.map(([statistic, of], k) => {
      const observed = of(this.observed);
      const values = this.results.map((result) => result[k]);
      const share = mean(values.map((value) => (1 + (Math.sign(value - observed) || 0)) / 2));
      return { statistic, observed, replicated: spreadOf([values]), share };
    });
  }

  panels(): Panel[] {
    if (this.observed.length < FEW) return [this.eachValue()];
    return [this.distribution(), this.isBinary ? this.calibration() : this.againstPredictions()];
  }

  private distribution(): Panel {
    const { name, observed, bins, isDiscrete } = this;
    const heights = (counts: number[]): number[] =>
      isDiscrete
        ? counts
        : smoothed(counts, this.bandwidth).map((count) => count / observed.length / bins.width);
    const own = heights(tally(observed, bins));
    const replicated = this.counts.map(heights);
    const used = [...own.keys()].filter(
      (k) => !isDiscrete || own[k] > 0 || replicated.some((each) => each[k] > 0),
    );
    const x = used.map((k) => bins.low + (k + 0.5) * bins.width);
    const spreads = used.map((k) => spreadOf([replicated.map((each) => each[k])]));
    const ticks = x.map((value): [number, string] => [value, `${value}`]);
    const isCategorical = isDiscrete && bins.width === 1 && x.length <= 10;
    return {
      title: `${name}: distribution`,
      x: isCategorical
        ? { label: name, ticks, domain: [x[0] - 0.5, x[x.length - 1] + 0.5] }
        : { label: isDiscrete && bins.width > 1 ? `${name}, in bins of ${bins.width}` : name },
      y: { label: isDiscrete ? "count" : "density", mark: isDiscrete ? 0 : undefined },
      series: [
        spreadSeries(isDiscrete ? "ranges" : "band", x, spreads, "replicated"),
        { label: "observed", kind: isDiscrete ? "dots" : "line", x, y: used.map((k) => own[k]) },
      ],
    };
  }

  private replicationsOf(point: number): number[] {
    return this.samples.map((sample) => sample[point]);
  }

  private eachValue(): Panel {
    const { name, points: x } = this;
    const spreads = x.map((k) => spreadOf([this.replicationsOf(k)]));
    return {
      title: `${name}: each value`,
      x: { label: "index", ticks: x.map((k) => [k, `${k}`]), domain: [-0.5, x.length - 0.5] },
      y: { label: name },
      series: [
        spreadSeries("ranges", x, spreads, "replicated"),
        { label: "observed", kind: "dots", x, y: [...this.observed] },
      ],
    };
  }

  private againstPredictions(): Panel {
    const { name, points, isDiscrete } = this;
    // A heavy-tailed outcome may have no mean.
    const x = points.map((_, k) =>
      isDiscrete ? mean(this.replicationsOf(k)) : spreadOf([this.replicationsOf(k)])[2],
    );
    const finite = x.filter(Number.isFinite);
    const ends = [Math.min(...finite), Math.max(...finite)];
    const series: Series[] = [
      { label: "replicated", kind: "guide", x: ends, y: ends },
      { label: "observed", kind: "cloud", x, y: points.map((row) => this.observed[row]) },
    ];
    return {
      title: `${name}: observed against predicted`,
      x: { label: `predictive ${isDiscrete ? "mean" : "median"}` },
      y: { label: name },
      series,
    };
  }

  /** Rows are put in groups by their predicted probability, and each group's share of ones is compared. */
  private calibration(): Panel {
    const { name, points } = this;
    // Half of the replications order the rows, since the ones that did would seem to agree too well with the order.
    const half = Math.ceil(this.samples.length / 2);
    const chances = points.map((_, k) => mean(this.replicationsOf(k).slice(0, half)));
    const order = [...points.keys()].sort((a, b) => chances[a] - chances[b]);
    const count = Math.max(2, Math.min(8, Math.floor(points.length / 20)));
    const groups = Array.from({ length: count }, (_, g) =>
      order.slice((g * order.length) / count, ((g + 1) * order.length) / count),
    );
    const shares = groups.map((group) =>
      this.samples.slice(-half).map((sample) => mean(group.map((k) => sample[k]))),
    );
    const x = shares.map(mean);
    const y = groups.map((group) => mean(group.map((k) => this.observed[points[k]])));
    return {
      title: `${name}: calibration`,
      x: { label: "predicted probability" },
      y: { label: "share of ones" },
      series: [
        spreadSeries(
          "ranges",
          x,
          shares.map((each) => spreadOf([each])),
          "replicated",
        ),
        { label: "observed", kind: "dots", x, y },
      ],
    };
  }
}
