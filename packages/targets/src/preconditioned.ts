// Preconditioning: the same target, seen in coordinates z with x = centre + L z.

import {
  addScaled,
  diagonalMatrix,
  type EllipticalForm,
  multiply,
  multiplyTransposed,
  multiplyVector,
  type Target,
} from "@carom/core";

/** The matrix L: its diagonal alone, or all of it in row-major order. */
export interface Scale {
  kind: "diagonal" | "dense";
  entries: Float64Array;
}

export function unitScale(dimension: number): Scale {
  return { kind: "diagonal", entries: new Float64Array(dimension).fill(1) };
}

function denseEntries({ kind, entries }: Scale): Float64Array {
  return kind === "dense" ? entries : diagonalMatrix(entries);
}

/** The product of two scales. */
export function compose(outer: Scale, inner: Scale, dimension: number): Scale {
  if (outer.kind === "diagonal" && inner.kind === "diagonal") {
    return { kind: "diagonal", entries: outer.entries.map((entry, i) => entry * inner.entries[i]) };
  }
  return { kind: "dense", entries: multiply(denseEntries(outer), denseEntries(inner), dimension) };
}

export class Preconditioned implements Target {
  readonly dimension: number;
  readonly centre: Float64Array;
  readonly scale: Scale;

  private readonly inner: Target;
  private readonly point: Float64Array;
  private readonly innerGradient: Float64Array;
  private form?: EllipticalForm;

  constructor(inner: Target, centre: Float64Array, scale: Scale) {
    this.dimension = inner.dimension;
    this.inner = inner;
    this.centre = centre;
    this.scale = scale;
    this.point = new Float64Array(inner.dimension);
    this.innerGradient = new Float64Array(inner.dimension);
  }

  /** A x + b = (A L) z + (A centre + b) */
  get elliptical(): EllipticalForm | undefined {
    const outer = this.inner.elliptical;
    if (outer && !this.form) {
      const shift = new Float64Array(this.dimension);
      multiplyVector(outer.factor, this.centre, shift);
      addScaled(shift, 1, outer.shift, shift);
      const factor = multiply(outer.factor, denseEntries(this.scale), this.dimension);
      this.form = { factor, shift, df: outer.df };
    }
    return this.form;
  }

  /** The inner target's point for z, in an array that the next call overwrites. */
  locate(z: Float64Array): Float64Array {
    const { point, centre } = this;
    const { kind, entries } = this.scale;
    if (kind === "dense") {
      multiplyVector(entries, z, point);
      addScaled(centre, 1, point, point);
    } else {
      for (let i = 0; i < point.length; i++) point[i] = centre[i] + entries[i] * z[i];
    }
    return point;
  }

  logDensity(z: Float64Array): number {
    return this.inner.logDensity(this.locate(z));
  }

  gradient(z: Float64Array, out: Float64Array): number {
    const { innerGradient } = this;
    const { kind, entries } = this.scale;
    const logDensity = this.inner.gradient(this.locate(z), innerGradient);
    if (kind === "dense") multiplyTransposed(entries, innerGradient, out);
    else for (let i = 0; i < out.length; i++) out[i] = entries[i] * innerGradient[i];
    return logDensity;
  }

  /** Coordinates whose origin is at z, and whose axes are `change` in the present ones. */
  refined(z: Float64Array, change?: Scale): Preconditioned {
    const scale = change ? compose(this.scale, change, this.dimension) : this.scale;
    return new Preconditioned(this.inner, this.locate(z).slice(), scale);
  }
}
