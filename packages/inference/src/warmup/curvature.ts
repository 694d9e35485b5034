// Whitens coordinates with the Hessian at their origin, which is found by central differences of the
// gradient along axes that are scaled to suit.

import {
  allFinite,
  cholesky,
  dot,
  fromSpectrum,
  invertLower,
  multiplyTransposed,
  row,
  scaled,
  spectrum,
  type Target,
  transpose,
} from "@carom/core";
import { type Factor, joinRows, type Preconditioned } from "@carom/targets";
import { CURVATURE } from "./constants.ts";

/** The form of a metric. With "columns" only the axes `among` are coupled, and the rest are nearly white already. */
export interface Shape {
  kind: Factor["kind"];
  among?: Int32Array;
}

export interface Whitening {
  frame: Preconditioned;
  /** The log of the factor by which the unit volume grew. */
  logGrowth: number;
  /** Whether the coordinates were nearly white already. */
  settled: boolean;
}

/** Minus the derivative of the gradient along an axis, over a step of this size each way. */
type Difference = (axis: number, step: number) => Float64Array | undefined;

function differences(target: Target): Difference {
  const [point, after] = [0, 1].map(() => new Float64Array(target.dimension));
  return (axis, step) => {
    const column = new Float64Array(point.length);
    point[axis] = -step;
    const low = target.gradient(point, column);
    point[axis] = step;
    const high = target.gradient(point, after);
    point[axis] = 0;
    for (let i = 0; i < column.length; i++) column[i] = (column[i] - after[i]) / (2 * step);
    return Number.isFinite(low + high) && allFinite(column) ? column : undefined;
  };
}

/** Searches for the axis's own scale, which may be many orders of magnitude from 1. */
function measureAxis(
  difference: Difference,
  axis: number,
): { stretch: number; column: Float64Array } | undefined {
  let [tooShort, stretch, tooLong] = [0, 1, Infinity];
  const most = CURVATURE.mostRescaling;
  let measured: ReturnType<typeof measureAxis>;
  for (let k = 0; k < CURVATURE.tries; k++) {
    const column = difference(axis, CURVATURE.step * stretch);
    const bend = column ? Math.abs(column[axis]) * stretch * stretch : Infinity;
    if (column && bend > 0.1 && bend < 10) return { stretch: stretch / Math.sqrt(bend), column };
    // Along an axis that has no curvature, the scale stays as it was.
    if (column && (bend > 0 || !measured)) measured = { stretch, column };
    if (bend > 1) tooLong = stretch;
    else tooShort = stretch;
    const next = stretch * Math.max(1 / most, Math.min(most, 1 / Math.sqrt(bend)));
    stretch = next > tooShort && next < tooLong ? next : Math.sqrt(tooShort * tooLong);
  }
  return measured;
}

/** Each axis's stretch and, if wanted, its column of the Hessian. Undefined if the density is zero right beside the origin. */
export function measureAxes(
  target: Target,
  among?: Int32Array,
  keep = false,
): { stretches: Float64Array; columns: Float64Array[] } | undefined {
  const stretches = new Float64Array(target.dimension).fill(1);
  const columns: Float64Array[] = [];
  const difference = differences(target);
  for (const axis of among ?? stretches.keys()) {
    const measured = measureAxis(difference, axis);
    if (!measured) return undefined;
    stretches[axis] = measured.stretch;
    if (keep) columns.push(measured.column);
  }
  return { stretches, columns };
}

function sumOfLogs(factors: Float64Array): number {
  return factors.reduce((sum, factor) => sum + Math.log(factor), 0);
}

/** A matrix W for which Wᵀ H W is the identity, with the log of its determinant. */
function rootOf(matrix: Float64Array, d: number): { entries: Float64Array; logGrowth: number } {
  // Cholesky's is ten times quicker than the spectrum, but needs H to be safely positive definite.
  const lower = cholesky(matrix, d);
  const entries = lower && transpose(invertLower(lower, d), d);
  if (entries && dot(entries, entries) < 1 / CURVATURE.leastEigenvalue)
    return { entries, logGrowth: sumOfLogs(entries.filter((_, at) => at % (d + 1) === 0)) };
  const { values, vectors } = spectrum(matrix, d);
  // Taking each eigenvalue's size makes the step go uphill at a saddle too.
  const widths = values.map((value) =>
    value === 0 ? 1 : 1 / Math.sqrt(Math.max(Math.abs(value), CURVATURE.leastEigenvalue)),
  );
  return { entries: fromSpectrum({ values: widths, vectors }), logGrowth: sumOfLogs(widths) };
}

/** The factor with this block among some axes. `pulls` are how the others' mean falls along each of those. */
export function blockFactor(
  block: Float64Array,
  d: number,
  among?: Int32Array,
  pulls?: Float64Array[],
): Factor {
  if (!among) return { kind: "dense", entries: block };
  const [entries, columns] = [new Float64Array(d).fill(1), new Float64Array(among.length * d)];
  const [turned, joined] = [transpose(block, among.length), pulls && joinRows(pulls)];
  among.forEach((axis, r) => {
    const [own, column] = [row(turned, r, among.length), row(columns, r, d)];
    if (joined)
      multiplyTransposed(
        joined,
        own.map((entry) => -entry),
        column,
      );
    for (let j = 0; j < own.length; j++) column[among[j]] = own[j];
    entries[axis] = 0;
  });
  return { kind: "columns", entries, among: Float64Array.from(among), columns };
}

export function whiten(frame: Preconditioned, { kind, among }: Shape): Whitening | undefined {
  const d = frame.dimension;
  const isCoupled = kind === "dense" || kind === "columns";
  const measured = measureAxes(frame, among, isCoupled);
  if (!measured) return undefined;
  const { stretches, columns } = measured;
  const origin = new Float64Array(d);
  if (!isCoupled)
    return {
      frame: frame.refined(origin, { kind: "diagonal", entries: stretches }),
      logGrowth: sumOfLogs(stretches),
      settled: true,
    };

  const axes = among ?? Int32Array.from(origin.keys());
  const k = axes.length;
  const pulls =
    among &&
    columns.map((column, r) => {
      const pull = column.slice();
      for (const axis of axes) pull[axis] = 0;
      const share = Math.sqrt(
        (CURVATURE.mostExplained * Math.abs(column[axes[r]])) / dot(pull, pull),
      );
      return share < 1 ? pull.map((entry) => share * entry) : pull;
    });
  const own = Float64Array.from(axes, (axis) => stretches[axis]);
  const matrix = new Float64Array(k * k);
  // With the other axes integrated out, what is left is the Schur complement.
  for (let i = 0; i < k; i++)
    for (let j = 0; j < k; j++)
      matrix[i * k + j] =
        ((columns[i][axes[j]] + columns[j][axes[i]]) / 2 - (pulls ? dot(pulls[i], pulls[j]) : 0)) *
        own[i] *
        own[j];
  if (!allFinite(matrix)) return undefined;
  const { entries, logGrowth } = rootOf(matrix, k);
  for (let i = 0; i < k; i++) matrix[i * k + i] -= 0.5;
  return {
    frame: frame.refined(origin, blockFactor(scaled(entries, own), d, among, pulls)),
    logGrowth: logGrowth + sumOfLogs(own),
    // Every eigenvalue was above a half.
    settled: cholesky(matrix, k) !== undefined,
  };
}
