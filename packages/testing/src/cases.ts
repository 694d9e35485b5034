// Targets whose answers are known exactly. Each is the image of N(0, I) under a map with an inverse.

import {
  dot,
  identity,
  multiplyTransposed,
  multiplyVector,
  type Random,
  type Target,
} from "@carom/core";

export interface Case {
  /** Completes "on ...". */
  name: string;
  target: Target;
  hasSteps?: boolean;
  /** Turns a standard normal vector into a draw from the target. */
  fromNormal(z: Float64Array): Float64Array;
  /** Turns a draw from the target into a standard normal vector. */
  toNormal(x: Float64Array, random: Random): Float64Array;
}

function targetOf(dimension: number, gradient: Target["gradient"]): Target {
  const spare = new Float64Array(dimension);
  return { dimension, gradient, logDensity: (x) => gradient(x, spare) };
}

/** The Gaussian for which `factor` × x is standard. It must be lower triangular. */
function gaussian(name: string, d: number, factor: Float64Array): Case {
  const z = new Float64Array(d);
  const target = targetOf(d, (x, out) => {
    multiplyVector(factor, x, z);
    multiplyTransposed(factor, z, out);
    for (let i = 0; i < d; i++) out[i] = -out[i];
    return -dot(z, z) / 2;
  });
  return {
    name,
    target: { ...target, elliptical: { factor, shift: new Float64Array(d), df: Infinity } },
    fromNormal(normal) {
      const x = new Float64Array(d);
      for (let i = 0; i < d; i++) {
        x[i] = (normal[i] - dot(factor.subarray(i * d, i * d + i), x)) / factor[i * d + i];
      }
      return x;
    },
    toNormal(x) {
      const normal = new Float64Array(d);
      multiplyVector(factor, x, normal);
      return normal;
    },
  };
}

export const round = gaussian("a round Gaussian in 3 dimensions", 3, identity(3));

const correlated = gaussian(
  "a correlated Gaussian in 8 dimensions",
  8,
  identity(8).map((entry, at, all) => (all[at + 1] === 1 ? -0.6 : entry * (0.8 + at / 90))),
);

const DF = 6;
const radially = (x: Float64Array, newSquare: (square: number) => number): Float64Array =>
  x.map((entry) => entry * Math.sqrt(newSquare(dot(x, x)) / dot(x, x)));

/** In two dimensions P(|x|² > q) is (1 + q/ν)^(−ν/2), where the normal's is exp(−q/2). */
const student: Case = {
  name: "a Student-t in 2 dimensions",
  target: {
    ...targetOf(2, (x, out) => {
      const q = dot(x, x);
      for (let i = 0; i < 2; i++) out[i] = (-(DF + 2) * x[i]) / (DF + q);
      return (-(DF + 2) / 2) * Math.log1p(q / DF);
    }),
    elliptical: { factor: identity(2), shift: new Float64Array(2), df: DF },
  },
  fromNormal: (z) => radially(z, (square) => DF * Math.expm1(square / DF)),
  toNormal: (x) => radially(x, (square) => DF * Math.log1p(square / DF)),
};

const SKEW = 0.4;

/** z = x + SKEW (√(1 + x²) − 1) in each coordinate, so one tail is over twice as wide as the other. */
function skewed(d: number): Case {
  const straighten = (x: number): number => x + SKEW * (Math.sqrt(1 + x * x) - 1);
  return {
    name: `a skewed density in ${d} dimension${d === 1 ? "" : "s"}`,
    target: targetOf(d, (x, out) => {
      let logDensity = 0;
      for (let i = 0; i < d; i++) {
        const root = Math.sqrt(1 + x[i] * x[i]);
        const z = straighten(x[i]);
        const slope = 1 + (SKEW * x[i]) / root;
        out[i] = SKEW / (root * root * root * slope) - z * slope;
        logDensity += Math.log(slope) - (z * z) / 2;
      }
      return logDensity;
    }),
    fromNormal: (z) =>
      z.map((entry) => {
        const sum = entry + SKEW;
        return (sum - SKEW * Math.sqrt(sum * sum + 1 - SKEW * SKEW)) / (1 - SKEW * SKEW);
      }),
    toNormal: (x) => x.map(straighten),
  };
}

export const lopsided = skewed(3);

const BEND = 0.4;
const bent = (x: Float64Array, by: number): Float64Array =>
  Float64Array.of(x[0], x[1] + by * (x[0] * x[0] - 1));

const banana: Case = {
  name: "a curved ridge in 2 dimensions",
  target: targetOf(2, (x, out) => {
    const z = x[1] - BEND * (x[0] * x[0] - 1);
    out[0] = x[0] * (2 * BEND * z - 1);
    out[1] = -z;
    return -(x[0] * x[0] + z * z) / 2;
  }),
  fromNormal: (z) => bent(z, BEND),
  toNormal: (x) => bent(x, -BEND),
};

/** The first coordinate's upper half is squeezed to half its width, and the second is folded. */
const broken: Case = {
  name: "a density with a discontinuity and a hard boundary",
  hasSteps: true,
  target: targetOf(2, (x, out) => {
    const squeeze = x[0] > 0 ? 2 : 1;
    out[0] = -squeeze * squeeze * x[0];
    out[1] = -x[1];
    return x[1] < 0 ? -Infinity : Math.log(squeeze) + dot(out, x) / 2;
  }),
  fromNormal: (z) => Float64Array.of(z[0] > 0 ? z[0] / 2 : z[0], Math.abs(z[1])),
  toNormal: (x, random) =>
    Float64Array.of(x[0] > 0 ? 2 * x[0] : x[0], random.uniform() < 0.5 ? -x[1] : x[1]),
};

export const CASES: readonly Case[] = [
  round,
  correlated,
  student,
  skewed(1),
  lopsided,
  banana,
  broken,
];
