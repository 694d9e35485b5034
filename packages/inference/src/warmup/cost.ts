// How much work warm-up allows itself. It goes by counted operations, never by the clock.

import type { CompiledTarget } from "@carom/targets";
import { COST, METRIC } from "./constants.ts";

/** What the cost of a target depends on. */
export type Costed = Pick<CompiledTarget, "dimension" | "map" | "names" | "operations">;

function metricCost({ dimension: d, map }: Costed): number {
  const keepsColumns = map?.isExact || (map?.effects.length && d > METRIC.mostDense);
  return d * Math.min(d, keepsColumns ? 2 * (d - map.effects.length) : METRIC.mostDense);
}

/** A gradient, with the metric and the sampler's own work on it. */
export function evaluationCost(target: Costed, inKernel = false): number {
  const own = inKernel ? COST.kernel : COST.script.call + COST.script.coordinate * target.dimension;
  return target.operations + metricCost(target) + own;
}

/** What a run spends on each draw besides sampling, as a number of evaluations. */
export function fixedEvaluations(target: Costed, inKernel = false): number {
  const { draw, variable, metrics } = COST.fixed;
  const operations = draw + variable * target.names.length + metrics * metricCost(target);
  return 0.4 + operations / evaluationCost(target, inKernel);
}

/** The cap on a draw's average number of evaluations. It is lower where a gradient costs more. */
export function evaluationCap({ operations, dimension }: Costed): number {
  const { operations: allowed, most, least, perCoordinate } = COST.draw;
  return Math.ceil(
    Math.max(Math.min(most, allowed / operations), least + perCoordinate * dimension),
  );
}

/** The evaluations after which no new window is begun, and likewise no new pilot. */
export function evaluationBudget({ operations }: Costed): number {
  return COST.budget / operations;
}

export function hasCheapHessian({ operations, dimension }: Costed): boolean {
  return operations * dimension + 10 * dimension ** 3 <= COST.cheapHessian;
}
