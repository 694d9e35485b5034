// The control variate: the likelihood's Taylor series to second order about a centre, from one pass over
// the rows. Its variables are w = (z, the change in each shared logarithm).

import { addScaled, copy, dot, multiplyVector, type Target } from "@carom/core";
import type { Scale } from "@carom/targets";
import { BLOCK } from "./block.ts";
import { Design } from "./design.ts";
import { DERIVATIVES, LIKELIHOODS, type Likelihood, SECOND } from "./likelihoods.ts";
import { entryOf } from "./predictor.ts";
import type { Rest } from "./rest.ts";

/** As a target, it is the rest of the model times that series, in the coordinates z of x = centre + L z. */
export class Expansion implements Target {
  readonly dimension: number;
  readonly rest: Rest;
  readonly centre: Float64Array;
  readonly scale: Scale;
  readonly design: Design;
  /** With the shared parameters as they are at the centre. */
  readonly likelihood: Likelihood;
  /** The series' matrix of second derivatives. */
  readonly hessian: Float64Array;
  /** The longest aᵢ: how far one row's predictor moves for each posterior standard deviation. */
  mostLeverage = 0;

  /** At the latest position: the model's point, each shared logarithm and its gradient in z, w, and the series' gradient in w. */
  readonly point: Float64Array;
  readonly logs: Float64Array;
  readonly jacobian: Float64Array[];
  readonly change: Float64Array;
  readonly slope: Float64Array;

  private value = 0;
  private readonly first: Float64Array;
  private readonly centreLogs: Float64Array;
  private readonly spare: Float64Array;

  /** It takes one row in `every`. */
  constructor(rest: Rest, centre: Float64Array, scale: Scale, every = 1) {
    const d = centre.length;
    this.dimension = d;
    this.rest = rest;
    this.centre = centre;
    this.scale = scale;
    this.design = new Design(rest.regression, centre, scale);
    this.likelihood = new LIKELIHOODS[rest.regression.family]();
    const { shared } = this.likelihood;
    const size = d + shared;
    this.hessian = new Float64Array(size * size);
    [this.first, this.change, this.slope] = [0, 1, 2].map(() => new Float64Array(size));
    [this.point, this.spare] = [0, 1].map(() => new Float64Array(d));
    [this.logs, this.centreLogs] = [0, 1].map(() => new Float64Array(shared));
    this.jacobian = Array.from(this.logs, () => new Float64Array(d));
    this.moveTo(this.spare);
    this.centreLogs.set(this.logs);
    this.likelihood.set(this.logs);
    this.sum(every);
  }

  /** Sets the point, the logarithms, their gradients and w. */
  moveTo(z: Float64Array): void {
    const { point, logs, jacobian, change, scale, dimension: d } = this;
    const { values } = this.rest;
    copy(z, point);
    scale.apply(point);
    addScaled(this.centre, 1, point, point);
    values.input.set(point);
    values.run();
    change.set(z);
    for (let j = 0; j < logs.length; j++) {
      logs[j] = values.outputs[2 + 2 * j][0];
      change[d + j] = logs[j] - this.centreLogs[j];
      copy(values.outputs[3 + 2 * j], jacobian[j]);
      scale.applyTransposed(jacobian[j]);
    }
  }

  logDensity(z: Float64Array): number {
    return this.gradient(z, this.spare);
  }

  gradient(z: Float64Array, out: Float64Array): number {
    const { first, change, slope, jacobian, dimension: d } = this;
    const { outputs } = this.rest.values;
    this.moveTo(z);
    multiplyVector(this.hessian, change, slope);
    const series = this.value + dot(first, change) + dot(slope, change) / 2;
    addScaled(slope, 1, first, slope);
    copy(outputs[1], out);
    this.scale.applyTransposed(out);
    addScaled(out, 1, slope, out);
    for (let j = 0; j < jacobian.length; j++) addScaled(out, slope[d + j], jacobian[j], out);
    return outputs[0][0] + series;
  }

  private sum(every: number): void {
    const { design, hessian, first, dimension: d } = this;
    const { matrix, sums } = design.block;
    const { shared } = this.likelihood;
    const [own, totals] = [0, 1].map(() => new Float64Array(DERIVATIVES));
    matrix.fill(0);
    sums.fill(0);
    design.pass(every, (start, count) => this.sumBlock(start, count, every, own, totals));

    const size = d + shared;
    const set = (i: number, j: number, value: number): void => {
      hessian[i * size + j] = hessian[j * size + i] = value;
    };
    for (let i = 0; i < d; i++) {
      first[i] = sums[i];
      for (let j = 0; j <= i; j++) set(i, j, matrix[i * d + j]);
    }
    for (let a = 1; a <= shared; a++) {
      first[d + a - 1] = totals[a];
      for (let i = 0; i < d; i++) set(d + a - 1, i, sums[a * d + i]);
      for (let b = 1; b <= a; b++) set(d + a - 1, d + b - 1, totals[SECOND[a][b]]);
    }
  }

  private sumBlock(
    start: number,
    count: number,
    every: number,
    own: Float64Array,
    totals: Float64Array,
  ): void {
    const { likelihood, dimension: d } = this;
    const { block } = this.design;
    const { mixed, squares, curvatures, slopes } = block;
    const { outcome, trials } = this.rest.regression;
    const { shared } = likelihood;
    let value = 0;
    let most = 0;
    if (count < BLOCK) for (const array of [curvatures, slopes]) array.fill(0);
    for (let r = 0, i = start; r < count; r++, i += every) {
      value += likelihood.expand(
        entryOf(outcome, i),
        entryOf(trials, i),
        mixed[d * BLOCK + r],
        own,
      );
      if (squares[r] > most) most = squares[r];
      slopes[r] = own[0];
      curvatures[r] = own[3];
      if (shared === 0) continue;
      for (let a = 1; a <= shared; a++) slopes[a * BLOCK + r] = own[3 + a];
      for (let k = 1; k < DERIVATIVES; k++) totals[k] += own[k];
    }
    block.accumulate();
    this.value += value;
    this.mostLeverage = Math.max(this.mostLeverage, Math.sqrt(most));
  }
}
