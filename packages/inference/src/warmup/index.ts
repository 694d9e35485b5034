// Warm-up: a start, a preconditioner, a step size and the spacing of draws. Each chain does all of
// it from its own random start, so that R-hat can see a second mode.

import { dot, type Random, row } from "@carom/core";
import { type CompiledTarget, Preconditioned, type Scale, unitScale } from "@carom/targets";
import type { PreconditionKind } from "../settings.ts";
import type { Walker } from "../walker.ts";
import { approximate } from "./mode.ts";
import { chooseSpacing, type Spacing } from "./spacing.ts";
import { findStart, isUsable } from "./start.ts";
import { refine } from "./windows.ts";

/** Above this dimension the Hessian is not measured, and "auto" means "diagonal". */
const MOST_DENSE = 200;

/** Moves the origin to a draw from the frame's Gaussian, or as far that way as the density allows. */
function disperse(frame: Preconditioned, random: Random): Preconditioned {
  let z = random.fillNormal(new Float64Array(frame.dimension));
  const gradient = new Float64Array(z.length);
  const floor = frame.gradient(new Float64Array(z.length), gradient) - 10 * (z.length + 5);
  for (let k = 0; k < 50; k++, z = z.map((entry) => entry / 2)) {
    if (isUsable(frame, z) && frame.logDensity(z) > floor) return frame.refined(z);
  }
  return frame;
}

/** The standard deviation of each coordinate under a scale. */
function marginal(scale: Scale, d: number): Scale {
  if (scale.kind === "diagonal") return scale;
  const rows = Array.from({ length: d }, (_, i) => row(scale.entries, i, d));
  return {
    kind: "diagonal",
    entries: Float64Array.from(rows, (each) => Math.sqrt(dot(each, each))),
  };
}

export function warmUp(
  target: CompiledTarget,
  precondition: PreconditionKind,
  startWalker: (frame: Preconditioned) => Walker,
  random: Random,
): { walker: Walker; spacing: Spacing } {
  const d = target.dimension;
  const small = d <= MOST_DENSE;
  const start = findStart(target, random);
  let frame = small
    ? disperse(approximate(target, start, random), random)
    : new Preconditioned(target, start, unitScale(d));

  if (precondition === "none") {
    frame = new Preconditioned(target, frame.centre, unitScale(d));
  } else if (precondition === "dense" || (precondition === "auto" && small)) {
    frame = refine(frame, "dense", startWalker);
  } else {
    frame = new Preconditioned(target, frame.centre, marginal(frame.scale, d));
    frame = refine(frame, "diagonal", startWalker);
  }

  const walker = startWalker(frame);
  const spacing = chooseSpacing(walker, target);
  walker.finishWarmup();
  return { walker, spacing };
}
