// How much work warm-up allows itself. It goes by counted operations, never by the clock.

import type { CompiledTarget } from "@carom/targets";

/** The cap on a draw's average number of evaluations. It is lower where a gradient costs more. */
export function effortCap({ operations, dimension }: CompiledTarget): number {
  return Math.ceil(Math.max(Math.min(20_000, 4e7 / operations), 500 + 5 * dimension));
}

/** The evaluations after which no new window is begun, and likewise no new pilot. */
export function effortBudget({ operations }: CompiledTarget): number {
  return 3e10 / operations;
}

/** Whether a Hessian costs so much that warm-up should make do with one climb. */
export function isDear({ operations, dimension }: CompiledTarget): boolean {
  return operations * dimension + dimension ** 3 * 10 > 2e7;
}

/** A gradient, with a preconditioner and the sampler's own work on it. */
export function stepOperations({ operations, dimension }: CompiledTarget): number {
  return operations + dimension * Math.min(dimension, 200) + 100 * dimension + 1000;
}

/** A usual run's warm-up and summary cost as much as this many evaluations in a kernel, for each draw. */
export function fixedEffort({ operations, dimension, names }: CompiledTarget): number {
  const matrix = dimension * Math.min(dimension, 200);
  return 0.4 + (15_000 + 1000 * names.length + 10 * matrix) / (operations + matrix + 300);
}
