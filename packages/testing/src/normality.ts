// Tests whether independent vectors are standard normal. Each test uses Chernoff's bound on its
// own exact law, so the chance of a false alarm is at most the one asked for, at any sample size.

import { dot } from "@carom/core";
import { normalQuantile } from "@carom/diagnostics";

const SHARES = [0.01, 0.1, 0.5, 0.9, 0.99];
const CUTS = SHARES.map((p) => normalQuantile(p));

export interface Finding {
  /** A deviation this large, either way, has a chance of at most 2 exp(−surprise). */
  surprise: number;
  wording: string;
}

/** `square` is the sum of the squares of `count` values. */
export function spreadFinding(label: string, square: number, count: number): Finding {
  const ratio = square / count;
  return {
    surprise: (count * (ratio - 1 - Math.log(ratio))) / 2,
    wording: `the variance of ${label} was ${ratio.toPrecision(4)} times what it should be`,
  };
}

/** Running sums of one series that should be standard normal. */
class Series {
  private readonly label: string;
  private readonly below = SHARES.map(() => 0);
  private sum = 0;
  private square = 0;

  constructor(label: string) {
    this.label = label;
  }

  add(value: number): void {
    this.sum += value;
    this.square += value * value;
    for (let k = 0; k < CUTS.length; k++) if (value < CUTS[k]) this.below[k]++;
  }

  findings(n: number): Finding[] {
    const { label } = this;
    const mean = this.sum / n;
    const entropy = (a: number, b: number): number => (a === 0 ? 0 : a * Math.log(a / b));
    const shares = SHARES.map((p, k) => {
      const found = this.below[k] / n;
      return {
        surprise: n * (entropy(found, p) + entropy(1 - found, 1 - p)),
        wording: `${(100 * found).toFixed(2)}% of draws of ${label} lay below its ${100 * p}% quantile`,
      };
    });
    const shift = {
      surprise: (n * mean * mean) / 2,
      wording: `the mean of ${label} was off by ${mean.toPrecision(2)} standard deviations`,
    };
    return [shift, spreadFinding(label, this.square, n), ...shares];
  }
}

/** The worst finding in words, unless all of them could be chance. */
export function worstOf(all: Finding[], falseAlarm: number): string | undefined {
  const worst = all.reduce((a, b) => (Number.isNaN(a.surprise) || a.surprise > b.surprise ? a : b));
  if (worst.surprise <= Math.log((2 * all.length) / falseAlarm)) return undefined;
  return `${worst.wording} (${Math.sqrt(2 * worst.surprise).toFixed(0)} standard errors)`;
}

/** Takes vectors one at a time, in constant memory. It tests each coordinate, and each sum of neighbours. */
export class NormalityTest {
  square = 0;
  private rows = 0;
  private readonly coordinates: Series[];
  private readonly neighbours: Series[];

  constructor(dimension: number) {
    this.coordinates = Array.from({ length: dimension }, (_, i) => new Series(`x[${i}]`));
    this.neighbours = this.coordinates.slice(1).map((_, i) => new Series(`x[${i}] + x[${i + 1}]`));
  }

  get count(): number {
    return this.rows * this.coordinates.length;
  }

  add(row: Float64Array): void {
    this.rows++;
    this.square += dot(row, row);
    for (let i = 0; i < row.length; i++) {
      this.coordinates[i].add(row[i]);
      if (i > 0) this.neighbours[i - 1].add((row[i - 1] + row[i]) * Math.SQRT1_2);
    }
  }

  departure(falseAlarm: number): string | undefined {
    const each = [...this.coordinates, ...this.neighbours].flatMap((series) =>
      series.findings(this.rows),
    );
    return worstOf([spreadFinding("the draws", this.square, this.count), ...each], falseAlarm);
  }
}

export function departure(rows: Float64Array[], falseAlarm: number): string | undefined {
  const test = new NormalityTest(rows[0].length);
  for (const row of rows) test.add(row);
  return test.departure(falseAlarm);
}
