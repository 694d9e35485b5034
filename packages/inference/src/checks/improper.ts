// Recognises a posterior with no finite total, before the chains spend their budget on it.

import { CaromError, listed, Random, type Target } from "@carom/core";
import type { CompiledTarget, Preconditioned } from "@carom/targets";
import { disperse } from "../warmup/place.ts";
import { notableAxes } from "../warmup/tails.ts";

export type NamedTarget = Target &
  Pick<CompiledTarget, "coordinateNames"> &
  Partial<Pick<CompiledTarget, "map">>;

/** How far a ray is followed, in multiples of its start's distance from the origin. */
const DISTANCES = [1e2, 1e4, 1e8, 1e15, 1e30];

export function improperAdvice(names: string[]): string {
  const unique = [...new Set(names)];
  return (
    `The posterior seems improper: neither a prior nor the data constrain ${listed(unique, 5)}. Give ${unique.length > 1 ? "them" : "it"} ` +
    "a prior. Common causes are a predictor that repeats others, and outcomes that a predictor separates perfectly."
  );
}

/** Whether the density stays about as high as at the start, however far the ray is followed. */
function neverFalls(
  target: NamedTarget,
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

/** The names of the axes along which the density does not fall, or of all if it does not fall straight away from the origin. */
function openRays(target: NamedTarget, centre: Float64Array): string[] {
  const level = target.logDensity(centre);
  const axis = new Float64Array(centre.length);
  const isOpen = (i: number): boolean =>
    [1, -1].some((sign) => {
      axis.fill(0)[i] = sign;
      return neverFalls(target, centre, level, axis);
    });
  const names = target.coordinateNames();
  const open = [...notableAxes(centre.length, target.map)].filter(isOpen).sort((a, b) => a - b);
  return open.length === 0 && neverFalls(target, centre, level, centre)
    ? names
    : open.map((i) => names[i]);
}

/** The names on a ridge that is so long for its width that doubles can't hold a place on it. */
function unresolved(target: NamedTarget, laplace: Preconditioned): string[] {
  const { position } = disperse(laplace, new Random(0, "resolution"));
  const gradient = new Float64Array(target.dimension);
  target.gradient(laplace.locate(position), gradient);
  const marginals = laplace.scale.marginals();
  return target.coordinateNames().filter((_, i) => Math.abs(gradient[i]) * marginals[i] > 1e12);
}

export function checkProper(target: NamedTarget, laplace: Preconditioned): void {
  const open = openRays(target, laplace.centre);
  const names = open.length > 0 ? open : unresolved(target, laplace);
  if (names.length > 0) throw new CaromError("improper", improperAdvice(names));
}
