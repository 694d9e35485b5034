// The matrix L of a preconditioner, as a product of factors that are each cheap to apply.

import {
  addScaled,
  copy,
  dot,
  multiply,
  multiplyTransposed,
  multiplyVector,
  principalAxes,
  row,
  scaled,
  solver,
} from "@carom/core";

export type Factor =
  | { kind: "diagonal"; entries: Float64Array }
  /** Row-major. */
  | { kind: "dense"; entries: Float64Array }
  /** Stretches each direction by its width. The directions are orthonormal, one after another. */
  | { kind: "low-rank"; entries: Float64Array; widths: Float64Array };

const solvers = new WeakMap<Factor, ReturnType<typeof solver>>();

export class Scale {
  readonly dimension: number;
  /** L is their product in this order. With none it is the identity. */
  readonly factors: readonly Factor[];
  private readonly spare: Float64Array;
  private readonly directions: Float64Array[][];

  constructor(dimension: number, factors: readonly Factor[] = []) {
    this.dimension = dimension;
    this.factors = factors;
    this.spare = new Float64Array(dimension);
    this.directions = factors.map((factor) =>
      factor.kind === "low-rank"
        ? Array.from(factor.widths, (_, k) => row(factor.entries, k, dimension))
        : [],
    );
  }

  /** This scale times one more factor, merged with the last where that is no dearer to apply. */
  times(next: Factor): Scale {
    const d = this.dimension;
    const last = this.factors.at(-1);
    if (!last || last.kind === "low-rank" || next.kind === "low-rank")
      return new Scale(d, [...this.factors, next]);
    let entries: Float64Array;
    if (last.kind === "dense") {
      entries =
        next.kind === "dense"
          ? multiply(last.entries, next.entries, d)
          : scaled(last.entries, undefined, next.entries);
    } else {
      entries =
        next.kind === "dense"
          ? scaled(next.entries, last.entries)
          : last.entries.map((entry, i) => entry * next.entries[i]);
    }
    const merged: Factor = { kind: last.kind === "dense" ? "dense" : next.kind, entries };
    return new Scale(d, [...this.factors.slice(0, -1), merged]);
  }

  /** Replaces x by L x. */
  apply(x: Float64Array): void {
    for (let k = this.factors.length - 1; k >= 0; k--) this.applyFactor(k, x, false);
  }

  /** Replaces x by Lᵀ x. */
  applyTransposed(x: Float64Array): void {
    for (let k = 0; k < this.factors.length; k++) this.applyFactor(k, x, true);
  }

  /** L⁻¹ x, as a new array. */
  solve(x: Float64Array): Float64Array {
    return this.factors.reduce((rest: Float64Array, factor) => {
      if (factor.kind === "dense") {
        const solve = solvers.get(factor) ?? solver(factor.entries, this.dimension);
        solvers.set(factor, solve);
        return solve(rest);
      }
      if (factor.kind === "diagonal") return rest.map((entry, i) => entry / factor.entries[i]);
      const widths = factor.widths.map((width) => 1 / width);
      new Scale(this.dimension, [{ ...factor, widths }]).apply(rest);
      return rest;
    }, x.slice());
  }

  /** Each coordinate's standard deviation when z is a standard Gaussian: the lengths of L's rows. */
  marginals(): Float64Array {
    const axis = new Float64Array(this.dimension);
    return axis.map((_, i) => {
      axis.fill(0)[i] = 1;
      this.applyTransposed(axis);
      return Math.sqrt(dot(axis, axis));
    });
  }

  /** log |det L| */
  logVolume(): number {
    const widthsOf = (factor: Factor): Float64Array => {
      if (factor.kind === "dense") return principalAxes(factor.entries, this.dimension).scales;
      return factor.kind === "diagonal" ? factor.entries : factor.widths;
    };
    return this.factors
      .flatMap((factor) => [...widthsOf(factor)])
      .reduce((sum, width) => sum + Math.log(width), 0);
  }

  private applyFactor(k: number, x: Float64Array, transposed: boolean): void {
    const factor = this.factors[k];
    const { entries } = factor;
    if (factor.kind === "diagonal") {
      for (let i = 0; i < x.length; i++) x[i] *= entries[i];
    } else if (factor.kind === "dense") {
      if (transposed) multiplyTransposed(entries, x, this.spare);
      else multiplyVector(entries, x, this.spare);
      copy(this.spare, x);
    } else {
      const directions = this.directions[k];
      for (let r = 0; r < directions.length; r++) {
        addScaled(x, (factor.widths[r] - 1) * dot(directions[r], x), directions[r], x);
      }
    }
  }
}
