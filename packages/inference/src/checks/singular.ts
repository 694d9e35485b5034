// Tells a Cholesky factorisation that fails through rounding from one of a matrix that is truly not positive definite.

import { interpret, prune } from "@carom/autodiff";
import { allFinite, cholesky, findAsymmetry } from "@carom/core";
import type { CompiledTarget } from "@carom/targets";

/** If the matrix has a factor once its diagonal is raised by this share, it is singular only to rounding. */
const JITTER = 1e-9;

export const SINGULAR =
  "The matrix given to linalg.cholesky, or as a covariance, is singular to rounding, as a smooth kernel's is. " +
  "Add a little to its diagonal, as in tf.add(K, tf.mul(tf.eye(n), 1e-8))";

/** `point` is in the model's unconstrained coordinates. */
export function isSingularAt({ spec: { graph } }: CompiledTarget, point: Float64Array): boolean {
  const { nodes } = prune(graph, [graph.outputs[0]]);
  const factors = nodes.filter((node) => node.kind === "cholesky");
  const matrices = interpret(
    prune(
      { ...graph, nodes },
      factors.map(({ inputs }) => inputs[0]),
    ),
    point,
  );
  return factors.some(({ order }, k) => {
    const matrix = matrices[k];
    if (!allFinite(matrix) || findAsymmetry(matrix, order) >= 0 || cholesky(matrix, order))
      return false;
    return !!cholesky(
      matrix.map((entry, at) => (at % (order + 1) === 0 ? entry * (1 + JITTER) : entry)),
      order,
    );
  });
}
