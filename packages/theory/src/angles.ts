// Zig-Zag in two dimensions, as a function of the ridge's angle.

import { angle } from "@carom/targets";

/** "aligned" at multiples of π/2, "diagonal" at the other multiples of π/4, and otherwise "general". */
export type AngleClass = "aligned" | "diagonal" | "general";

export function angleClass(theta: number): AngleClass {
  const eighths = angle(theta, "angleClass") / (Math.PI / 4);
  const nearest = Math.round(eighths);
  // No double is a multiple of π/4, so a few roundings are allowed.
  if (Math.abs(eighths - nearest) > 8 * Number.EPSILON * Math.abs(nearest)) return "general";
  return nearest % 2 === 0 ? "aligned" : "diagonal";
}

/** Ω in the limit dX = −(Ω/2) X dt + √Ω dW of Zig-Zag's slow coordinate, on the clock εt. */
export function omega(theta: number): number {
  if (angleClass(angle(theta, "omega")) !== "general") return Infinity;
  const [less, more] = [Math.sin(theta), Math.cos(theta)].map(Math.abs).sort((a, b) => a - b);
  const double = 2 * less * more;
  const turning =
    ((8 / Math.sqrt(Math.PI)) * Math.atanh(Math.sqrt(less / more))) / Math.sqrt(double);
  return (turning + Math.sqrt(2 * Math.PI) / less) / (1 + double);
}
