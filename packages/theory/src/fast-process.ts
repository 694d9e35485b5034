// Zig-Zag's fast process, 𝓛₀: the motion of (y_L, v) on the clock t/ε, in which there is no ε.
// The slow coordinates are driven by g = Λ_K⁻¹ (U v)_K, and Ω is its long-run covariance.

import {
  addScaled,
  CaromError,
  freshSeed,
  multiplyTransposed,
  multiplyVector,
  noWork,
  Random,
  wholeNumber,
} from "@carom/core";
import { type Arrival, Race, recordPath, type Skeleton } from "@carom/pdmp";
import { amount, type Limit, type LimitOptions, readLimit } from "./arguments.ts";
import { flippabilityOf, MOST_FLIPPABLE } from "./flippability.ts";
import { longRunCovariance } from "./long-run.ts";

/** It starts from its stationary law. */
class FastChain {
  readonly position: Float64Array;
  readonly velocity: Float64Array;
  readonly work = noWork();
  private readonly toFast: Float64Array;
  private readonly motion: Float64Array;
  private readonly race: Race;
  private readonly next: Arrival = { wait: 0, channel: 0 };

  constructor({ slow, fast, toFast }: Limit, seed: number) {
    const random = new Random(seed, "fast process");
    const d = slow.length + fast.length;
    this.toFast = toFast;
    this.position = random.fillNormal(new Float64Array(fast.length));
    this.velocity = new Float64Array(d).map(() => (random.uniform() < 0.5 ? -1 : 1));
    this.motion = new Float64Array(fast.length);
    this.race = new Race(d, random);
  }

  step(limit: number): number {
    const { position, velocity, toFast, motion, race, next } = this;
    multiplyVector(toFast, velocity, motion);
    multiplyTransposed(toFast, position, race.intercepts);
    multiplyTransposed(toFast, motion, race.slopes);
    for (let i = 0; i < velocity.length; i++) {
      race.intercepts[i] *= velocity[i];
      race.slopes[i] *= velocity[i];
    }
    race.run(1, next);
    const time = Math.min(limit, next.wait);
    addScaled(position, time, motion, position);
    if (next.wait < limit) {
      velocity[next.channel] *= -1;
      this.work.events++;
    }
    return time;
  }
}

/** Each row of `positions` is y_L, and each of `velocities` is the whole of v. */
export interface FastPath extends Skeleton {
  seed: number;
}

export function fastProcess(options: LimitOptions & { time: number; seed?: number }): FastPath {
  const limit = readLimit(options, "fastProcess", ["time", "seed"]);
  const seed = wholeNumber(options.seed ?? freshSeed(), "fastProcess: seed", 0);
  const chain = new FastChain(limit, seed);
  return { ...recordPath(chain, chain.work, amount(options.time, "fastProcess: time")), seed };
}

/** dY = drift Y dt + diffusion^½ dW, on the clock εt. Each matrix is k × k, as an array of rows. */
export interface ZigZagLimit {
  /** −Υ/2. Reversing time and velocity together leaves the process as it is, so Υ = Ω. */
  drift: number[][];
  /** Ω. */
  diffusion: number[][];
  driftError: number[][];
  diffusionError: number[][];
  seed: number;
}

/** For each slow coordinate, its change in each of `count` batches. */
function changes(
  chain: FastChain,
  { slow, toSlow }: Limit,
  count: number,
  duration: number,
): Float64Array[] {
  const series = Array.from(slow, () => new Float64Array(count));
  const speed = new Float64Array(slow.length);
  for (let n = 0; n < count; n++) {
    for (let left = duration; left > 0; ) {
      multiplyVector(toSlow, chain.velocity, speed);
      const time = chain.step(left);
      for (let i = 0; i < speed.length; i++) series[i][n] += time * speed[i];
      left -= time;
    }
  }
  return series;
}

/** A batch spans this many of g's correlation times, and no fewer of the fast coordinates' own. */
const BATCH = 10;
const MOST_EVENTS_IN_BATCH = 1e4;

function batchDuration(chain: FastChain, limit: Limit): number {
  for (let duration = BATCH * Math.max(...limit.fast); ; duration *= 2) {
    const before = chain.work.events;
    const times = changes(chain, limit, 400, duration).map(
      (each, i) => longRunCovariance(each, each, duration).value * limit.slow[i] ** 2,
    );
    if (duration >= BATCH * Math.max(...times)) return duration;
    if (chain.work.events - before > 400 * MOST_EVENTS_IN_BATCH) {
      throw new CaromError(
        "run-failed",
        "zigzagLimit: the velocity in some slow direction hardly ever reverses, so Ω is infinite or too large to simulate.",
      );
    }
  }
}

/** By simulation of the fast process. The relative error is about 2.5 / √batches. */
export function zigzagLimit(
  options: LimitOptions & { batches?: number; seed?: number },
): ZigZagLimit {
  const limit = readLimit(options, "zigzagLimit", ["batches", "seed"]);
  const seed = wholeNumber(options.seed ?? freshSeed(), "zigzagLimit: seed", 0);
  const batches = wholeNumber(options.batches ?? 40_000, "zigzagLimit: batches", 400);
  const check = limit.slow.length + limit.fast.length <= MOST_FLIPPABLE && flippabilityOf(limit);
  if (check && !check.holds) {
    throw new CaromError(
      "invalid-target",
      `zigzagLimit: there is no such limit, since the velocity (${check.velocity.join(", ")}) does not ` +
        "move the fast coordinates. The target is aligned, fully or diagonally.",
    );
  }
  const chain = new FastChain(limit, seed);
  const duration = batchDuration(chain, limit);
  const series = changes(chain, limit, batches, duration);
  const estimates = series.map((a) => series.map((b) => longRunCovariance(a, b, duration)));
  const matrix = (key: "value" | "standardError", factor: number): number[][] =>
    estimates.map((row) => row.map((each) => factor * each[key]));
  return {
    drift: matrix("value", -0.5),
    diffusion: matrix("value", 1),
    driftError: matrix("standardError", 0.5),
    diffusionError: matrix("standardError", 1),
    seed,
  };
}
