// Whether a map's moving factor gives way to one that is fixed, or linear in the hyperparameters. Those make a
// gradient cheaper, and the hyperparameters slower to mix.

import { interpret, prune } from "@carom/autodiff";
import { addScaled, dot, type Random } from "@carom/core";
import { factorisingWork, inputAt, withFixedFactor, withLinearFactor } from "@carom/reparameterise";
import type { CompiledTarget, Preconditioned, Reparameterisation } from "@carom/targets";
import { MAP } from "../warmup/constants.ts";
import { evaluationCost } from "../warmup/cost.ts";

/**
 * How many times less far the hyperparameters would move, given the effects, than their own spread. Each squared
 * unit by which a draw's effects differ between the two maps adds about 2 to their precision, in units of their own.
 */
function slowing(target: CompiledTarget, other: Reparameterisation, draws: Float64Array[]): number {
  const forward = prune(other.graph, [other.graph.outputs[0]]);
  const squares = draws.map((draw) => {
    const error = target.fromModel(interpret(forward, inputAt(other, draw))[0]);
    addScaled(error, -1, draw, error);
    return dot(error, error);
  });
  return Math.sqrt(1 + (2 * squares.reduce((a, b) => a + b)) / draws.length);
}

export function cheapestMap(
  target: CompiledTarget,
  map: Reparameterisation,
  laplace: Preconditioned,
  random: Random,
): Reparameterisation {
  const cost = evaluationCost(target, true);
  if (cost < MAP.leastSaving * (cost - factorisingWork(map))) return map;
  const { centre, scale } = laplace;
  const draws = Array.from({ length: MAP.pairs }, () =>
    laplace.locate(random.fillNormal(new Float64Array(target.dimension))).slice(),
  );
  const widths = scale.marginals();
  const costOf = (other: Reparameterisation): number => evaluationCost(target.under(other), true);
  // A mean that is linear too saves one of two solves, unless there are many hyperparameters.
  const fixed = (): Reparameterisation => {
    const plain = withFixedFactor(map, centre);
    const linear = withLinearFactor(plain, centre, widths);
    return linear && costOf(linear) < costOf(plain) ? linear : plain;
  };
  let best = { map, score: cost / MAP.leastSaving };
  for (const make of [fixed, () => withLinearFactor(map, centre, widths)]) {
    const other = make();
    if (!other) continue;
    const loss = slowing(target, other, draws);
    const score = loss * costOf(other);
    if (score < best.score) best = { map: other, score };
    if (loss < MAP.leastSaving) break;
  }
  return best.map;
}
