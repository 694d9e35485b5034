// Raises the log density, from the origin of a target's coordinates.

import { addScaled, dot, type Target } from "@carom/core";
import { MODE } from "./constants.ts";

/** The log density, or −∞ where it is not finite. */
export function logDensityAt(target: Target, point: Float64Array): number {
  const value = target.logDensity(point);
  return Number.isFinite(value) ? value : -Infinity;
}

/** A point along `direction` whose log density is above `level`, or undefined. */
function lineSearch(
  target: Target,
  from: Float64Array,
  direction: Float64Array,
  level: number,
): Float64Array | undefined {
  const at = (size: number): Float64Array => from.map((entry, i) => entry + size * direction[i]);
  let size = 1;
  let reached = logDensityAt(target, at(size));
  const factor = reached > level && logDensityAt(target, at(2)) > reached ? 2 : 0.5;
  for (let k = 0; k < 100; k++) {
    const next = logDensityAt(target, at(size * factor));
    if (reached > level && next <= reached) break;
    [size, reached] = [size * factor, next];
  }
  return reached > level ? at(size) : undefined;
}

/** A step, and the fall in the gradient over it. */
interface Secant {
  step: Float64Array;
  fall: Float64Array;
}

/** The gradient times L-BFGS's estimate of the inverse curvature, which starts from the identity. */
function quasiNewton(gradient: Float64Array, secants: Secant[]): Float64Array {
  const [latest, ...earlier] = secants;
  if (!latest) return gradient.slice();
  const { step, fall } = latest;
  const share = dot(step, gradient) / dot(step, fall);
  const direction = quasiNewton(
    gradient.map((entry, i) => entry - share * fall[i]),
    earlier,
  );
  addScaled(direction, share - dot(fall, direction) / dot(step, fall), step, direction);
  return direction;
}

/**
 * Takes up to this many steps of L-BFGS. In whitened coordinates the first is Newton's step. Returns
 * undefined if the origin is the mode already.
 */
export function optimise(target: Target, steps: number): Float64Array | undefined {
  let point: Float64Array = new Float64Array(target.dimension);
  let gradient = new Float64Array(target.dimension);
  let level = target.gradient(point, gradient);
  let reached: Float64Array | undefined;
  const secants: Secant[] = [];
  for (let k = 0; k < steps && dot(gradient, gradient) > 0.01 / steps ** 2; k++) {
    const direction = quasiNewton(gradient, secants);
    const slope = new Float64Array(target.dimension);
    let next: Float64Array | undefined = point.map((entry, i) => entry + direction[i]);
    const tried = steps > 1 ? target.gradient(next, slope) : Number.NaN;
    // A whole step that meets the strong Wolfe conditions needs no search.
    const isGood =
      tried > level && Math.abs(dot(slope, direction)) <= MODE.wolfe * dot(gradient, direction);
    if (!isGood) next = lineSearch(target, point, direction, level);
    if (!next) break;
    level = isGood ? tried : target.gradient(next, slope);
    if (!slope.every(Number.isFinite)) break;
    const secant = {
      step: next.map((entry, i) => entry - point[i]),
      fall: gradient.map((entry, i) => entry - slope[i]),
    };
    if (dot(secant.step, secant.fall) > 0) secants.unshift(secant);
    secants.splice(MODE.secants);
    [reached, point, gradient] = [next, next, slope];
  }
  return reached;
}
