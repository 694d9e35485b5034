// Whether a posterior that is too large for a dense metric takes a sparse one, or else a diagonal one with a few directions of its own.

import { addScaled, CaromError, dot, type Random, type Target } from "@carom/core";
import { SparseHessian } from "@carom/reparameterise";
import type { CompiledTarget } from "@carom/targets";
import type { Settings } from "../settings.ts";
import { CURVATURE, METRIC, SPARSE } from "../warmup/constants.ts";
import { findMode } from "../warmup/mode.ts";
import { findStarts } from "../warmup/start.ts";

/** How many steps of conjugate gradients cut a random residual of the Hessian at the origin a hundredfold, up to `most`. */
function crossingSteps(target: Target, most: number, random: Random): number {
  const [point, low, product] = [0, 1, 2].map(() => new Float64Array(target.dimension));
  const residual = random.fillNormal(point.slice());
  const direction = residual.slice();
  let square = dot(residual, residual);
  let steps = 0;
  for (const goal = square / 1e4; square > goal && steps < most; steps++) {
    const size = CURVATURE.step / Math.sqrt(dot(direction, direction));
    for (const [sign, out] of [
      [1, low],
      [-1, product],
    ] as const) {
      addScaled(point.fill(0), sign * size, direction, point);
      target.gradient(point, out);
    }
    addScaled(product, -1, low, product);
    addScaled(residual, -square / dot(direction, product), product, residual);
    const next = dot(residual, residual);
    addScaled(residual, next / square, direction, direction);
    square = next;
  }
  return steps;
}

/** By the work of a whole run with each. */
function beatsLowRank(
  model: CompiledTarget,
  { work }: SparseHessian,
  seed: number,
  random: Random,
): boolean {
  const { operations, dimension: d } = model;
  const sparse = SPARSE.hessians * work.hessian + SPARSE.gradients * (operations + work.gradient);
  const lowRank =
    SPARSE.diagonals * 2 * d * operations + SPARSE.gradients * (operations + 4 * METRIC.rank * d);
  if (sparse <= lowRank) return true;
  const needed = (SPARSE.roundSteps * sparse) / lowRank;
  const [start] = findStarts(model, seed, 1);
  return (
    crossingSteps(findMode(model, [start], { kind: "low-rank" }, random), needed, random) >= needed
  );
}

/** Undefined if another kind of metric is to be used. The factor of a Hessian that is full is a dense metric, and a cheap one to find. */
export function sparseFamily(
  model: CompiledTarget,
  settings: Settings,
  random: Random,
): SparseHessian | undefined {
  const { precondition, bounds, seed } = settings;
  const isAsked = precondition === "sparse";
  const isOpen =
    precondition === "auto" &&
    model.dimension > METRIC.mostDense &&
    bounds !== "certified" &&
    !model.elliptical;
  if (!isAsked && !isOpen) return undefined;
  const family = SparseHessian.find(model, METRIC.mostColumns);
  if (isAsked && !family)
    throw new CaromError(
      "too-large",
      'This posterior\'s Hessian has no factor that is sparse enough to hold. Use precondition "auto".',
    );
  return family && (isAsked || beatsLowRank(model, family, seed, random)) ? family : undefined;
}
