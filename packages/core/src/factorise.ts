// Factorisations of matrices.

import {
  EigenvalueDecomposition,
  LuDecomposition,
  Matrix,
  SingularValueDecomposition,
} from "ml-matrix";
import { multiply, row, transpose } from "./linalg.ts";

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
      let rest = matrix[i * n + j];
      for (let k = 0; k < j; k++) rest -= lower[i * n + k] * lower[j * n + k];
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
    for (let j = 0; j <= i; j++) {
      let rest = i === j ? 1 : 0;
      for (let k = j; k < i; k++) rest -= lower[i * n + k] * inverse[k * n + j];
      inverse[i * n + j] = rest / lower[i * n + i];
    }
  }
  return inverse;
}

/** The function that solves A x = b. Its results are not finite if A is singular. */
export function solver(matrix: Float64Array, n: number): (b: Float64Array) => Float64Array {
  // Rows may be in any units, and pivoting needs them alike.
  const sizes = Array.from({ length: n }, (_, i) => Math.hypot(...row(matrix, i, n)));
  const scaled = matrix.map((entry, at) => entry / sizes[Math.floor(at / n)]);
  const lu = new LuDecomposition(Matrix.from1DArray(n, n, scaled));
  if (lu.isSingular()) return (b) => b.map(() => Number.NaN);
  return (b) =>
    Float64Array.from(
      lu.solve(Matrix.columnVector(b.map((entry, i) => entry / sizes[i]))).to1DArray(),
    );
}

export interface Spectrum {
  values: Float64Array;
  /** One eigenvector to a column. */
  vectors: Float64Array;
}

/** The eigenvalues and eigenvectors of a finite, symmetric matrix. */
export function spectrum(matrix: Float64Array, n: number): Spectrum {
  const found = new EigenvalueDecomposition(Matrix.from1DArray(n, n, matrix), {
    assumeSymmetric: true,
  });
  return {
    values: Float64Array.from(found.realEigenvalues),
    vectors: Float64Array.from(found.eigenvectorMatrix.to1DArray()),
  };
}

/** The symmetric matrix with these eigenvectors and eigenvalues. */
export function fromSpectrum({ values, vectors }: Spectrum): Float64Array {
  const n = values.length;
  const scaled = vectors.map((entry, at) => entry * values[at % n]);
  return multiply(scaled, transpose(vectors, n), n);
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

/** The upper triangular R of a tall matrix's QR factorisation, by Givens rotations, a row at a time. */
export function triangularFactor(
  rows: number,
  n: number,
  readRow: (i: number, out: Float64Array) => void,
): Float64Array {
  const upper = new Float64Array(n * n);
  const rest = new Float64Array(n);
  for (let i = 0; i < rows; i++) {
    readRow(i, rest);
    for (let j = 0; j < n; j++) {
      if (rest[j] === 0) continue;
      const pivot = upper[j * n + j];
      const length = Math.sqrt(pivot * pivot + rest[j] * rest[j]);
      const cos = pivot / length;
      const sin = rest[j] / length;
      upper[j * n + j] = length;
      for (let k = j + 1; k < n; k++) {
        const above = upper[j * n + k];
        upper[j * n + k] = cos * above + sin * rest[k];
        rest[k] = cos * rest[k] - sin * above;
      }
    }
  }
  return upper;
}
