// Finds the preconditioner: first from the curvature at the mode, and then from a chain's draws.

import type { Random } from "@carom/core";
import { type CompiledTarget, type Factor, Preconditioned, Scale } from "@carom/targets";
import { toScale } from "../preconditioner.ts";
import type { Settings } from "../settings.ts";
import type { Place, Walker } from "../walker.ts";
import { checkRays, checkResolution } from "./improper.ts";
import type { Remember } from "./journal.ts";
import { bestApproximation, leavesOut } from "./mode.ts";
import { disperse, inFrame } from "./place.ts";
import { coordinatesOf, frameAt } from "./plan.ts";
import { type Refined, refine } from "./windows.ts";

/** Above this dimension "auto" means "low-rank", and only the Hessian's diagonal is used. */
const MOST_AUTO_DENSE = 200;

export interface Settled extends Refined {
  /** Better coordinates than the place's, if the user asked for poor ones. */
  guide?: Preconditioned;
}

/** There is at least one of `starts`, and each is found only if it is asked for. */
export function settle(
  target: CompiledTarget,
  precondition: Settings["precondition"],
  starts: Iterable<Float64Array>,
  random: Random,
  startWalker: (place: Place) => Walker,
  remember: Remember,
): Settled {
  const d = target.dimension;
  const small = d <= MOST_AUTO_DENSE || precondition === "dense";
  const climbed = remember("climb", () =>
    coordinatesOf(bestApproximation(target, starts, small ? "dense" : "diagonal", random)),
  );
  const peak = frameAt(target, climbed);
  checkRays(target, peak);
  const first = disperse(peak, random);
  checkResolution(target, peak.refined(first.position));

  const scaled = (scale: Scale): Place =>
    inFrame(first, new Preconditioned(target, peak.centre, scale));
  if (precondition === "none" || typeof precondition === "object") {
    const scale = precondition === "none" ? new Scale(d) : toScale(precondition);
    return { place: scaled(scale), growing: [], guide: peak };
  }
  const kind: Factor["kind"] =
    precondition === "auto" ? (small ? "dense" : "low-rank") : precondition;
  const begun =
    kind === "dense"
      ? first
      : scaled(new Scale(d, [{ kind: "diagonal", entries: peak.scale.marginals() }]));
  const refined = refine(target, begun, kind, startWalker, remember);
  // Chains that all began in a pocket would agree with each other, and be wrong.
  const isTrapped = refined.growing.length === 0 && leavesOut(refined.place.frame, peak, random);
  return {
    ...(isTrapped ? { place: begun, growing: [] } : refined),
    guide: small && kind !== "dense" ? peak : undefined,
  };
}
