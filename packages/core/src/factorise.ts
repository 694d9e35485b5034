// Factorisations of matrices.

import { Matrix, SingularValueDecomposition } from "ml-matrix";
import { addAt, dotAt, row, scaled } from "./linalg.ts";

/** The place of the first entry that differs from its mirror image by more than rounding, or −1. */
export function findAsymmetry(matrix: Float64Array, n: number): number {
  for (let i = 0; i < n; i++) {
    for (let j = i + 1; j < n; j++) {
      const gap = matrix[i * n + j] - matrix[j * n + i];
      if (gap !== 0 && !((gap / matrix[i * n + i]) * (gap / matrix[j * n + j]) < 1e-16))
        return i * n + j;
    }
  }
  return -1;
}

/**
 * The lower triangular L with L Lᵀ = A, or undefined if A is not positive definite. Only the lower
 * triangles of `matrix` and `lower` are touched.
 */
export function cholesky(
  matrix: Float64Array,
  n: number,
  lower: Float64Array = new Float64Array(n * n),
): Float64Array | undefined {
  for (let i = 0; i < n; i++) {
    for (let j = 0; j <= i; j++) {
      const rest = matrix[i * n + j] - dotAt(lower, i * n, lower, j * n, j);
      if (j < i) lower[i * n + j] = rest / lower[j * n + j];
      // A pivot this small beside its diagonal entry is only the rounding error of a zero.
      else if (rest > 4 * Number.EPSILON * matrix[i * n + i]) lower[i * n + i] = Math.sqrt(rest);
      else return undefined;
    }
  }
  return lower;
}

/** The inverse of a lower triangular matrix. */
export function invertLower(lower: Float64Array, n: number): Float64Array {
  const inverse = new Float64Array(n * n);
  for (let i = 0; i < n; i++) {
    const reciprocal = 1 / lower[i * n + i];
    for (let k = 0; k < i; k++)
      addAt(inverse, i * n, -lower[i * n + k] * reciprocal, inverse, k * n, k + 1);
    inverse[i * n + i] = reciprocal;
  }
  return inverse;
}

/** The function that solves A x = b. Its results are not finite if A is singular. */
export function solver(matrix: Float64Array, n: number): (b: Float64Array) => Float64Array {
  // Rows may be in any units, and pivoting needs them alike.
  const units = new Float64Array(n).map((_, i) => 1 / Math.hypot(...row(matrix, i, n)));
  const lu = scaled(matrix, units);
  const order = [...units.keys()];
  for (let k = 0; k < n; k++) {
    let best = k;
    for (let i = k + 1; i < n; i++)
      if (Math.abs(lu[order[i] * n + k]) > Math.abs(lu[order[best] * n + k])) best = i;
    [order[k], order[best]] = [order[best], order[k]];
    const pivot = order[k] * n + k;
    for (let i = k + 1; i < n; i++) {
      const at = order[i] * n + k;
      lu[at] /= lu[pivot];
      addAt(lu, at + 1, -lu[at], lu, pivot + 1, n - k - 1);
    }
  }
  return (b) => {
    const x = new Float64Array(n);
    for (let k = 0; k < n; k++)
      x[k] = b[order[k]] * units[order[k]] - dotAt(lu, order[k] * n, x, 0, k);
    for (let k = n - 1; k >= 0; k--) {
      const pivot = order[k] * n + k;
      x[k] = (x[k] - dotAt(lu, pivot + 1, x, k + 1, n - k - 1)) / lu[pivot];
    }
    return x;
  };
}

/** The standard deviations of F z for z ~ N(0, I), widest first, and their axes as rows. */
export function principalAxes(
  factor: Float64Array,
  n: number,
): { scales: Float64Array; rotation: Float64Array } {
  const found = new SingularValueDecomposition(Matrix.from1DArray(n, n, factor), {
    computeRightSingularVectors: false,
  });
  return {
    scales: Float64Array.from(found.diagonal),
    rotation: Float64Array.from(found.leftSingularVectors.transpose().to1DArray()),
  };
}

/** Rows are taken this many at a time, which stay in the cache. */
const BLOCK = 128;

/** Householder's reflection that folds a block's column j into row j of the triangle. */
function reflect(upper: Float64Array, n: number, j: number, columns: Float64Array[]): void {
  const own = columns[j];
  const square = dotAt(own, 0, own, 0, own.length);
  if (square === 0) return;
  const pivot = upper[j * n + j];
  const length = Math.sqrt(pivot * pivot + square) * (pivot < 0 ? -1 : 1);
  const head = pivot + length;
  upper[j * n + j] = -length;
  for (let k = j + 1; k < n; k++) {
    const share =
      (head * upper[j * n + k] + dotAt(own, 0, columns[k], 0, own.length)) / head / length;
    upper[j * n + k] -= share * head;
    addAt(columns[k], 0, -share, own, 0, own.length);
  }
}

/**
 * The upper triangular R of a tall matrix's QR factorisation. `read` fills `out` with part of
 * column j, from row `first` on.
 */
export function triangularFactor(
  rows: number,
  n: number,
  read: (j: number, first: number, out: Float64Array) => void,
): Float64Array {
  const upper = new Float64Array(n * n);
  let columns: Float64Array[] = [];
  for (let first = 0; first < rows; first += BLOCK) {
    const size = Math.min(BLOCK, rows - first);
    if (columns[0]?.length !== size)
      columns = Array.from({ length: n }, () => new Float64Array(size));
    for (let j = 0; j < n; j++) read(j, first, columns[j]);
    for (let j = 0; j < n; j++) reflect(upper, n, j, columns);
  }
  return upper;
}
