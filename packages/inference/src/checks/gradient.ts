// Holds a target's gradient to its density: along any short segment, the change in the log density must
// be the integral of its slope.

import { addScaled, CaromError, dot, listed, type Target } from "@carom/core";
import type { CompiledTarget } from "@carom/targets";

/** An error in the slope counts from this much for a standard deviation, which would move a mean by as much. */
const LEAST_ERROR = 1e-3;
/** It must be the same, to within this share, over this many segments that are each a quarter of the last. */
const AGREEMENT = { share: 0.03, segments: 3, most: 5 };
/** A lower jump than this is not looked for. */
const LEAST_JUMP = 0.01;

interface Reading {
  point: Float64Array;
  level: number;
  gradient: Float64Array;
}

function readAt(
  target: Target,
  from: Float64Array,
  time: number,
  direction: Float64Array,
): Reading {
  const [point, gradient] = [0, 1].map(() => new Float64Array(from.length));
  addScaled(from, time, direction, point);
  return { point, gradient, level: target.gradient(point, gradient) };
}

/** The change from one to the other that the trapezoid rule leaves unexplained, and the size of what it explains. */
function shortfall(a: Reading, b: Reading): { gap: number; size: number } {
  const move = b.point.map((entry, i) => entry - a.point[i]);
  const [first, last] = [dot(move, a.gradient), dot(move, b.gradient)];
  const gap = b.level - a.level - (first + last) / 2;
  const rounding = 1e-13 * Math.abs(a.level);
  return { gap: Math.abs(gap) <= rounding ? 0 : gap, size: Math.abs(first) + Math.abs(last) };
}

/**
 * Whether the slope is wrong at a point, along a direction of about a standard deviation in each coordinate.
 * A kink, a jump, curvature and rounding each leave an error that changes with the segment's length.
 */
export function hasWrongSlope(
  target: Target,
  point: Float64Array,
  direction: Float64Array,
): boolean {
  const level = target.logDensity(point);
  const errors: number[] = [];
  for (
    let half = 0.02 / Math.sqrt(point.length);
    half > 1e-30 && errors.length < AGREEMENT.most;
    half /= 4
  ) {
    const [a, b] = [-half, half].map((time) => readAt(target, point, time, direction));
    // The direction is too long for this place, or meets a wall.
    if (errors.length === 0 && !(Math.abs(a.level + b.level - 2 * level) < 0.01)) continue;
    const { gap, size } = shortfall(a, b);
    if (!(Math.abs(gap) > LEAST_ERROR * Math.max(2 * half, size / 100))) return false;
    const error = gap / half;
    errors.push(error);
    const latest = errors.slice(-AGREEMENT.segments);
    if (
      latest.filter((each) => Math.abs(each / error - 1) < AGREEMENT.share).length ===
      AGREEMENT.segments
    )
      return true;
  }
  return false;
}

/** Whether the density jumps between two points. Halving the segment shrinks every other kind of error. */
export function hasJump(target: Target, from: Float64Array, to: Float64Array): boolean {
  let [left, right] = [from, to].map((point) => readAt(target, point, 0, point));
  for (let depth = 0; depth < 40; depth++) {
    const middle = readAt(
      target,
      left.point,
      0.5,
      right.point.map((entry, i) => entry - left.point[i]),
    );
    const [before, after] = [shortfall(left, middle), shortfall(middle, right)].map(({ gap }) =>
      Math.abs(gap),
    );
    if (!(Math.max(before, after) > LEAST_JUMP)) return false;
    if (before > after) right = middle;
    else left = middle;
  }
  const { gap, size } = shortfall(left, right);
  return Math.abs(gap) > 100 * size;
}

/** The parameters whose gradient is wrong at any of these points of the model's, which are spread as the posterior is. */
export function findMisled(model: CompiledTarget, points: Float64Array[]): string[] {
  for (const [k, point] of points.entries()) {
    const direction = points[(k + 1) % points.length].map((entry, i) => entry - point[i]);
    if (!hasWrongSlope(model, point, direction)) continue;
    let end = 0;
    const parameters = model.spec.variables.filter(({ coordinates }) => coordinates > 0);
    const named = parameters.filter(({ coordinates }) => {
      end += coordinates;
      return hasWrongSlope(
        model,
        point,
        direction
          .slice()
          .fill(0, 0, end - coordinates)
          .fill(0, end),
      );
    });
    return (named.length > 0 ? named : parameters).map(({ name }) => name);
  }
  return [];
}

export function misledMessage(names: string[]): string {
  return (
    `The gradient in ${listed(names.map((name) => JSON.stringify(name)))} is not that of the log density. ` +
    "Look for a tf.customGrad whose gradient is wrong, or that uses a parameter which is not among its arguments."
  );
}

/** For a sampler that has no Metropolis step to put it right. */
export function misledError(names: string[], sampler: string): CaromError {
  return new CaromError(
    "invalid-model",
    `${misledMessage(names)} The sampler "${sampler}" has no Metropolis step to correct for that, and would give a wrong posterior. ` +
      'The samplers "rwm", "nuts" and "hmc" correct for it.',
  );
}

/** Central differences, in coordinates that are roughly whitened. */
export function differencedGradient(
  target: Target,
  position: Float64Array,
  out: Float64Array,
): void {
  const point = position.slice();
  for (let i = 0; i < point.length; i++) {
    const [low, high] = [-1e-4, 1e-4].map((step) =>
      target.logDensity(point.fill(position[i] + step, i, i + 1)),
    );
    point[i] = position[i];
    out[i] = Number.isFinite(high - low) ? (high - low) / 2e-4 : 0;
  }
}
