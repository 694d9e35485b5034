// The operations on a sparse factor L, in JavaScript: for where there is no kernel, and for tests to hold it to.

import { type Pattern, rowLists } from "./pattern.ts";

/** Each writes `out` from its one or two arguments. */
type Operation = (pattern: Pattern, out: Float64Array, a: Float64Array, b: Float64Array) => void;

/** L from A = L Lᵀ, a column at a time. It holds NaN if A is not positive definite. */
const factor: Operation = (pattern, lower, matrix) => {
  const { starts, rows } = pattern;
  const left = rowLists(pattern);
  const column = new Float64Array(starts.length - 1);
  for (let j = 0; j < column.length; j++) {
    for (let p = starts[j]; p < starts[j + 1]; p++) column[rows[p]] = matrix[p];
    for (let e = left.starts[j]; e < left.starts[j + 1]; e++) {
      const first = left.places[e];
      const end = starts[left.columns[e] + 1];
      for (let p = first; p < end; p++) column[rows[p]] -= lower[p] * lower[first];
    }
    const reciprocal = 1 / Math.sqrt(column[j]);
    for (let p = starts[j]; p < starts[j + 1]; p++) lower[p] = column[rows[p]] * reciprocal;
  }
};

/** Given L and a gradient in L's entries, the gradient in A's. It runs `factor` backwards (Smith, 1995). */
const factorAdjoint: Operation = (pattern, out, lower, adjoint) => {
  const { starts, rows } = pattern;
  const left = rowLists(pattern);
  const column = new Float64Array(starts.length - 1);
  out.set(adjoint);
  for (let j = column.length - 1; j >= 0; j--) {
    const top = starts[j];
    let rest = out[top];
    for (let p = top + 1; p < starts[j + 1]; p++) {
      column[rows[p]] = out[p] /= lower[top];
      rest -= out[p] * lower[p];
    }
    column[j] = out[top] = rest / lower[top] / 2;
    for (let e = left.starts[j]; e < left.starts[j + 1]; e++) {
      const first = left.places[e];
      const end = starts[left.columns[e] + 1];
      let total = 0;
      for (let p = first; p < end; p++) {
        out[p] -= column[rows[p]] * lower[first];
        total += column[rows[p]] * lower[p];
      }
      out[first] -= total;
    }
  }
};

/** L⁻¹ b */
const solve: Operation = ({ starts, rows }, x, lower, b) => {
  x.set(b);
  for (let j = 0; j < x.length; j++) {
    x[j] /= lower[starts[j]];
    for (let p = starts[j] + 1; p < starts[j + 1]; p++) x[rows[p]] -= lower[p] * x[j];
  }
};

/** L⁻ᵀ b */
const solveTransposed: Operation = ({ starts, rows }, x, lower, b) => {
  for (let j = x.length - 1; j >= 0; j--) {
    let rest = b[j];
    for (let p = starts[j] + 1; p < starts[j + 1]; p++) rest -= lower[p] * x[rows[p]];
    x[j] = rest / lower[starts[j]];
  }
};

export const sparseOperations = { factor, factorAdjoint, solve, solveTransposed };
export type SparseOp = keyof typeof sparseOperations;
