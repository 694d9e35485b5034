// Point masses, as a part of the engine that any dynamics can use.

import { CaromError, type ChainContext, type ContinuousChain, type PointMasses } from "@carom/core";
import type { Dynamics } from "../dynamics.ts";
import { StickyProcess } from "./process.ts";
import { isSeparable } from "./subspace.ts";

export function sticky(
  context: Omit<ChainContext, "options" | "statistics">,
  dynamics: Dynamics,
  masses: PointMasses,
): ContinuousChain {
  const { target, position, random, work } = context;
  if (context.bounds === "certified") {
    throw new CaromError(
      "invalid-option",
      'There are no certified bounds under a spike-and-slab prior. Use bounds "auto".',
    );
  }
  if (dynamics.flow && !isSeparable(dynamics.flow, target.dimension)) {
    throw new CaromError(
      "invalid-option",
      "This sampler's flow couples the coordinates, so it can't hold one at 0 as a spike-and-slab prior needs. Use the sampler \"auto\".",
    );
  }
  const velocity = context.velocity ?? new Float64Array(target.dimension);
  if (!context.velocity) dynamics.drawVelocity(random, velocity);
  return new StickyProcess({ target, dynamics, position, velocity, random, work }, masses);
}
