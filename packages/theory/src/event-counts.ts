// How many events a stationary sampler has on a Gaussian. Both counts are twice the paper's.

import { CaromError, show } from "@carom/core";
import { type FamilyOptions, readFamily, whitening } from "@carom/targets";
import { amount, readLimit } from "./arguments.ts";

const ROOT_TAU = Math.sqrt(2 * Math.PI);

/** Each coordinate flips at the rate √Pᵢᵢ / √(2π), where P = AᵀA and A is `rows`, with d columns. */
export function flipRates(rows: Float64Array, d: number): Float64Array {
  const squares = new Float64Array(d);
  for (let at = 0; at < rows.length; at++) squares[at % d] += rows[at] ** 2;
  return squares.map((square) => Math.sqrt(square) / ROOT_TAU);
}

/**
 * E|∇U| / √(2π). With Q = |∇U|² = Σ (zᵢ / sᵢ)², E √Q = ∫ (1 − E e^(−tQ)) t^(−3/2) dt / (2√π), and in
 * log t the trapezoid rule is exact to rounding.
 */
export function bounceRate(scales: Float64Array): number {
  const least = scales.reduce((a, b) => Math.min(a, b));
  const step = 0.25;
  let sum = 0;
  for (let u = -80; u <= 80; u += step) {
    const t = Math.exp(u);
    const logMean = scales.reduce(
      (total, s) => total - Math.log1p(2 * t * (least / s) ** 2) / 2,
      0,
    );
    sum -= Math.expm1(logMean) / Math.sqrt(t);
  }
  return (sum * step) / (2 * Math.sqrt(Math.PI)) / least / ROOT_TAU;
}

export interface EventCounts {
  /** The expected number of events, with refreshments. */
  exact: number;
  /** The limit of ε times that. */
  limit: number;
}

export type EventOptions = FamilyOptions & {
  sampler: "zigzag" | "bps";
  /** By default, 1. */
  time?: number;
  /** By default as in `trajectory`: 0 for Zig-Zag and 1 for BPS. */
  refreshRate?: number;
};

export function expectedEvents(options: EventOptions): EventCounts {
  const others = ["sampler", "time", "refreshRate"];
  const family = readFamily(options, "expectedEvents", others);
  const { sampler } = options;
  if (sampler !== "zigzag" && sampler !== "bps") {
    const message = `expectedEvents: sampler must be "zigzag" or "bps", not ${show(sampler)}.`;
    throw new CaromError("invalid-option", message);
  }
  const time = amount(options.time ?? 1, "expectedEvents: time");
  const refreshes = amount(
    options.refreshRate ?? +(sampler === "bps"),
    "expectedEvents: refreshRate",
    true,
  );
  const { fast, toFast } = readLimit(options, "expectedEvents", others);
  const flips = (rows: Float64Array): number =>
    flipRates(rows, family.scales.length).reduce((a, b) => a + b);
  const [exact, limit] =
    sampler === "bps"
      ? [family.scales, fast].map(bounceRate)
      : [whitening(family), toFast].map(flips);
  return { exact: time * (exact + refreshes), limit: time * limit };
}
