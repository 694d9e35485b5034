// The matrix L of a preconditioner, as a product of factors that are each cheap to apply.

import { type Axes, MOST_RANK } from "@carom/autodiff";
import { dot, row, transpose } from "@carom/core";
import { type Factor, joinRows, type Operator, operatorOf } from "./factors.ts";

export class Scale {
  readonly dimension: number;
  /** L is their product in this order. With none it is the identity. */
  readonly factors: readonly Factor[];
  private readonly operators: Operator[];

  constructor(dimension: number, factors: readonly Factor[] = []) {
    this.dimension = dimension;
    this.factors = factors;
    this.operators = factors.map((factor) => operatorOf(factor, dimension));
  }

  /** This scale times one more factor, merged with the others where that is no more costly to apply. */
  times(next: Factor): Scale {
    const { dimension: d, factors } = this;
    const [last, operator] = [factors.at(-1), this.operators.at(-1)];
    let merged: Factor | undefined;
    if (next.kind === "diagonal") merged = operator?.scaled?.(undefined, next.entries);
    else if (last?.kind === "diagonal") merged = operatorOf(next, d).scaled?.(last.entries);
    else if (last?.kind === next.kind) merged = operator?.times?.(next);
    if (next.kind === "dense" && last && (!merged || factors.length > 1)) {
      const columns = transpose(next.entries, d);
      for (let j = 0; j < d; j++) this.apply(row(columns, j, d));
      return new Scale(d, [{ kind: "dense", entries: transpose(columns, d) }]);
    }
    return new Scale(d, merged ? factors.with(-1, merged) : [...factors, next]);
  }

  /** Replaces x by L x. */
  apply(x: Float64Array): void {
    for (let k = this.operators.length - 1; k >= 0; k--) this.operators[k].apply(x);
  }

  /** Replaces x by Lᵀ x. */
  applyTransposed(x: Float64Array): void {
    for (let k = 0; k < this.operators.length; k++) this.operators[k].applyTransposed(x);
  }

  /** L⁻¹ x, as a new array. */
  solve(x: Float64Array): Float64Array {
    const solution = x.slice();
    for (const operator of this.operators) operator.solve(solution);
    return solution;
  }

  /** Each coordinate's standard deviation when z is a standard Gaussian: the lengths of L's rows. */
  marginals(): Float64Array {
    const [only, other] = this.operators;
    if (only?.rowLengths && !other) return only.rowLengths();
    const axis = new Float64Array(this.dimension);
    return axis.map((_, i) => {
      axis.fill(0)[i] = 1;
      this.applyTransposed(axis);
      return Math.sqrt(dot(axis, axis));
    });
  }

  /** log |det L| */
  logVolume(): number {
    return this.operators
      .flatMap((operator) => [...operator.widths()])
      .reduce((sum, width) => sum + Math.log(width), 0);
  }

  /** The form in which compiled code can apply it, if there is one. */
  compiled(): Omit<Axes, "centre"> | undefined {
    const { dimension: d, factors, operators } = this;
    if (factors.length === 1 && factors[0].kind === "dense") return { entries: factors[0].entries };
    const entries = new Float64Array(d).fill(1);
    const [left, right]: Float64Array[][] = [[], []];
    for (const [k, operator] of operators.entries()) {
      const form = operator.lowRankForm?.();
      if (!form || left.length + form.left.length > MOST_RANK) return undefined;
      // (D + U Vᵀ)(E + P Qᵀ) = D E + U (E V)ᵀ + ((D + U Vᵀ) P) Qᵀ
      for (const vector of [entries, ...right])
        for (let i = 0; i < d; i++) vector[i] *= form.diagonal[i];
      for (const [r, vector] of form.left.entries()) {
        left.push(vector.slice());
        right.push(form.right[r].slice());
        for (let j = k - 1; j >= 0; j--) operators[j].apply(left[left.length - 1]);
      }
    }
    return left.length > 0
      ? { entries, left: joinRows(left), right: joinRows(right) }
      : { entries };
  }
}
