// The linear algebra that TensorFlow.js lacks. A matrix of the wrong kind is refused if it is data,
// and gives NaN, so zero density, if it depends on a parameter.

import { cholesky, isNegligible, knownValues, lowerMask, solve, tf } from "@carom/autodiff/trace";
import { guarded } from "./distributions/family.ts";
import { checkOperand, evaluated, type Operand, refuse, toTensor } from "./values.ts";

function square(matrix: Operand, label: string): tf.Tensor {
  checkOperand(matrix, label);
  const tensor = toTensor(matrix);
  const [rows, columns] = tensor.shape;
  if (tensor.rank === 2 && rows === columns && rows > 0) return tensor;
  return refuse(`${label} must be a square matrix, not of shape [${tensor.shape}].`);
}

export function choleskyOf(matrix: Operand, label: string): tf.Tensor {
  const lower = cholesky(square(matrix, label));
  if (Number.isNaN(knownValues(lower)?.[0]))
    refuse(`${label} is not positive definite, or not symmetric.`);
  return lower;
}

/** A lower triangular matrix with a positive diagonal. */
export function lowerFactor(matrix: Operand, label: string): tf.Tensor {
  const lower = square(matrix, label);
  const n = lower.shape[0];
  const above = tf.mul(lower, tf.sub(1, lowerMask(n, 1, 1)));
  checkOperand(above, `${label}: each entry above the diagonal`, {
    holds: (entry) => entry === 0,
    wording: "0",
  });
  checkOperand(logDiagonal(lower), `${label}: the log of each entry on the diagonal`);
  // An upper triangular matrix would be solved as such, and stand for another covariance.
  return guarded(lower, () => tf.all(isNegligible(above, 0)));
}

export function logDiagonal(matrix: tf.Tensor): tf.Tensor {
  const n = matrix.shape[0];
  const places = Array.from({ length: n }, (_, i) => i * (n + 1));
  return tf.log(tf.gather(tf.reshape(matrix, [-1]), places));
}

function solveTriangular(matrix: Operand, right: Operand): tf.Tensor {
  const label = "linalg.solveTriangular";
  const a = square(matrix, `${label}: the matrix`);
  checkOperand(right, `${label}: the right-hand side`);
  const b = toTensor(right);
  const n = a.shape[0];
  if (b.rank > 2 || b.shape[0] !== n)
    refuse(`${label}: the right-hand side must have ${n} rows, not shape [${b.shape}].`);
  const trial = knownValues(solve(a, tf.ones([n, 1])));
  if (trial && !Array.from(trial).every(Number.isFinite)) {
    refuse(`${label}: the matrix is not triangular, or has a zero on its diagonal.`);
  }
  return tf.reshape(solve(a, tf.reshape(b, [n, -1])), b.shape);
}

export const linalg = {
  /** The lower triangular L with L Lᵀ equal to a symmetric, positive definite matrix. */
  cholesky: (matrix: Operand): tf.Tensor =>
    evaluated(() => choleskyOf(matrix, "linalg.cholesky: the matrix")),
  /** The x with matrix × x = right. The matrix is lower or upper triangular; `right` is a vector or a matrix. */
  solveTriangular: (matrix: Operand, right: Operand): tf.Tensor =>
    evaluated(() => solveTriangular(matrix, right)),
  /** The log of the determinant of a symmetric, positive definite matrix. */
  logDet: (matrix: Operand): tf.Tensor =>
    evaluated(() =>
      tf.mul(tf.sum(logDiagonal(choleskyOf(matrix, "linalg.logDet: the matrix"))), 2),
    ),
};
