// The paper's table of costs, as powers of 1/ε.

import { CaromError, checkKeys, show, wholeNumber } from "@carom/core";
import { angleClass } from "./angles.ts";

/** Each is the p in O(ε⁻ᵖ), or NaN where the paper gives none. */
export interface CostOrder {
  /** Events for each unit of time. */
  events: number;
  /** The time to mix. */
  mixing: number;
  /** Events or steps for each effective draw. */
  cost: number;
}

export interface CostOptions {
  sampler: "zigzag" | "bps" | "rwm";
  /** For Zig-Zag in two dimensions. Without it, the ridge is at no special angle. */
  theta?: number;
  /** For RWM, how many directions are narrow. By default, 1. */
  fastDimensions?: number;
}

export function costOrder(options: CostOptions): CostOrder {
  checkKeys(options, ["sampler", "theta", "fastDimensions"], "costOrder", "invalid-option");
  const { sampler, theta } = options;
  const l = wholeNumber(options.fastDimensions ?? 1, "costOrder: fastDimensions", 1);
  const kind = theta === undefined ? "general" : angleClass(theta);
  if (sampler === "rwm") return { events: Number.NaN, mixing: Number.NaN, cost: Math.min(l, 2) };
  if (sampler === "bps") return { events: 1, mixing: 0, cost: 1 };
  if (sampler !== "zigzag") {
    const message = `costOrder: sampler must be "zigzag", "bps" or "rwm", not ${show(sampler)}.`;
    throw new CaromError("invalid-option", message);
  }
  const mixing = { general: 1, aligned: 0, diagonal: Number.NaN }[kind];
  return { events: 1, mixing, cost: 1 + mixing };
}
