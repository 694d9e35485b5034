// Puts a chain somewhere plausible, in given coordinates.

import { multiply, type Random, spectrum, transpose } from "@carom/core";
import type { Preconditioned } from "@carom/targets";
import type { Place } from "../walker.ts";
import { METRIC } from "./constants.ts";
import { logDensityAt } from "./optimise.ts";
import { isUsable } from "./start.ts";

/**
 * A draw from the frame's Gaussian, or as far that way as the density allows. The density may be
 * zero at the origin, which is a mean, so `anchor` is a point to fall back toward.
 */
export function disperse(
  frame: Preconditioned,
  random: Random,
  anchor: Float64Array = new Float64Array(frame.dimension),
): Place {
  const d = frame.dimension;
  const floor = logDensityAt(frame, anchor) - 2 * d - 10;
  let position = random.fillNormal(new Float64Array(d));
  for (let k = 0; k < 50; k++) {
    if (logDensityAt(frame, position) > floor && isUsable(frame, position))
      return { frame, position };
    position = position.map((entry, i) => (entry + anchor[i]) / 2);
  }
  return { frame, position: anchor };
}

/** The same point, in other coordinates. */
export function inFrame(from: Place, frame: Preconditioned): Place {
  const point = from.frame.locate(from.position).slice();
  const position = frame.coordinatesOf(point);
  if (isUsable(frame, position)) return { frame, position };
  // Rounding can carry a point over a wall that it was touching.
  return { frame: frame.movedTo(point), position: position.fill(0) };
}

/** For a sampler to which all directions are alike. In an elliptical target's own axes, an event costs d operations and not d². */
export function inEigenbasis(place: Place): Place {
  const { frame } = place;
  const d = frame.dimension;
  const [least, most] = METRIC.eigenbasis;
  const factor = d >= least && d <= most && frame.elliptical?.factor;
  if (!factor) return place;
  const { vectors } = spectrum(multiply(transpose(factor, d), factor, d), d);
  return inFrame(place, frame.refined(new Float64Array(d), { kind: "dense", entries: vectors }));
}
