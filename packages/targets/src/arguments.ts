// Checks on the numbers, vectors and matrices that define a target.

import { CaromError, cholesky, findAsymmetry, finiteVector, show } from "@carom/core";

export type Vector = ArrayLike<number>;
/** An array of rows. */
export type Matrix = ArrayLike<Vector>;

export function refuse(message: string): never {
  throw new CaromError("invalid-target", message);
}

export function positive(value: unknown, label: string): number {
  if (typeof value === "number" && value > 0 && value < Infinity) return value;
  return refuse(`${label} must be a positive, finite number, not ${show(value)}.`);
}

export function vector(value: unknown, label: string, length?: number): Float64Array {
  return finiteVector(value, label, "invalid-target", length);
}

export function squareMatrix(value: unknown, label: string, n: number): Float64Array {
  if (!Array.isArray(value) || value.length !== n) {
    const found = Array.isArray(value) ? value.length : show(value);
    refuse(`${label} must be an array of ${n} rows, not ${found}.`);
  }
  const matrix = new Float64Array(n * n);
  for (let i = 0; i < n; i++) matrix.set(vector(value[i], `${label}[${i}]`, n), i * n);
  return matrix;
}

/** The lower Cholesky factor of a matrix that must be symmetric and positive definite. */
export function choleskyFactor(value: unknown, label: string, n: number): Float64Array {
  const matrix = squareMatrix(value, label, n);
  const at = findAsymmetry(matrix, n);
  if (at >= 0) {
    const [i, j] = [Math.floor(at / n), at % n];
    refuse(
      `${label} is not symmetric: [${i}][${j}] is ${matrix[at]}, but [${j}][${i}] is ${matrix[j * n + i]}.`,
    );
  }
  return (
    cholesky(matrix, n) ??
    refuse(
      `${label} is not positive definite: it has an eigenvalue that is negative, zero or lost in rounding.`,
    )
  );
}
