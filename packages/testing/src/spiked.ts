// The case for samplers that can take a spike-and-slab prior, which are those that `pdmp` makes.

import { CaromError, type PointMasses, Random } from "@carom/core";
import { Driver } from "@carom/inference";
import type { Case } from "./cases.ts";
import type { Subject } from "./rig.ts";

/** Each of the first three coordinates is 0 while its normal score is in this range, and else the distance beyond it. */
const GAPS = [
  [-0.8, 0.3],
  [-0.2, 0.4],
  [-1, 1.5],
];
/** The last has no point mass, and is a standard normal plus the others with these weights. */
const WEIGHTS = [0.9, -0.7, 0.5];
const LAST = GAPS.length;

/** By the midpoint rule, and on the scale on which the normal's density is exp(−z²/2). */
const LOG_MASSES = GAPS.map(([low, high]) => {
  const step = (high - low) / 1000;
  let mass = 0;
  for (let z = low + step / 2; z < high; z += step) mass += step * Math.exp((-z * z) / 2);
  return Math.log(mass);
});

const meanOfLast = (x: Float64Array): number =>
  WEIGHTS[0] * x[0] + WEIGHTS[1] * x[1] + WEIGHTS[2] * x[2];
const scoreOf = (x: Float64Array, i: number): number => x[i] + GAPS[i][+(x[i] > 0)];

function gradient(x: Float64Array, out: Float64Array): number {
  const residual = x[LAST] - meanOfLast(x);
  let logDensity = (-residual * residual) / 2;
  out[LAST] = -residual;
  for (let i = 0; i < LAST; i++) {
    logDensity += x[i] === 0 ? LOG_MASSES[i] : -(scoreOf(x, i) ** 2) / 2;
    out[i] = WEIGHTS[i] * residual - scoreOf(x, i);
  }
  return logDensity;
}

const spare = new Float64Array(LAST + 1);
const logDensity = (x: Float64Array): number => gradient(x, spare);

/** The moves are ill tuned on purpose, and sweeps are few, so that they don't hide a fault in sticking. */
const pointMasses: PointMasses = {
  logDensity,
  gradient: (x, _, out) => gradient(x, out),
  moves: {
    coordinates: Int32Array.of(0, 1, 2),
    releases: Float64Array.of(0.5, 1.5, 0.4),
    births: Float64Array.of(1, 0.5, 0.3),
    block: {
      coordinates: Int32Array.of(0, 1),
      gaussian: Float64Array.of(1.5, -0.6, 0.3, -0.6, 1.2, -0.2),
      pairs: Int32Array.of(0, 1),
    },
    interval: 6,
  },
};

export const spiked: Case = {
  name: "a spike-and-slab density in 4 dimensions",
  target: { dimension: LAST + 1, gradient, logDensity, pointMasses },
  fromNormal(z) {
    const x = z.map((score, i) =>
      i === LAST ? score : score - Math.max(GAPS[i][0], Math.min(GAPS[i][1], score)),
    );
    x[LAST] += meanOfLast(x);
    return x;
  },
  toNormal: (x, random) =>
    x.map((value, i) => {
      if (i === LAST) return value - meanOfLast(x);
      if (value !== 0) return scoreOf(x, i);
      for (;;) {
        const z = random.normal();
        if (z > GAPS[i][0] && z < GAPS[i][1]) return z;
      }
    }),
};

/** Whether a run would accept this sampler under a spike-and-slab prior. */
export function canStick({ sampler, options }: Subject): boolean {
  const { target } = spiked;
  const position = new Float64Array(target.dimension).fill(1);
  const random = new Random(0, "sticky");
  try {
    return !!new Driver(sampler, { target, position, random, options, bounds: "auto" }).chain
      .isSticky;
  } catch (error) {
    if (error instanceof CaromError) return false;
    throw error;
  }
}
