// The posterior's principal scales, with and without a run's preconditioner.

import { principalAxes } from "@carom/core";
import { CompiledTarget, Scale, type TargetSpec } from "@carom/targets";
import { measureAxes, whiten } from "./warmup/curvature.ts";
import { frameAt, type Plan } from "./warmup/plan.ts";

/** Widest first, from the curvature at the centre that warm-up found. */
export interface Scales {
  before: Float64Array;
  after: Float64Array;
  /** False where there are too many dimensions for that, and the scales are along the axes. */
  principal: boolean;
}

const MOST_PRINCIPAL = 200;

export function scalesOf(spec: TargetSpec, plan: Plan): Scales | undefined {
  const target = CompiledTarget.of(spec).under(plan.map);
  const d = target.dimension;
  if (d > MOST_PRINCIPAL) {
    const [before, after] = [[], plan.preconditioner].map((factors) => {
      const frame = frameAt(target, { centre: plan.frame.centre, factors });
      return measureAxes(frame)?.stretches.sort().reverse();
    });
    return before && after && { before, after, principal: false };
  }
  const root = whiten(frameAt(target, plan.guide ?? plan.frame), { kind: "dense" })?.frame.scale;
  if (!root) return undefined;
  const [before, after] = [[], plan.preconditioner].map((factors) => {
    const seen = new Scale(d, factors);
    // Its rows are the root's columns, and a transpose has the same singular values.
    const matrix = new Float64Array(d * d);
    for (let j = 0; j < d; j++) matrix.set(seen.solve(column(root, j)), j * d);
    return principalAxes(matrix, d).scales;
  });
  return { before, after, principal: true };
}

function column(scale: Scale, j: number): Float64Array {
  const axis = new Float64Array(scale.dimension);
  axis[j] = 1;
  scale.apply(axis);
  return axis;
}
