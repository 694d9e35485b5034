// A regression's rows in whitened coordinates z, where row i's predictor is uᵢ + aᵢ · z.

import { addAt, dot, row } from "@carom/core";
import type { Predictor, Regression, Scale } from "@carom/targets";
import { BLOCK, type Block } from "./block.ts";
import { blockFor } from "./kernel.ts";
import { LIKELIHOODS } from "./likelihoods.ts";
import { entryOf } from "./predictor.ts";

const blocks = new WeakMap<Regression, Block>();

export class Design {
  /** Every design of one regression shares it. */
  readonly block: Block;
  private readonly regression: Regression;
  private readonly dimension: number;
  /** For each coefficient, its gradient in z and then its value at the centre. */
  private readonly coefficients: Float64Array;
  private readonly dense: Predictor[];
  private readonly grouped: Predictor[];

  constructor(regression: Regression, centre: Float64Array, scale: Scale) {
    const { weights, constants, predictors, family } = regression;
    const d = centre.length;
    this.regression = regression;
    this.dimension = d;
    this.coefficients = new Float64Array(constants.length * (d + 1));
    for (const [k, constant] of constants.entries()) {
      const own = row(this.coefficients, k, d + 1);
      own.set(row(weights, k, d));
      own[d] = constant + dot(centre, own);
      scale.applyTransposed(own.subarray(0, d));
    }
    this.dense = predictors.filter(({ groups }) => !groups);
    this.grouped = predictors.filter(({ groups }) => groups);
    const vectors = 1 + new LIKELIHOODS[family]().shared;
    const shape = { columns: Math.max(1, this.dense.length), dimension: d, vectors };
    this.block = blocks.get(regression) ?? blockFor(shape);
    blocks.set(regression, this.block);
  }

  /** Writes aᵢ and then uᵢ. */
  read(i: number, out: Float64Array): void {
    const { predictors, offset } = this.regression;
    const width = this.dimension + 1;
    out.fill(0);
    for (let k = 0; k < predictors.length; k++) {
      const { column, coefficient, groups } = predictors[k];
      const place = coefficient + (groups ? entryOf(groups, i) : 0);
      addAt(out, 0, entryOf(column, i), this.coefficients, place * width, width);
    }
    out[width - 1] += entryOf(offset, i);
  }

  /**
   * Goes through one row in `every`. `visit` finds the same of `count` of them in the block's `mixed`, from
   * row `first` on, and the squared lengths of their aᵢ in its `squares`.
   */
  pass(every: number, visit: (first: number, count: number) => void): void {
    const { block, dense, dimension: d, coefficients } = this;
    const { rows } = this.regression;
    for (const [k, { coefficient }] of dense.entries())
      for (let j = 0; j <= d; j++)
        block.mixing[j * dense.length + k] = coefficients[coefficient * (d + 1) + j];
    for (let first = 0; first < rows; first += every * BLOCK) {
      const count = Math.min(BLOCK, Math.ceil((rows - first) / every));
      this.load(first, count, every);
      block.measure();
      visit(first, count);
    }
  }

  private load(first: number, count: number, every: number): void {
    const { block, dense, grouped, dimension: d, coefficients } = this;
    const { data, mixed } = block;
    if (count < BLOCK) data.fill(0);
    for (let k = 0; k < dense.length; k++) {
      const { values, first: start, stride } = dense[k].column;
      const step = every * stride;
      for (let r = 0, at = start + first * stride; r < count; r++, at += step)
        data[k * BLOCK + r] = values[at];
    }
    block.mix();
    const { offset } = this.regression;
    for (let r = 0; r < count; r++) mixed[d * BLOCK + r] += entryOf(offset, first + r * every);
    for (const { column, coefficient, groups } of grouped) {
      for (let r = 0, i = first; groups && r < count; r++, i += every) {
        const value = entryOf(column, i);
        const from = (coefficient + entryOf(groups, i)) * (d + 1);
        for (let j = 0; j <= d; j++) mixed[j * BLOCK + r] += value * coefficients[from + j];
      }
    }
  }
}
