// The eigenvalues and eigenvectors of a symmetric matrix: Householder's reduction, and then QL steps
// with Wilkinson's shift (Golub and Van Loan, §8.3). Warm-up spends much of its time here, and so all
// the work runs along rows.

import { cholesky, invertLower } from "./factorise.ts";
import { addAt, dotAt, identity, multiply, scaled, transpose } from "./linalg.ts";

export interface Spectrum {
  /** From the least up. */
  values: Float64Array;
  /** One eigenvector to a column. */
  vectors: Float64Array;
}

/** Two or three steps find a value. */
const MOST_STEPS = 60;

/** A = Bᵀ T B, where T has this diagonal, and `beside[i]` joins i to i + 1. */
interface Tridiagonal {
  diagonal: Float64Array;
  beside: Float64Array;
  basis: Float64Array;
}

/** It overwrites A, whose entries must be of a size that can be squared. */
function reduce(a: Float64Array, n: number): Tridiagonal {
  const [diagonal, beside, weights, q] = [0, 1, 2, 3].map(() => new Float64Array(n));
  for (let k = 0; k < n; k++) {
    // The rest of row k becomes the u of a reflection I − weight × u uᵀ.
    const u = k * n + k + 1;
    const m = n - k - 1;
    diagonal[k] = a[u - 1];
    if (m === 0) break;
    const rest = dotAt(a, u + 1, a, u + 1, m - 1);
    beside[k] = a[u];
    if (rest < 1e-280) continue;
    beside[k] = Math.sqrt(a[u] * a[u] + rest) * (a[u] > 0 ? -1 : 1);
    a[u] -= beside[k];
    weights[k] = -1 / (beside[k] * a[u]);
    for (let i = 0; i < m; i++) q[i] = weights[k] * dotAt(a, u + (i + 1) * n, a, u, m);
    addAt(q, 0, (-weights[k] / 2) * dotAt(q, 0, a, u, m), a, u, m);
    for (let i = 0; i < m; i++) {
      addAt(a, u + (i + 1) * n, -a[u + i], q, 0, m);
      addAt(a, u + (i + 1) * n, -q[i], a, u, m);
    }
  }
  const basis = identity(n);
  for (let k = n - 3; k >= 0; k--) {
    const u = k * n + k + 1;
    const m = n - k - 1;
    for (let at = u + n; at < n * n; at += n)
      addAt(basis, at, -weights[k] * dotAt(basis, at, a, u, m), a, u, m);
  }
  return { diagonal, beside, basis };
}

function rotateRows(
  matrix: Float64Array,
  first: number,
  n: number,
  cos: number,
  sin: number,
): void {
  for (let at = first; at < first + n; at++) {
    const upper = matrix[at];
    const lower = matrix[at + n];
    matrix[at] = cos * upper - sin * lower;
    matrix[at + n] = sin * upper + cos * lower;
  }
}

/** One step on the block from `low` to `high`, which chases a bulge up from its foot. */
function sweep({ diagonal, beside, basis }: Tridiagonal, low: number, high: number): void {
  const n = diagonal.length;
  const gap = (diagonal[low + 1] - diagonal[low]) / (2 * beside[low]);
  const shift = diagonal[low] - beside[low] / (gap + Math.hypot(gap, 1) * (gap < 0 ? -1 : 1));
  let along = diagonal[high] - shift;
  let bulge = beside[high - 1];
  for (let i = high - 1; i >= low; i--) {
    const length = Math.sqrt(along * along + bulge * bulge);
    const cos = length > 0 ? along / length : 1;
    const sin = length > 0 ? bulge / length : 0;
    if (i < high - 1) beside[i + 1] = length;
    const turn = sin * (diagonal[i] - diagonal[i + 1]) + 2 * cos * beside[i];
    diagonal[i] -= sin * turn;
    diagonal[i + 1] += sin * turn;
    along = beside[i] = cos * turn - beside[i];
    if (i > low) {
      bulge = sin * beside[i - 1];
      beside[i - 1] *= cos;
    }
    rotateRows(basis, i * n, n, cos, sin);
  }
}

/** The matrix must be finite and symmetric. */
export function spectrum(matrix: Float64Array, n: number): Spectrum {
  let largest = 0;
  for (let at = 0; at < n * n; at++) largest = Math.max(largest, Math.abs(matrix[at]));
  const unit = 2 ** Math.max(-1000, Math.floor(Math.log2(largest)));
  const form = reduce(scaled(matrix, new Float64Array(n).fill(1 / unit)), n);
  const { diagonal, beside, basis } = form;
  const isJoined = (i: number): boolean =>
    Math.abs(beside[i]) >
    Number.EPSILON * (Math.abs(diagonal[i]) + Math.abs(diagonal[i + 1]) + 1e-100);
  for (let low = 0; low < n - 1; low++) {
    for (let step = 0; step < MOST_STEPS && isJoined(low); step++) {
      let high = low + 1;
      while (high < n - 1 && isJoined(high)) high++;
      sweep(form, low, high);
    }
  }
  const order = [...diagonal.keys()].sort((i, j) => diagonal[i] - diagonal[j]);
  const rows = new Float64Array(n * n);
  for (const [k, i] of order.entries()) rows.set(basis.subarray(i * n, (i + 1) * n), k * n);
  return {
    values: Float64Array.from(order, (i) => diagonal[i] * unit),
    vectors: transpose(rows, n),
  };
}

/** The symmetric matrix with these eigenvectors and eigenvalues. */
export function fromSpectrum({ values, vectors }: Spectrum): Float64Array {
  const n = values.length;
  return multiply(scaled(vectors, undefined, values), transpose(vectors, n), n);
}

/** The matrix geometric mean of C with G⁻¹: the Σ for which Σ G Σ = C. With G = R Rᵀ it is R⁻ᵀ (Rᵀ C R)^½ R⁻¹. */
export function geometricMean(
  c: Float64Array,
  g: Float64Array,
  d: number,
): Float64Array | undefined {
  const r = cholesky(g, d);
  if (!r) return undefined;
  const sandwich = (middle: Float64Array, side: Float64Array): Float64Array =>
    multiply(multiply(transpose(side, d), middle, d), side, d);
  const { values, vectors } = spectrum(sandwich(c, r), d);
  const root = fromSpectrum({ values: values.map((value) => Math.sqrt(Math.abs(value))), vectors });
  return sandwich(root, invertLower(r, d));
}
