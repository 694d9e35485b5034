// A Gaussian from which a coordinate's value is proposed as it joins the model.

import { BESIDE_ZERO } from "@carom/core";
import type { CurrentModel } from "./model.ts";

export const LOG_ROOT_TWO_PI = Math.log(2 * Math.PI) / 2;
/** A smaller second difference of the log density may be only rounding error. */
const LEAST_BEND = 1e-9;

/** A Gaussian that stands in for one coordinate's conditional slab. It depends only on the other coordinates. */
export class Conditional {
  mean = 0;
  sd = 1;
  /** The log of the slab's mass, if it were this Gaussian. */
  logMass = 0;
  /** The log density just to one side of 0. */
  beside = 0;

  /** Through the log density at 0, 1 and 2 on one side. It leaves the coordinate at 2. */
  fit(model: CurrentModel, i: number, side: number): void {
    const beside = model.logDensityWith(i, side * BESIDE_ZERO);
    const near = model.logDensityWith(i, side);
    const far = model.logDensityWith(i, 2 * side);
    const precision = 2 * near - beside - far;
    const isBowl = precision > LEAST_BEND && precision < Infinity;
    const slope = isBowl ? near - beside + precision / 2 : 0;
    this.beside = beside;
    this.mean = isBowl ? (side * slope) / precision : 0;
    this.sd = isBowl ? 1 / Math.sqrt(precision) : 1;
    this.logMass = beside + (slope * this.sd) ** 2 / 2 + Math.log(this.sd) + LOG_ROOT_TWO_PI;
  }

  logDensity(value: number): number {
    return -(((value - this.mean) / this.sd) ** 2) / 2 - Math.log(this.sd) - LOG_ROOT_TWO_PI;
  }
}
