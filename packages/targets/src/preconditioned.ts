// Preconditioning: the same target, seen in coordinates z with x = centre + L z.

import type { Axes, Tabulator } from "@carom/autodiff";
import {
  addScaled,
  copy,
  type EllipticalForm,
  type Enclosure,
  type Lines,
  multiplyVector,
  type NativeGradient,
  row,
  type Target,
} from "@carom/core";
import { CompiledTarget } from "./compiled.ts";
import type { Factor } from "./factors.ts";
import { Scale } from "./scale.ts";

export class Preconditioned implements Target {
  readonly dimension: number;
  readonly centre: Float64Array;
  readonly scale: Scale;

  private readonly inner: Target;
  private readonly point: Float64Array;
  /** Set where the inner target can apply the scale itself. */
  private readonly fused?: { target: CompiledTarget; axes: Axes };
  private form?: EllipticalForm;

  constructor(inner: Target, centre: Float64Array, scale = new Scale(inner.dimension)) {
    this.dimension = inner.dimension;
    this.inner = inner;
    this.centre = centre;
    this.scale = scale;
    this.point = new Float64Array(inner.dimension);
    const compiled = inner instanceof CompiledTarget && scale.compiled();
    if (compiled) this.fused = { target: inner, axes: { centre, ...compiled } };
  }

  /** A x + b = (A L) z + (A centre + b) */
  get elliptical(): EllipticalForm | undefined {
    const outer = this.inner.elliptical;
    if (outer && !this.form) {
      const d = this.dimension;
      const shift = new Float64Array(d);
      multiplyVector(outer.factor, this.centre, shift);
      addScaled(shift, 1, outer.shift, shift);
      const factor = outer.factor.slice();
      for (let i = 0; i < d; i++) this.scale.applyTransposed(row(factor, i, d));
      this.form = { factor, shift, df: outer.df };
    }
    return this.form;
  }

  enclosure(): Enclosure | undefined {
    const { inner, centre, scale } = this;
    return inner instanceof CompiledTarget ? inner.enclosure(centre, scale) : undefined;
  }

  lines(): Lines | undefined {
    const { inner, centre, scale } = this;
    return inner instanceof CompiledTarget ? inner.linesIn(centre, scale) : undefined;
  }

  /** The inner target's point for z, in an array that the next call or evaluation overwrites. */
  locate(z: Float64Array): Float64Array {
    const { point, fused } = this;
    if (fused) return fused.target.locateIn(fused.axes, z);
    copy(z, point);
    this.scale.apply(point);
    addScaled(this.centre, 1, point, point);
    return point;
  }

  /** The z of one of the inner target's points. */
  coordinatesOf(point: Float64Array): Float64Array {
    return this.scale.solve(point.map((entry, i) => entry - this.centre[i]));
  }

  /** The same axes, with their origin at one of the inner target's points. */
  movedTo(point: Float64Array): Preconditioned {
    return new Preconditioned(this.inner, point, this.scale);
  }

  logDensity(z: Float64Array): number {
    return this.inner.logDensity(this.locate(z));
  }

  gradient(z: Float64Array, out: Float64Array): number {
    if (this.fused) {
      const framed = this.fused.target.gradientIn(this.fused.axes);
      framed.position.set(z);
      framed.evaluate();
      out.set(framed.gradient);
      return framed.logDensity[0];
    }
    const logDensity = this.inner.gradient(this.locate(z), out);
    this.scale.applyTransposed(out);
    return logDensity;
  }

  native(): NativeGradient | undefined {
    return this.fused?.target.gradientIn(this.fused.axes).native;
  }

  /** As `CompiledTarget.reportIn`, for one that is the inner target. */
  report(isGiven: boolean, ...[positions, ...rest]: Parameters<Tabulator>): void {
    const { dimension: d, centre, fused } = this;
    const points = fused ? positions : positions.slice();
    if (!fused) for (let n = 0; n < points.length / d; n++) this.scale.apply(row(points, n, d));
    const axes = fused?.axes ?? { centre, entries: new Float64Array(d).fill(1) };
    (this.inner as CompiledTarget).reportIn(axes, isGiven, points, ...rest);
  }

  /** Coordinates whose origin is at z, and whose axes are the present ones times these factors. */
  refined(z: Float64Array, ...changes: Factor[]): Preconditioned {
    const scale = changes.reduce((product, change) => product.times(change), this.scale);
    return new Preconditioned(this.inner, this.locate(z).slice(), scale);
  }
}
