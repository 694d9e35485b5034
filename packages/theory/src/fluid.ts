// The fluid limit of BPS, with Λ_L = I. Write α = |v_L|² = κ² − |v_K|² and β = |v_L|²|y_L|² − (v_L·y_L)².
// Between refreshments κ and β hold still, and with r = √(β/α) and Mills's ratio M,
//
//     y_K′ = Λ_K⁻¹ v_K        v_K′ = −α (1 − r M(r)) Λ_K⁻¹ y_K.
//
// With one fast direction β = 0, which in two dimensions gives v₁′ = −(κ² − v₁²) y₁.

import {
  addScaled,
  CaromError,
  checkKeys,
  checkStorage,
  dot,
  finiteVector,
  freshSeed,
  Random,
  wholeNumber,
} from "@carom/core";
import { amount } from "./arguments.ts";
import { mills } from "./mills.ts";

export interface FluidStart {
  /** The diagonal of Λ_K. By default [1]: one slow direction. */
  slow?: ArrayLike<number>;
  /** The whole of y, and of the velocity in the same axes. The slow entries come first. */
  y: ArrayLike<number>;
  v: ArrayLike<number>;
}

export interface FluidOptions extends FluidStart {
  time: number;
  /** How many even steps of time are recorded after the start. By default, 1000. */
  points?: number;
  /** By default, 0. */
  refreshRate?: number;
  seed?: number;
}

export interface FluidPath {
  times: Float64Array;
  /** A row of y_K, and of v_K, for each time. */
  y: Float64Array;
  v: Float64Array;
  alpha: Float64Array;
  beta: Float64Array;
  seed: number;
}

/** What holds still between refreshments. */
export interface Conserved {
  /** κ = |v|. */
  speed: number;
  beta: number;
  /** |y_K|² − log α + 2 ∫₀ʳ M / (1 − s M) ds. In two dimensions, y₁² − log(κ² − v₁²). */
  energy: number;
}

/** The largest step of the Runge–Kutta method, in units of the quickest oscillation. */
const STEP = 0.02;
const MOST_STEPS = 1e8;

class Fluid {
  readonly slow: Float64Array;
  /** y_K and then v_K. */
  readonly state: Float64Array;
  square = 0;
  beta = 0;
  private readonly fast: number;

  constructor(start: FluidStart, owner: string) {
    const read = (value: unknown, name: string, length?: number): Float64Array =>
      finiteVector(value, `${owner}: ${name}`, "invalid-option", length);
    this.slow = read(start.slow ?? [1], "slow").map((entry, i) =>
      amount(entry, `${owner}: slow[${i}]`),
    );
    const k = this.slow.length;
    const y = read(start.y, "y");
    const v = read(start.v, "v", y.length);
    if (!v.subarray(k).some((entry) => entry !== 0)) {
      throw new CaromError(
        "invalid-option",
        `${owner}: v must go on after its ${k} slow entries, with a fast one that is not 0.`,
      );
    }
    this.fast = y.length - k;
    this.state = new Float64Array(2 * k);
    this.state.set(y.subarray(0, k));
    this.launch(v, y.subarray(k));
  }

  alpha(state = this.state): number {
    const v = state.subarray(this.slow.length);
    return Math.max(Number.MIN_VALUE, this.square - dot(v, v));
  }

  /** By the classical Runge–Kutta method. */
  advance(time: number): void {
    const { state } = this;
    const y = state.subarray(0, this.slow.length);
    const pace = (Math.sqrt(this.square) * (1 + Math.sqrt(dot(y, y)))) / Math.min(...this.slow);
    const steps = Math.ceil((time * pace) / STEP);
    const h = time / steps;
    const ahead = (slope: Float64Array, share: number): Float64Array =>
      this.slope(state.map((entry, i) => entry + share * h * slope[i]));
    for (let n = 0; n < steps; n++) {
      const a = this.slope(state);
      const b = ahead(a, 0.5);
      const c = ahead(b, 0.5);
      const d = ahead(c, 1);
      addScaled(
        state,
        h / 6,
        a.map((_, i) => a[i] + 2 * (b[i] + c[i]) + d[i]),
        state,
      );
    }
  }

  /** y_L lies on a line that passes the origin at r, and its place along that line is N(0, 1). */
  refresh(random: Random): void {
    const yFast = new Float64Array(this.fast);
    yFast[0] = Math.hypot(Math.sqrt(this.beta / this.alpha()), random.normal());
    this.launch(random.fillNormal(new Float64Array(this.slow.length + this.fast)), yFast);
  }

  private launch(v: Float64Array, yFast: Float64Array): void {
    const k = this.slow.length;
    const vFast = v.subarray(k);
    const beta = dot(vFast, vFast) * dot(yFast, yFast) - dot(vFast, yFast) ** 2;
    this.state.set(v.subarray(0, k), k);
    this.square = dot(v, v);
    this.beta = this.fast > 1 ? Math.max(0, beta) : 0;
  }

  private slope(state: Float64Array): Float64Array {
    const { slow } = this;
    const k = slow.length;
    const alpha = this.alpha(state);
    const pull = alpha * mills(Math.sqrt(this.beta / alpha)).rest;
    return state.map((_, i) => (i < k ? state[k + i] : -pull * state[i - k]) / slow[i % k]);
  }
}

export function fluidLimit(options: FluidOptions): FluidPath {
  const keys = ["slow", "y", "v", "time", "points", "refreshRate", "seed"];
  checkKeys(options, keys, "fluidLimit", "invalid-option");
  const fluid = new Fluid(options, "fluidLimit");
  const time = amount(options.time, "fluidLimit: time");
  const points = wholeNumber(options.points ?? 1000, "fluidLimit: points", 1);
  const rate = amount(options.refreshRate ?? 0, "fluidLimit: refreshRate", true);
  const seed = wholeNumber(options.seed ?? freshSeed(), "fluidLimit: seed", 0);
  const k = fluid.slow.length;
  checkStorage(1, points, 2 * k + 3);
  if (time * (rate + Math.sqrt(fluid.square) / Math.min(...fluid.slow) / STEP) > MOST_STEPS) {
    throw new CaromError("too-large", `fluidLimit: a time of ${time} would take over 1e8 steps.`);
  }

  const random = new Random(seed, "fluid limit");
  const [times, alpha, beta, y, v] = [1, 1, 1, k, k].map(
    (width) => new Float64Array((points + 1) * width),
  );
  let now = 0;
  let refreshAt = random.exponential() / rate;
  for (let n = 0; n <= points; n++) {
    times[n] = (time * n) / points;
    for (; refreshAt < times[n]; refreshAt += random.exponential() / rate) {
      fluid.advance(refreshAt - now);
      fluid.refresh(random);
      now = refreshAt;
    }
    fluid.advance(times[n] - now);
    now = times[n];
    y.set(fluid.state.subarray(0, k), n * k);
    v.set(fluid.state.subarray(k), n * k);
    alpha[n] = fluid.alpha();
    beta[n] = fluid.beta;
  }
  return { times, y, v, alpha, beta, seed };
}

export function conserved(start: FluidStart): Conserved {
  checkKeys(start, ["slow", "y", "v"], "conserved", "invalid-option");
  const fluid = new Fluid(start, "conserved");
  const { state, slow, beta, square } = fluid;
  const y = state.subarray(0, slow.length);
  const r = Math.sqrt(beta / fluid.alpha());
  const panels = 200;
  let sum = 0;
  for (let n = 0; n <= panels; n++) {
    const { ratio, rest } = mills((r * n) / panels);
    const simpson = n % panels === 0 ? 1 : 2 + 2 * (n % 2);
    sum += (simpson * ratio) / rest;
  }
  const energy = dot(y, y) - Math.log(fluid.alpha()) + (2 * sum * r) / (3 * panels);
  return { speed: Math.sqrt(square), beta, energy };
}
