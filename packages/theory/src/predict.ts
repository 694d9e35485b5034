// What each sampler costs on a Gaussian of any shape: the paper's orders, with their constants.

import { dot, multiplyTransposed, multiplyVector } from "@carom/core";
import { type Family, whitening } from "@carom/targets";
import { bounceRate, flipRates } from "./event-counts.ts";

/** The standard deviations along the principal axes, and those axes as rows. */
export type Shape = Pick<Family, "scales" | "rotation">;

export interface Prediction {
  sampler: "zigzag" | "bps" | "rwm";
  /** Flips or bounces for each unit of time. This is exact. NaN for RWM. */
  eventRate: number;
  /** Events or steps for each effective draw of the widest direction, good to a factor of about 2. */
  costPerEss: number;
}

/**
 * A coordinate that flips at rate r diffuses with coefficient 1/(2r). For such a diffusion the
 * slowest direction's ESS is one for each 4λ of time, where λ is the top eigenvalue of √R Σ √R.
 */
function zigzag(shape: Shape): Prediction {
  const { scales, rotation } = shape;
  const d = scales.length;
  const rates = flipRates(whitening(shape), d);
  const root = rotation.map(
    (entry, at) => entry * scales[Math.floor(at / d)] * Math.sqrt(rates[at % d]),
  );
  const direction = scales.map((_, i) => Math.sin(i + 1));
  const image = new Float64Array(d);
  for (let round = 0; round < 50; round++) {
    const length = Math.sqrt(dot(direction, direction));
    multiplyVector(
      root,
      direction.map((entry) => entry / length),
      image,
    );
    multiplyTransposed(root, image, direction);
  }
  const eventRate = rates.reduce((a, b) => a + b);
  return { sampler: "zigzag", eventRate, costPerEss: 4 * dot(image, image) * eventRate };
}

/** With a refreshment for each σ of time, the widest direction takes about this many σ to mix. */
const BPS_MIXING = 3;

function bps({ scales }: Shape): Prediction {
  const eventRate = bounceRate(scales);
  return {
    sampler: "bps",
    eventRate,
    costPerEss: BPS_MIXING * (Math.max(...scales) * eventRate + 1),
  };
}

/**
 * The mean squared jump along the widest direction. A step h z is accepted with probability
 * 2Φ(−h |Λ⁻¹z| / 2), and Craig's formula for Φ turns the mean over z into one integral.
 */
function squaredJump(scales: Float64Array, widest: number, h: number): number {
  const nodes = 32;
  let sum = 0;
  for (let n = 0; n < nodes; n++) {
    const reach = h / (2 * Math.sin((Math.PI * (n + 0.5)) / (2 * nodes)));
    const logMean = scales.reduce((total, s) => total - Math.log1p((reach / s) ** 2) / 2, 0);
    sum += Math.exp(logMean) / (1 + (reach / widest) ** 2);
  }
  return (h * h * sum) / nodes;
}

/** RWM's step with the largest mean squared jump along the widest direction, and its cost. */
export function bestRandomWalk(scales: Float64Array): { stepSize: number; costPerEss: number } {
  const widest = Math.max(...scales);
  let best = { stepSize: 0, costPerEss: Infinity };
  for (let h = Math.min(...scales) / Math.sqrt(scales.length); h < 10 * widest; h *= 1.1) {
    const costPerEss = (4 * widest ** 2) / squaredJump(scales, widest, h) - 1;
    if (costPerEss < best.costPerEss) best = { stepSize: h, costPerEss };
  }
  return best;
}

export function predictCosts(shape: Shape): Prediction[] {
  const { costPerEss } = bestRandomWalk(shape.scales);
  return [zigzag(shape), bps(shape), { sampler: "rwm", eventRate: Number.NaN, costPerEss }];
}
