// Preconditioning that keeps each plane xᵢ = 0 as the plane zᵢ = 0, for a target with point masses there.
//
// x = centre + L u, where u is z with each coordinate of a funnel scaled to its conditional standard deviation.

import type { Tabulator } from "@carom/autodiff";
import { type ModelMoves, type Moving, type PointMasses, row } from "@carom/core";
import type { CompiledTarget } from "../compiled.ts";
import type { Factor } from "../factors.ts";
import { Preconditioned } from "../preconditioned.ts";
import { Scale } from "../scale.ts";
import { SparseDensity } from "./density.ts";
import { type Funnel, precisionAt, widening } from "./funnel.ts";

export type RowsFactor = Extract<Factor, { kind: "rows" | "diagonal" }>;

/** What a target with point masses needs besides its centre and its one factor. */
export interface Spiked {
  moves: ModelMoves;
  /** The row of each one's scale has entries only for the coordinates that have rows. */
  funnels: Funnel[];
}

const NONE = new Float64Array(0);

/** Whether each of these coordinates is only scaled. */
export function keepsPlanes(factor: Factor, coordinates: Int32Array): factor is RowsFactor {
  const isScaled = (i: number): boolean =>
    factor.entries[i] > 0 && !(factor.kind === "rows" && factor.among.includes(i));
  return (factor.kind === "rows" || factor.kind === "diagonal") && coordinates.every(isScaled);
}

/** A coordinate with a point mass, or in a funnel, must be only scaled, and must have a centre of 0. */
export class SpikedFrame extends Preconditioned {
  readonly pointMasses: PointMasses;
  readonly density: SparseDensity;
  readonly spiked: Spiked;
  private readonly entries: Float64Array;
  private readonly among: Int32Array;
  private readonly rows: Float64Array;
  /** Scaling a coordinate scales its slab's density, and leaves its point mass. This is the log of that, by coordinate. */
  private readonly logJacobians: Float64Array;
  private readonly funnels: (Funnel | undefined)[];
  private readonly everything: Moving;
  /** Of the latest point. Only the moving coordinates' entries are kept up, and the first two are in the model's coordinates. */
  private readonly place: Float64Array;
  private readonly slopes: Float64Array;
  private readonly widened: Float64Array;
  private readonly precisions: Float64Array;
  private logJacobian = 0;

  constructor(target: CompiledTarget, centre: Float64Array, factor: RowsFactor, spiked: Spiked) {
    const d = target.dimension;
    super(target, centre, new Scale(d, [factor]));
    this.density = SparseDensity.of(target.spec);
    this.spiked = spiked;
    this.entries = factor.entries;
    this.among = Int32Array.from(factor.kind === "rows" ? factor.among : NONE);
    this.rows = factor.kind === "rows" ? factor.rows : NONE;
    [this.place, this.slopes, this.widened, this.precisions, this.logJacobians] = [
      0, 1, 2, 3, 4,
    ].map(() => new Float64Array(d));
    for (const i of spiked.moves.coordinates) this.logJacobians[i] = Math.log(factor.entries[i]);
    this.funnels = new Array(d).fill(undefined);
    for (const funnel of spiked.funnels) this.funnels[funnel.coordinate] = funnel;
    this.everything = { order: Int32Array.from(centre.keys()), count: d };
    this.pointMasses = {
      moves: spiked.moves,
      logDensity: (z, moving) =>
        this.density.evaluate(this.placeOf(z, moving), moving) + this.logJacobian,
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

  override locate(z: Float64Array): Float64Array {
    return this.placeOf(z, this.everything);
  }

  override coordinatesOf(point: Float64Array): Float64Array {
    const z = super.coordinatesOf(point);
    for (const funnel of this.spiked.funnels)
      z[funnel.coordinate] *= Math.sqrt(precisionAt(funnel, point[funnel.scale]));
    return z;
  }

  override report(_: boolean, ...[positions, logDensities, rows]: Parameters<Tabulator>): void {
    const d = this.dimension;
    const widened = new Float64Array(positions.length);
    for (let n = 0; n < logDensities.length; n++) {
      const moving = this.movingAt(row(positions, n, d));
      logDensities[n] = this.density.evaluate(this.placeOf(row(positions, n, d), moving), moving);
      for (const i of moving.order.subarray(0, moving.count)) widened[n * d + i] = this.widened[i];
    }
    super.report(true, widened, logDensities, rows);
  }

  private placeOf(z: Float64Array, { order, count }: Moving): Float64Array {
    const { place, widened, centre, entries, among, rows, funnels, dimension: d } = this;
    for (let r = 0; r < among.length; r++) {
      let sum = centre[among[r]];
      for (let k = 0; k < among.length; k++) sum += rows[r * d + among[k]] * z[among[k]];
      place[among[r]] = sum;
    }
    let logJacobian = 0;
    for (let k = 0; k < count; k++) {
      const i = order[k];
      const funnel = funnels[i];
      widened[i] = z[i];
      if (entries[i] === 0) continue;
      logJacobian += this.logJacobians[i];
      if (funnel) {
        this.precisions[i] = precisionAt(funnel, place[funnel.scale]);
        widened[i] /= Math.sqrt(this.precisions[i]);
        logJacobian -= Math.log(this.precisions[i]) / 2;
      }
      place[i] = centre[i] + entries[i] * widened[i];
      for (let r = 0; r < among.length; r++) place[among[r]] += rows[r * d + i] * widened[i];
    }
    this.logJacobian = logJacobian;
    return place;
  }

  private gradientAt(z: Float64Array, moving: Moving, out: Float64Array): number {
    const { slopes, entries, among, rows, funnels, precisions, dimension: d } = this;
    const { order, count } = moving;
    const logDensity = this.density.evaluate(this.placeOf(z, moving), moving, slopes);
    for (let k = 0; k < count; k++) {
      const i = order[k];
      const funnel = funnels[i];
      if (entries[i] === 0) continue;
      let slope = entries[i] * slopes[i];
      for (let r = 0; r < among.length; r++) slope += rows[r * d + i] * slopes[among[r]];
      out[i] = funnel ? slope / Math.sqrt(precisions[i]) : slope;
      if (funnel)
        slopes[funnel.scale] += (slope * this.widened[i] + 1) * widening(funnel, precisions[i]);
    }
    for (let k = 0; k < among.length; k++) {
      let slope = 0;
      for (let r = 0; r < among.length; r++) slope += rows[r * d + among[k]] * slopes[among[r]];
      out[among[k]] = slope;
    }
    return logDensity + this.logJacobian;
  }
}
