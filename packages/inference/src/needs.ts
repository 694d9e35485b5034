// Whether a target gives a sampler what it says that it needs.

import type { Sampler } from "@carom/core";
import type { TargetSpec } from "@carom/targets";

/** The first need that is not met, to follow the sampler's name in a sentence. */
export function unmetNeed(
  { needs = [] }: Sampler,
  target: Pick<TargetSpec, "hasSteps" | "elliptical">,
): string | undefined {
  if (needs.includes("smooth") && target.hasSteps) {
    return "needs a smooth density, and this one may have a discontinuity or a hard boundary";
  }
  if (needs.includes("elliptical") && !target.elliptical) {
    return "needs a gaussian, studentT or anisotropic target";
  }
  return undefined;
}
