// Looks for a heavy tail or a nearby mode, which a short pilot seldom enters.

import type { Target } from "@carom/core";
import { heightAt } from "./climb.ts";

/**
 * How far out to look, and the least that the log density should have fallen there. An exponential
 * tail passes both, and a t with 3 degrees of freedom only the first.
 */
const LOOKS = [
  { distance: 5, fall: 2.5 },
  { distance: 12, fall: 9.5 },
];
/** Over the distance squared. A standard Gaussian's is 1/8. */
const LEAST_BULGE = 1 / 50;

/** `frame` is whitened, and centred on the posterior. Only its axes are followed. */
export function hasHeavyTail(frame: Target): boolean {
  const point = new Float64Array(frame.dimension);
  const top = heightAt(frame, point);
  const heightOn = (axis: number, place: number): number => {
    point[axis] = place;
    const height = heightAt(frame, point);
    point[axis] = 0;
    return height;
  };
  // The mean of a curved ridge lies off it, and so a Gaussian slice may be high far out. But it also bulges halfway.
  const staysHigh = (axis: number, place: number, fall: number): boolean => {
    const far = heightOn(axis, place);
    return (
      far > top - fall && heightOn(axis, place / 2) - (top + far) / 2 < LEAST_BULGE * place ** 2
    );
  };
  return LOOKS.some(({ distance, fall }) =>
    point.some((_, i) => staysHigh(i, distance, fall) || staysHigh(i, -distance, fall)),
  );
}
