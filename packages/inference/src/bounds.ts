// Whether event times are thinned from certified bounds or from estimated ones.

import { type BoundsRequest, type Target, tooLoose, type Warning } from "@carom/core";
import type { CompiledTarget } from "@carom/targets";
import type { Driver } from "./driver.ts";

/** The most that certified bounds may cost, over estimated ones: if not asked for, and if they are. */
const MOST_RATIO = { auto: 3, certified: 500 };
const EVENTS = 100;

export interface BoundsChoice {
  /** What chains are given. "auto" lets one fall back to estimated bounds, should it get stuck. */
  bounds: BoundsRequest;
  /** The work of an event, over that with estimated bounds. */
  ratio: number;
}

/** For work whose small bias would do no harm, such as finding a preconditioner. */
export function roughBounds({ elliptical }: Target, request: BoundsRequest): BoundsRequest {
  return elliptical ? request : "estimated";
}

/** Interval arithmetic does not reach through a loop, so a request for certified bounds is not met there. */
export function boundsWarnings({ hasLoop }: CompiledTarget, request: BoundsRequest): Warning[] {
  if (!hasLoop || request !== "certified") return [];
  const message =
    "Certified bounds can't cover a model with scan or ode, so event times were thinned from estimated bounds.";
  return [{ code: "estimated-bounds", message }];
}

/** The first events go uncounted, while the cells find their length. */
function effortForEvents(driver: Driver, most: number): number {
  let before = 0;
  for (const events of [EVENTS / 5, EVENTS / 5 + EVENTS]) {
    before = driver.effort;
    while (driver.work.events < events && driver.effort - before <= most) driver.step(Infinity);
    if (driver.effort - before > most) return Infinity;
  }
  return driver.effort - before;
}

/** By a short run with each. `start` begins a chain on the target. */
export function chooseBounds(
  target: Target,
  request: BoundsRequest,
  start: (bounds: BoundsRequest) => Driver,
): BoundsChoice {
  if (target.elliptical || request === "estimated") return { bounds: request, ratio: 1 };
  const plain = start("estimated");
  // Only `pdmp` makes use of an enclosure, and only on a straight path.
  const enclosure =
    plain.chain.velocity &&
    !plain.chain.curved &&
    plain.chain.bounds === "estimated" &&
    target.enclosure?.();
  if (!enclosure) return { bounds: request, ratio: 1 };

  const usual = Math.min(effortForEvents(plain, 100 * EVENTS), 100 * EVENTS);
  const most = MOST_RATIO[request] * usual;
  // Each event takes at least an enclosure and a gradient.
  const effort =
    (enclosure.cost + 1) * EVENTS > most ? Infinity : effortForEvents(start(request), most);
  if (effort <= most) return { bounds: request, ratio: effort / usual };
  if (request === "certified") throw tooLoose(enclosure);
  return { bounds: "estimated", ratio: 1 };
}
