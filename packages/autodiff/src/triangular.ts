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

/** out = A⁻¹ B, by forward or back substitution as A is lower or upper triangular. */
function solve(n: number, a: Float64Array, b: Float64Array, out: Float64Array): void {
  const lower = isLower(n, a, n, 1);
  if (!lower && !isLower(n, a, 1, n)) {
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
