// Checks on what the limits are given.

import { CaromError, show } from "@carom/core";
import { type FamilyOptions, readFamily, whitening } from "@carom/targets";

/** The limit of a family as ε falls, which is why it needs none. */
export type LimitOptions = FamilyOptions extends infer Each
  ? Each extends FamilyOptions
    ? Omit<Each, "epsilon"> & { epsilon?: number }
    : never
  : never;

export interface Limit {
  slow: Float64Array;
  fast: Float64Array;
  /** Λ_K⁻¹ U_K, k × d, which takes a velocity to that of y_K. */
  toSlow: Float64Array;
  /** Λ_L⁻¹ U_L, l × d, which takes it to that of y_L on the fast clock. */
  toFast: Float64Array;
}

export function readLimit(options: LimitOptions, owner: string, others: string[] = []): Limit {
  const given =
    Object(options) === options ? { ...options, epsilon: options.epsilon ?? 1 } : options;
  const { slow, fast, rotation } = readFamily(given as FamilyOptions, owner, others);
  const scales = Float64Array.from([...slow, ...fast]);
  const rows = whitening({ scales, rotation });
  const cut = slow.length * scales.length;
  return { slow, fast, toSlow: rows.slice(0, cut), toFast: rows.slice(cut) };
}

/** A finite number that is above 0, or if `orZero`, may be 0. */
export function amount(value: unknown, label: string, orZero = false): number {
  if (typeof value === "number" && value < Infinity && (orZero ? value >= 0 : value > 0))
    return value;
  const wanted = orZero ? "a finite number, 0 or more" : "a positive, finite number";
  throw new CaromError("invalid-option", `${label} must be ${wanted}, not ${show(value)}.`);
}
