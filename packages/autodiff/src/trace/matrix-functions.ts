// The Cholesky factor and the triangular solve, with their gradients.

import { differentiable, rawTriangular } from "./own-kernels.ts";
import { tf } from "./tfjs.ts";

/** An n × n matrix with one value below the diagonal, one on it, and zeros above. */
export function lowerMask(n: number, below: number, diagonal: number): tf.Tensor2D {
  const entry = (i: number, j: number): number => (j < i ? below : j === i ? diagonal : 0);
  const rows = Array.from({ length: n }, (_, i) =>
    Array.from({ length: n }, (_, j) => entry(i, j)),
  );
  return tf.tensor2d(rows, [n, n]);
}

/** Given A and B, both matrices: A⁻¹ B, where A is lower or upper triangular. */
export const solve = differentiable(
  (a, b) => rawTriangular("solve", a, b),
  (dy, y, a) => {
    const db = rawTriangular("solve", tf.transpose(a), dy);
    return [tf.neg(tf.matMul(db, y, false, true)), db];
  },
);

/** The gradient is the symmetric part of L⁻ᵀ Φ(Lᵀ dL) L⁻¹, where Φ keeps half the diagonal and all below. */
export const cholesky = differentiable(
  (matrix) => rawTriangular("cholesky", matrix),
  (dy, lower) => {
    const n = lower.shape[0];
    const upper = tf.transpose(lower);
    const inner = tf.mul(tf.matMul(upper, tf.mul(dy, lowerMask(n, 1, 1))), lowerMask(n, 0.5, 0.25));
    const half = solve(upper, tf.transpose(solve(upper, inner)));
    return [tf.add(half, tf.transpose(half))];
  },
);
