// Warm-up: a start, a preconditioner, the sampler's tuning and the spacing of draws. Each chain does
// all of it from its own random start, so that R-hat can see a second mode.

import type { Random } from "@carom/core";
import { type CompiledTarget, type Factor, Preconditioned, Scale } from "@carom/targets";
import { toScale } from "../preconditioner.ts";
import type { Settings } from "../settings.ts";
import type { Walker } from "../walker.ts";
import { stepBudget } from "./budget.ts";
import { checkRays, checkResolution } from "./improper.ts";
import { bestApproximation } from "./mode.ts";
import { chooseSpacing, type Spacing } from "./spacing.ts";
import { isUsable } from "./start.ts";
import { refine } from "./windows.ts";

/** Above this dimension "auto" means "low-rank", and only the Hessian's diagonal is used. */
const MOST_AUTO_DENSE = 200;

export interface WarmupContext {
  target: CompiledTarget;
  precondition: Settings["precondition"];
  random: Random;
  /** Starts a chain at the origin of these coordinates. */
  startWalker(frame: Preconditioned): Walker;
  /** At least one. Each is found only if it is asked for. */
  starts: Iterable<Float64Array>;
}

export interface WarmedUp {
  walker: Walker;
  spacing: Spacing;
  /** The parameters whose scale never stopped growing. */
  runaways: string[];
}

/** Moves the origin to a draw from the frame's Gaussian, or as far that way as the density allows. */
function disperse(frame: Preconditioned, random: Random): Preconditioned {
  let z = random.fillNormal(new Float64Array(frame.dimension));
  const floor = frame.logDensity(new Float64Array(z.length)) - 10 * (z.length + 5);
  for (let k = 0; k < 50; k++, z = z.map((entry) => entry / 2)) {
    if (isUsable(frame, z) && frame.logDensity(z) > floor) return frame.refined(z);
  }
  return frame;
}

function chooseFrame(context: WarmupContext): { frame: Preconditioned; growing: number[] } {
  const { target, precondition, random, starts } = context;
  const d = target.dimension;
  const small = d <= MOST_AUTO_DENSE || precondition === "dense";
  const peak = bestApproximation(target, starts, small ? "dense" : "diagonal", random);
  checkRays(target, peak);
  const first = disperse(peak, random);
  checkResolution(target, first);

  const scaled = (scale?: Scale): Preconditioned => new Preconditioned(target, first.centre, scale);
  if (precondition === "none") return { frame: scaled(), growing: [] };
  if (typeof precondition === "object")
    return { frame: scaled(toScale(precondition)), growing: [] };
  const kind: Factor["kind"] =
    precondition === "auto" ? (small ? "dense" : "low-rank") : precondition;
  const marginal = (): Scale =>
    new Scale(d, [{ kind: "diagonal", entries: first.scale.marginals() }]);
  return refine(
    kind === "dense" ? first : scaled(marginal()),
    kind,
    context.startWalker,
    stepBudget(target),
  );
}

export function warmUp(context: WarmupContext): WarmedUp {
  const { target } = context;
  const { frame, growing } = chooseFrame(context);
  const walker = context.startWalker(frame);
  const spacing = chooseSpacing(walker, target, growing.length > 0);
  walker.finishWarmup();
  const names = target.coordinateNames();
  return { walker, spacing, runaways: growing.map((i) => names[i]) };
}
