// The two-scale family of Bierkens, Kamatani and Roberts: Σ = Uᵀ Λ² U with Λ = diag(Λ_K, ε Λ_L).

import { checkKeys, identity, multiply, show, transpose } from "@carom/core";
import { type Matrix, positive, refuse, squareMatrix, type Vector, vector } from "./arguments.ts";

export type FamilyOptions = {
  /** How narrow the fast directions are. */
  epsilon: number;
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

export interface Family {
  epsilon: number;
  slow: Float64Array;
  fast: Float64Array;
  /** The diagonal of Λ. */
  scales: Float64Array;
  /** U: a row for each scale. */
  rotation: Float64Array;
}

function orthogonal(value: unknown, label: string, d: number): Float64Array {
  const rotation = squareMatrix(value, label, d);
  const expected = identity(d);
  multiply(rotation, transpose(rotation, d), d).forEach((product, at) => {
    if (Math.abs(product - expected[at]) <= 1e-6) return;
    refuse(
      `${label} is not orthogonal: rows ${Math.floor(at / d)} and ${at % d} have ` +
        `dot product ${product}, not ${expected[at]}.`,
    );
  });
  return rotation;
}

export function angle(theta: unknown, owner: string): number {
  if (Number.isFinite(theta)) return theta as number;
  return refuse(`${owner}: theta must be an angle in radians, not ${show(theta)}.`);
}

/** `owner` names the function that was called, and `others` are the further keys that it takes. */
export function readFamily(options: FamilyOptions, owner: string, others: string[] = []): Family {
  const keys = ["epsilon", "theta", "slow", "fast", "rotation", ...others];
  checkKeys(options, keys, owner, "invalid-target");
  const given: Record<string, unknown> = options;
  const epsilon = positive(given.epsilon, `${owner}: epsilon`);
  const isPlane = given.theta !== undefined;
  if (isPlane === ((given.slow ?? given.fast ?? given.rotation) !== undefined)) {
    refuse(`${owner} takes either theta, or slow and fast with an optional rotation.`);
  }

  const [slow, fast] = ["slow", "fast"].map((name) =>
    vector(isPlane ? [1] : given[name], `${owner}: ${name}`).map((entry, i) =>
      positive(entry, `${owner}: ${name}[${i}]`),
    ),
  );
  const scales = Float64Array.from([...slow, ...fast.map((entry) => epsilon * entry)]);
  let rotation = identity(scales.length);
  if (isPlane) {
    const theta = angle(given.theta, owner);
    rotation = Float64Array.of(Math.cos(theta), -Math.sin(theta), Math.sin(theta), Math.cos(theta));
  } else if (given.rotation !== undefined) {
    rotation = orthogonal(given.rotation, `${owner}: rotation`, scales.length);
  }
  return { epsilon, slow, fast, scales, rotation };
}

/** Λ⁻¹ U, which takes x to y. It is made directly: Σ has lost its narrow directions by ε = 1e-8. */
export function whitening({ scales, rotation }: Pick<Family, "scales" | "rotation">): Float64Array {
  return rotation.map((entry, at) => entry / scales[Math.floor(at / scales.length)]);
}
