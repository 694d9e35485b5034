// Preconditioning that keeps each plane xᵢ = 0 as the plane zᵢ = 0, for a target with point masses there.

import type { Tabulator } from "@carom/autodiff";
import { type ModelMoves, type Moving, type PointMasses, row } from "@carom/core";
import type { CompiledTarget } from "../compiled.ts";
import type { Factor } from "../factors.ts";
import { Preconditioned } from "../preconditioned.ts";
import { Scale } from "../scale.ts";
import { SparseDensity } from "./density.ts";

export type RowsFactor = Extract<Factor, { kind: "rows" | "diagonal" }>;

const NONE = new Float64Array(0);

/** Whether each coordinate with a point mass is only scaled. */
export function keepsPlanes(factor: Factor, spikes: Int32Array): factor is RowsFactor {
  const isScaled = (i: number): boolean =>
    factor.entries[i] > 0 && !(factor.kind === "rows" && factor.among.includes(i));
  return (factor.kind === "rows" || factor.kind === "diagonal") && spikes.every(isScaled);
}

/** The factor must keep the planes, and each coordinate with a point mass must have a centre of 0. */
export class SpikedFrame extends Preconditioned {
  readonly pointMasses: PointMasses;
  readonly density: SparseDensity;
  readonly factor: RowsFactor;
  /** Scaling a coordinate scales its slab's density, and leaves its point mass. This is the log of that, by coordinate. */
  private readonly logJacobians: Float64Array;
  private readonly among: Int32Array;
  private readonly rows: Float64Array;
  /** These two are in the model's coordinates, and only their moving entries are kept up. */
  private readonly place: Float64Array;
  private readonly slopes: Float64Array;

  constructor(target: CompiledTarget, centre: Float64Array, factor: RowsFactor, moves: ModelMoves) {
    super(target, centre, new Scale(target.dimension, [factor]));
    this.density = SparseDensity.of(target.spec);
    this.factor = factor;
    this.among = Int32Array.from(factor.kind === "rows" ? factor.among : NONE);
    this.rows = factor.kind === "rows" ? factor.rows : NONE;
    this.place = new Float64Array(target.dimension);
    this.slopes = new Float64Array(target.dimension);
    this.logJacobians = new Float64Array(target.dimension);
    for (const i of moves.coordinates) this.logJacobians[i] = Math.log(factor.entries[i]);
    this.pointMasses = {
      moves,
      logDensity: (z, moving) =>
        this.density.evaluate(this.placeOf(z, moving), moving) + this.logJacobian(moving),
      gradient: (z, moving, out) => this.gradientAt(z, moving, out),
    };
  }

  /** The coordinates that have no point mass, and those that are not 0. */
  movingAt(z: Float64Array): Moving {
    const { coordinates } = this.pointMasses.moves;
    const order = new Int32Array(z.length);
    let count = 0;
    for (let i = 0, next = 0; i < z.length; i++) {
      const isSpiked = coordinates[next] === i;
      if (isSpiked) next++;
      if (!isSpiked || z[i] !== 0) order[count++] = i;
    }
    return { order, count };
  }

  override report(_: boolean, ...[positions, logDensities, rows]: Parameters<Tabulator>): void {
    for (let n = 0; n < logDensities.length; n++) {
      const z = row(positions, n, this.dimension);
      const moving = this.movingAt(z);
      logDensities[n] = this.density.evaluate(this.placeOf(z, moving), moving);
    }
    super.report(true, positions, logDensities, rows);
  }

  private logJacobian({ order, count }: Moving): number {
    let sum = 0;
    for (let k = 0; k < count; k++) sum += this.logJacobians[order[k]];
    return sum;
  }

  private placeOf(z: Float64Array, { order, count }: Moving): Float64Array {
    const { place, centre, among, rows, dimension: d } = this;
    const { entries } = this.factor;
    for (let k = 0; k < count; k++)
      place[order[k]] = centre[order[k]] + entries[order[k]] * z[order[k]];
    for (let r = 0; r < among.length; r++) {
      let sum = 0;
      for (let k = 0; k < count; k++) sum += rows[r * d + order[k]] * z[order[k]];
      place[among[r]] += sum;
    }
    return place;
  }

  private gradientAt(z: Float64Array, moving: Moving, out: Float64Array): number {
    const { slopes, among, rows, dimension: d } = this;
    const { order, count } = moving;
    const { entries } = this.factor;
    const logDensity = this.density.evaluate(this.placeOf(z, moving), moving, slopes);
    for (let k = 0; k < count; k++) out[order[k]] = entries[order[k]] * slopes[order[k]];
    for (let r = 0; r < among.length; r++)
      for (let k = 0; k < count; k++) out[order[k]] += rows[r * d + order[k]] * slopes[among[r]];
    return logDensity + this.logJacobian(moving);
  }
}
