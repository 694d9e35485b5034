// Recognises a posterior with no finite total, before the chains spend their budget on it.

import { CaromError, listed } from "@carom/core";
import type { CompiledTarget, Preconditioned } from "@carom/targets";

/** How far a ray is followed, in multiples of its start's distance from the origin. */
const DISTANCES = [1e2, 1e4, 1e8, 1e15, 1e30];

export function improperAdvice(names: string[]): string {
  const unique = [...new Set(names)];
  return (
    `The posterior seems improper: nothing confines ${listed(unique, 5)}. Give ${unique.length > 1 ? "them" : "it"} ` +
    "a prior. Common causes are a predictor that repeats others, and outcomes that a predictor separates perfectly."
  );
}

/** Whether the density stays about as high as at the start, however far the ray is followed. */
function neverFalls(
  target: CompiledTarget,
  from: Float64Array,
  level: number,
  ray: Float64Array,
): boolean {
  const longest = (vector: Float64Array): number =>
    vector.reduce((most, x) => Math.max(most, Math.abs(x)), 0);
  const unit = Math.max(1, longest(from)) / longest(ray);
  return DISTANCES.every(
    (distance) => target.logDensity(from.map((x, i) => x + distance * unit * ray[i])) > level - 5,
  );
}

/** Throws if the density does not fall along an axis, or straight away from the origin. */
export function checkRays(target: CompiledTarget, { centre }: Preconditioned): void {
  const level = target.logDensity(centre);
  const axis = new Float64Array(centre.length);
  const isOpen = (i: number): boolean =>
    [1, -1].some((sign) => {
      axis.fill(0)[i] = sign;
      return neverFalls(target, centre, level, axis);
    });
  let names = target.coordinateNames().filter((_, i) => isOpen(i));
  if (names.length === 0 && neverFalls(target, centre, level, centre))
    names = target.coordinateNames();
  if (names.length > 0) throw new CaromError("improper", improperAdvice(names));
}

/** Throws if a ridge is so long for its width that doubles can't hold a place on it. */
export function checkResolution(target: CompiledTarget, frame: Preconditioned): void {
  const gradient = new Float64Array(target.dimension);
  target.gradient(frame.centre, gradient);
  const marginals = frame.scale.marginals();
  const names = target
    .coordinateNames()
    .filter((_, i) => Math.abs(gradient[i]) * marginals[i] > 1e12);
  if (names.length > 0) throw new CaromError("improper", improperAdvice(names));
}
