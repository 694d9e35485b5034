// For a sampler to which all directions are alike, an elliptical target's own axes are as good as
// any, and in them an event costs d operations and not d².

import { multiply, spectrum, transpose } from "@carom/core";
import type { Place } from "../walker.ts";
import { inFrame } from "./place.ts";

/** Outside these dimensions the turn costs more than it saves. */
const DIMENSIONS = [6, 500];

export function inEigenbasis(place: Place): Place {
  const { frame } = place;
  const d = frame.dimension;
  const factor = d >= DIMENSIONS[0] && d <= DIMENSIONS[1] && frame.elliptical?.factor;
  if (!factor) return place;
  const { vectors } = spectrum(multiply(transpose(factor, d), factor, d), d);
  return inFrame(place, frame.refined(new Float64Array(d), { kind: "dense", entries: vectors }));
}
