// The Hessian, by central differences of the exact gradient along axes that are scaled to suit.

import { addScaled, allFinite, scaled, type Target, transpose } from "@carom/core";

/** The step of a difference, in standard deviations along the axis. */
const STEP = 0.03;
const TRIES = 12;

export interface Curvature {
  /** How far to stretch each axis so that the curvature along it is near 1. */
  stretches: Float64Array;
  /** Minus the Hessian of the log density, in the stretched coordinates. */
  matrix: Float64Array;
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
  let measured: ReturnType<typeof measureAxis>;
  for (let k = 0; k < TRIES; k++) {
    const column = difference(axis, STEP * stretch);
    const bend = column ? Math.abs(column[axis]) * stretch * stretch : Infinity;
    if (column && bend > 0.1 && bend < 10) return { stretch: stretch / Math.sqrt(bend), column };
    // Along an axis that has no curvature, the scale stays as it was.
    if (column && (bend > 0 || !measured)) measured = { stretch, column };
    if (bend > 1) tooLong = stretch;
    else tooShort = stretch;
    const next = stretch * Math.max(1e-4, Math.min(1e4, 1 / Math.sqrt(bend)));
    stretch = next > tooShort && next < tooLong ? next : Math.sqrt(tooShort * tooLong);
  }
  return measured;
}

/** How far to stretch each axis, or undefined if the density is zero right beside the origin. */
export function measureStretches(
  target: Target,
  onColumn: (column: Float64Array, axis: number) => void = () => {},
): Float64Array | undefined {
  const stretches = new Float64Array(target.dimension);
  const difference = differences(target);
  for (let axis = 0; axis < stretches.length; axis++) {
    const measured = measureAxis(difference, axis);
    if (!measured) return undefined;
    stretches[axis] = measured.stretch;
    onColumn(measured.column, axis);
  }
  return stretches;
}

/** The same, with the whole Hessian. */
export function measureCurvature(target: Target): Curvature | undefined {
  const d = target.dimension;
  const raw = new Float64Array(d * d);
  const stretches = measureStretches(target, (column, axis) => raw.set(column, axis * d));
  if (!stretches) return undefined;
  addScaled(raw, 1, transpose(raw, d), raw);
  const matrix = scaled(
    raw,
    stretches.map((stretch) => stretch / 2),
    stretches,
  );
  return allFinite(matrix) ? { stretches, matrix } : undefined;
}
