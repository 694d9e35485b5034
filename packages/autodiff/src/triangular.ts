// The graph's two triangular operations. Given a matrix of the wrong kind, each gives NaN.

import { cholesky as factorise, findAsymmetry } from "@carom/core";

function cholesky(n: number, matrix: Float64Array, out: Float64Array): void {
  out.fill(0);
  if (findAsymmetry(matrix, n) >= 0 || !factorise(matrix, n, out)) out.fill(Number.NaN);
}

/** Whether all is zero above the diagonal, with entry [i][j] at i × down + j × across. */
function isLower(n: number, matrix: Float64Array, down: number, across: number): boolean {
  for (let i = 0; i < n; i++) {
    for (let j = i + 1; j < n; j++) if (matrix[i * down + j * across] !== 0) return false;
  }
  return true;
}

/** 1 for a lower triangular matrix, −1 for an upper one, and 0 for any other. */
export function triangleOf(n: number, matrix: Float64Array): number {
  if (isLower(n, matrix, n, 1)) return 1;
  return isLower(n, matrix, 1, n) ? -1 : 0;
}

/** out = A⁻¹ B, by forward or back substitution as A is lower or upper triangular. */
function solve(n: number, a: Float64Array, b: Float64Array, out: Float64Array): void {
  const triangle = triangleOf(n, a);
  const lower = triangle > 0;
  if (triangle === 0) {
    out.fill(Number.NaN);
    return;
  }
  const columns = b.length / n;
  for (let step = 0; step < n; step++) {
    const i = lower ? step : n - 1 - step;
    const from = lower ? 0 : i + 1;
    for (let j = 0; j < columns; j++) {
      let rest = b[i * columns + j];
      for (let k = from; k < from + step; k++) rest -= a[i * n + k] * out[k * columns + j];
      out[i * columns + j] = rest / a[i * n + i];
    }
  }
}

export const triangular = { cholesky, solve };
