// What the studies of a power law in ε share.

import { mean } from "@carom/diagnostics";
import type { Axis, Series } from "@carom/report";
import type { Estimate } from "@carom/theory";

export const ANISOTROPY: Axis = { label: "1/ε", log: true };

/** `count` values from `first` to `last`, in even ratios. */
export function ladder(first: number, last: number, count: number): number[] {
  return Array.from({ length: count }, (_, k) => first * (last / first) ** (k / (count - 1)));
}

/** By least squares. The error is carried through from the points' own. */
export function lineThrough(x: number[], y: Estimate[]): Estimate & { at(x: number): number } {
  const [middle, level] = [x, y.map(({ value }) => value)].map((each) =>
    mean(Float64Array.from(each)),
  );
  const spread = x.reduce((sum, each) => sum + (each - middle) ** 2, 0);
  const weights = x.map((each) => (each - middle) / spread);
  const value = weights.reduce((sum, weight, k) => sum + weight * y[k].value, 0);
  const standardError = Math.hypot(...weights.map((weight, k) => weight * y[k].standardError));
  return { value, standardError, at: (place) => level + value * (place - middle) };
}

export function dots(label: string, x: number[], y: Estimate[]): Series {
  const error = y.map(({ standardError }) => standardError);
  return { label, kind: "dots", x, y: y.map(({ value }) => value), error };
}

/** The slope of log y on log(1/ε), with the points and their line. */
export function powerLaw(
  label: string,
  epsilons: number[],
  y: Estimate[],
): { slope: Estimate; series: Series[] } {
  const x = epsilons.map((epsilon) => 1 / epsilon);
  const logs = y.map(({ value, standardError }) => ({
    value: Math.log(value),
    standardError: standardError / value,
  }));
  const slope = lineThrough(x.map(Math.log), logs);
  const fitted = x.map((each) => Math.exp(slope.at(Math.log(each))));
  return { slope, series: [{ label, kind: "line", x, y: fitted }, dots(label, x, y)] };
}

/** A reflection, as rows, under which no axis and no diagonal is special. */
export function skewRotation(d: number): number[][] {
  const normal = Array.from({ length: d }, (_, i) => Math.sqrt(1 + 1.7 * i));
  const square = normal.reduce((sum, entry) => sum + entry * entry, 0);
  return normal.map((a, i) => normal.map((b, j) => +(i === j) - (2 * a * b) / square));
}
