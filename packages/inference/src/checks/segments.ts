// The last guard of a continuous-time sampler, which never compares one density with another. Now and
// then a segment from one of its draws is checked for anything that the gradient does not account for.

import { row, type Target } from "@carom/core";
import type { TargetSpec } from "@carom/targets";
import { hasJump, hasWrongSlope } from "./gradient.ts";

/** One draw in the first of these is checked, until there have been the second, and then one in the second. */
const EVERY = [32, 1024];

/** How many of the checks fail. `positions` are whitened draws, of which the first is the chain's `first`. */
export function countBrokenSegments(
  frame: Target,
  spec: TargetSpec,
  positions: Float64Array,
  first: number,
): number {
  const d = frame.dimension;
  let broken = 0;
  for (let n = 0; n < positions.length / d; n++) {
    if ((first + n) % EVERY[+(first + n > EVERY[1])] !== 0) continue;
    const point = row(positions, n, d);
    // This is as likely a point as the draw, and takes nothing from the chain's random stream.
    const other = point.map((_, i) => -0.9 * point[(i + 1) % d]);
    // Event times allow for the jumps that tracing found.
    const mayHide = !spec.hasSteps && !spec.hasWalls;
    if (hasWrongSlope(frame, point, other) || (mayHide && hasJump(frame, point, other))) broken++;
  }
  return broken;
}
