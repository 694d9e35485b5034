// Tests whether independent vectors are standard normal. Each test uses Chernoff's bound on its
// own exact law, so the chance of a false alarm is at most the one asked for, at any sample size.

import { dot } from "@carom/core";
import { normalQuantile } from "@carom/diagnostics";

const SHARES = [0.01, 0.1, 0.5, 0.9, 0.99];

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
    wording: `the variance of ${label} was ${ratio.toPrecision(3)} times what it should be`,
  };
}

function findings(label: string, values: Float64Array): Finding[] {
  const n = values.length;
  const mean = values.reduce((a, b) => a + b) / n;
  const entropy = (a: number, b: number): number => (a === 0 ? 0 : a * Math.log(a / b));
  const shares = SHARES.map((p) => {
    const cut = normalQuantile(p);
    const found = values.reduce((count, value) => count + Number(value < cut), 0) / n;
    return {
      surprise: n * (entropy(found, p) + entropy(1 - found, 1 - p)),
      wording: `${(100 * found).toFixed(1)}% of draws of ${label} lay below its ${100 * p}% point`,
    };
  });
  const shift = {
    surprise: (n * mean * mean) / 2,
    wording: `the mean of ${label} was ${mean.toFixed(2)} standard deviations out`,
  };
  return [shift, spreadFinding(label, dot(values, values), n), ...shares];
}

/** The worst finding in words, unless all of them could be chance. */
export function worstOf(all: Finding[], falseAlarm: number): string | undefined {
  const worst = all.reduce((a, b) => (Number.isNaN(a.surprise) || a.surprise > b.surprise ? a : b));
  if (worst.surprise <= Math.log((2 * all.length) / falseAlarm)) return undefined;
  return `${worst.wording} (${Math.sqrt(2 * worst.surprise).toFixed(0)} standard errors)`;
}

export function sumOfSquares(rows: Float64Array[]): number {
  return rows.reduce((sum, row) => sum + dot(row, row), 0);
}

export function departure(rows: Float64Array[], falseAlarm: number): string | undefined {
  const d = rows[0].length;
  const all = [spreadFinding("the draws", sumOfSquares(rows), rows.length * d)];
  for (let i = 0; i < d; i++) {
    all.push(
      ...findings(
        `x[${i}]`,
        Float64Array.from(rows, (row) => row[i]),
      ),
    );
    if (i === 0) continue;
    const sums = Float64Array.from(rows, (row) => (row[i - 1] + row[i]) * Math.SQRT1_2);
    all.push(...findings(`x[${i - 1}] + x[${i}]`, sums));
  }
  return worstOf(all, falseAlarm);
}
