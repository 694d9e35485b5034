// Dense vectors and matrices as flat, row-major Float64Arrays.

/** A vector of fewer numbers than this is quicker to copy than to share. */
const WORTH_SHARING = 1 << 16;

/** Zeros. If there are many, other threads are given the same memory and not a copy, where the platform allows it. */
export function sharedVector(length: number): Float64Array {
  const isShared = length >= WORTH_SHARING && typeof SharedArrayBuffer === "function";
  return isShared ? new Float64Array(new SharedArrayBuffer(8 * length)) : new Float64Array(length);
}

export function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

/** The dot product of `count` entries, from a place in each. Two sums don't wait for each other. */
export function dotAt(
  a: Float64Array,
  i: number,
  b: Float64Array,
  j: number,
  count: number,
): number {
  let even = 0;
  let odd = count & 1 ? a[i + count - 1] * b[j + count - 1] : 0;
  for (let k = 1; k < count; k += 2) {
    even += a[i + k - 1] * b[j + k - 1];
    odd += a[i + k] * b[j + k];
  }
  return even + odd;
}

/** Likewise, adds a multiple of `count` entries of b to those of a. */
export function addAt(
  a: Float64Array,
  i: number,
  scale: number,
  b: Float64Array,
  j: number,
  count: number,
): void {
  for (let k = 0; k < count; k++) a[i + k] += scale * b[j + k];
}

export function allFinite(values: Float64Array): boolean {
  for (let i = 0; i < values.length; i++) if (!Number.isFinite(values[i])) return false;
  return true;
}

/** out = base + scale × direction. `out` may be `base`. */
export function addScaled(
  base: Float64Array,
  scale: number,
  direction: Float64Array,
  out: Float64Array,
): void {
  for (let i = 0; i < out.length; i++) out[i] = base[i] + scale * direction[i];
}

/** out = source. For short vectors a loop is several times quicker than `set`. */
export function copy(source: Float64Array, out: Float64Array): void {
  for (let i = 0; i < out.length; i++) out[i] = source[i];
}

/** out = A x. Four rows go together, so that their sums don't wait for each other. */
export function multiplyVector(matrix: Float64Array, x: Float64Array, out: Float64Array): void {
  const columns = x.length;
  let i = 0;
  for (; i + 4 <= out.length; i += 4) {
    let a = 0;
    let b = 0;
    let c = 0;
    let d = 0;
    for (let j = 0, at = i * columns; j < columns; j++, at++) {
      const factor = x[j];
      a += matrix[at] * factor;
      b += matrix[at + columns] * factor;
      c += matrix[at + 2 * columns] * factor;
      d += matrix[at + 3 * columns] * factor;
    }
    out[i] = a;
    out[i + 1] = b;
    out[i + 2] = c;
    out[i + 3] = d;
  }
  for (; i < out.length; i++) {
    let sum = 0;
    for (let j = 0; j < columns; j++) sum += matrix[i * columns + j] * x[j];
    out[i] = sum;
  }
}

/** out = Aᵀ x. */
export function multiplyTransposed(matrix: Float64Array, x: Float64Array, out: Float64Array): void {
  const columns = out.length;
  for (let j = 0; j < columns; j++) out[j] = 0;
  let i = 0;
  for (; i + 4 <= x.length; i += 4) {
    const a = x[i];
    const b = x[i + 1];
    const c = x[i + 2];
    const d = x[i + 3];
    for (let j = 0, at = i * columns; j < columns; j++, at++) {
      out[j] +=
        matrix[at] * a +
        matrix[at + columns] * b +
        (matrix[at + 2 * columns] * c + matrix[at + 3 * columns] * d);
    }
  }
  for (; i < x.length; i++) {
    for (let j = 0; j < columns; j++) out[j] += matrix[i * columns + j] * x[i];
  }
}

/** Row i of an n × n matrix, as a view. */
export function row(matrix: Float64Array, i: number, n: number): Float64Array {
  return matrix.subarray(i * n, (i + 1) * n);
}

/** The product A B of n × n matrices. */
export function multiply(a: Float64Array, b: Float64Array, n: number): Float64Array {
  const product = new Float64Array(n * n);
  for (let i = 0; i < n; i++) multiplyTransposed(b, row(a, i, n), row(product, i, n));
  return product;
}

export function transpose(matrix: Float64Array, n: number): Float64Array {
  const out = new Float64Array(n * n);
  for (let i = 0; i < n; i++) for (let j = 0; j < n; j++) out[j * n + i] = matrix[i * n + j];
  return out;
}

/** diag(rows) × matrix × diag(columns), where a missing one is the identity. */
export function scaled(
  matrix: Float64Array,
  rows?: Float64Array,
  columns?: Float64Array,
): Float64Array {
  const n = Math.sqrt(matrix.length);
  const ones = new Float64Array(n).fill(1);
  const [left, right] = [rows ?? ones, columns ?? ones];
  const out = new Float64Array(n * n);
  for (let i = 0; i < n; i++)
    for (let j = 0; j < n; j++) out[i * n + j] = matrix[i * n + j] * left[i] * right[j];
  return out;
}

export function diagonalMatrix(diagonal: ArrayLike<number>): Float64Array {
  const n = diagonal.length;
  const matrix = new Float64Array(n * n);
  for (let i = 0; i < n; i++) matrix[i * n + i] = diagonal[i];
  return matrix;
}

export function identity(n: number): Float64Array {
  return diagonalMatrix(new Float64Array(n).fill(1));
}
