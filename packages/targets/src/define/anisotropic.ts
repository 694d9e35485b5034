// The two-scale family of Bierkens, Kamatani and Roberts: Σ = Uᵀ Λ² U with Λ = diag(Λ_K, ε Λ_L).

import { checkKeys, identity, multiply, show, transpose } from "@carom/core";
import { type Matrix, positive, refuse, squareMatrix, type Vector, vector } from "./arguments.ts";
import type { Target } from "./density.ts";
import { elliptical } from "./elliptical.ts";

export type AnisotropicOptions = {
  /** How narrow the fast directions are. */
  epsilon: number;
  /** With degrees of freedom the target is Student-t, and Σ is its shape matrix. */
  df?: number;
} & (
  | {
      /** Two dimensions: Λ = diag(1, ε) and U = [[cos θ, −sin θ], [sin θ, cos θ]]. */
      theta: number;
    }
  | {
      /** The diagonal of Λ_K. */
      slow: Vector;
      /** The diagonal of Λ_L. */
      fast: Vector;
      /** The orthogonal matrix U. By default, the identity. */
      rotation?: Matrix;
    }
);

function orthogonal(value: unknown, d: number): Float64Array {
  const rotation = squareMatrix(value, "anisotropic: rotation", d);
  const expected = identity(d);
  multiply(rotation, transpose(rotation, d), d).forEach((product, at) => {
    if (Math.abs(product - expected[at]) <= 1e-6) return;
    refuse(
      `anisotropic: rotation is not orthogonal: rows ${Math.floor(at / d)} and ${at % d} have ` +
        `dot product ${product}, not ${expected[at]}.`,
    );
  });
  return rotation;
}

export function anisotropic(options: AnisotropicOptions): Target {
  const keys = ["epsilon", "df", "theta", "slow", "fast", "rotation"];
  checkKeys(options, keys, "anisotropic", "invalid-target");
  const given: Record<string, unknown> = options;
  const epsilon = positive(given.epsilon, "anisotropic: epsilon");
  const df = given.df === undefined ? Infinity : positive(given.df, "anisotropic: df");

  const { theta } = given;
  if ((theta === undefined) === ((given.slow ?? given.fast ?? given.rotation) === undefined)) {
    refuse("anisotropic takes either theta, or slow and fast with an optional rotation.");
  }
  if (theta !== undefined) {
    if (typeof theta !== "number" || !Number.isFinite(theta)) {
      refuse(`anisotropic: theta must be an angle in radians, not ${show(theta)}.`);
    }
    const [cos, sin] = [Math.cos(theta), Math.sin(theta)];
    const factor = Float64Array.of(cos, -sin, sin / epsilon, cos / epsilon);
    return elliptical(new Float64Array(2), factor, df);
  }

  const diagonal = (name: string): number[] =>
    Array.from(vector(given[name], `anisotropic: ${name}`), (entry, i) =>
      positive(entry, `anisotropic: ${name}[${i}]`),
    );
  const scales = [...diagonal("slow"), ...diagonal("fast").map((entry) => epsilon * entry)];
  const d = scales.length;
  const rotation = given.rotation === undefined ? identity(d) : orthogonal(given.rotation, d);
  // Λ⁻¹ U is made directly: Σ itself has lost its narrow directions by ε = 1e-8.
  const factor = rotation.map((entry, at) => entry / scales[Math.floor(at / d)]);
  return elliptical(new Float64Array(d), factor, df);
}
