// Tells a Cholesky factorisation that rounding spoils from one of a matrix that is truly not positive definite.

import { interpret, prune } from "@carom/autodiff";
import { allFinite, cholesky, findAsymmetry } from "@carom/core";
import type { CompiledTarget } from "@carom/targets";

/** A matrix is singular to rounding if it has no factor once its diagonal is lowered by the first share, but has one with the second added. */
const SHIFTS = { lower: 2e-15, higher: 1e-9 };

export const SINGULAR =
  "The matrix given to linalg.cholesky, or as a covariance, is numerically singular, as a smooth kernel's often is. " +
  "Add jitter to its diagonal, as in tf.add(K, tf.mul(tf.eye(n), 1e-8))";

/** Undefined if the density factorises nothing. The test takes a point in the model's unconstrained coordinates. */
export function singularityTest({
  spec: { graph },
}: CompiledTarget): ((point: Float64Array) => boolean) | undefined {
  if (!graph.nodes.some((node) => node.kind === "cholesky")) return undefined;
  const { nodes } = prune(graph, [graph.outputs[0]]);
  const factors = nodes.filter((node) => node.kind === "cholesky");
  const matrices = prune(
    { ...graph, nodes },
    factors.map(({ inputs }) => inputs[0]),
  );
  return (point) =>
    interpret(matrices, point).some((matrix, k) => {
      const { order } = factors[k];
      const hasFactor = (shift: number): boolean =>
        !!cholesky(
          matrix.map((entry, at) => (at % (order + 1) === 0 ? entry * (1 + shift) : entry)),
          order,
        );
      return (
        allFinite(matrix) &&
        findAsymmetry(matrix, order) < 0 &&
        !hasFactor(-SHIFTS.lower) &&
        hasFactor(SHIFTS.higher)
      );
    });
}

export function isSingularAt(target: CompiledTarget, point: Float64Array): boolean {
  return singularityTest(target)?.(point) ?? false;
}
