// The paper's condition for Zig-Zag's fast process to be ergodic: vᵀ Θ_L v > 0 for every v in
// {−1, 0, 1}ᵈ but 0, where Θ_L = U_Lᵀ Λ_L⁻² U_L.

import { addScaled, CaromError, dot } from "@carom/core";
import { type Limit, type LimitOptions, readLimit } from "./arguments.ts";

/** All 3ᵈ velocities are tried. */
export const MOST_FLIPPABLE = 16;

export interface Flippability {
  holds: boolean;
  /** The least vᵀ Θ_L v, and the v that gives it. */
  least: number;
  velocity: number[];
}

export function flippabilityOf({ slow, fast, toFast }: Limit): Flippability {
  const l = fast.length;
  const d = slow.length + l;
  const columns = Array.from({ length: d }, (_, j) => fast.map((_, i) => toFast[i * d + j]));
  const sums = Array.from({ length: d + 1 }, () => new Float64Array(l));
  const trial = new Array<number>(d).fill(0);
  const best = { least: Infinity, velocity: trial };
  // v and −v are alike, so the first entry that is not 0 is taken to be 1.
  const search = (j: number, begun: boolean): void => {
    if (j === d) {
      const square = dot(sums[d], sums[d]);
      if (begun && square < best.least)
        Object.assign(best, { least: square, velocity: [...trial] });
      return;
    }
    for (let entry = begun ? -1 : 0; entry <= 1; entry++) {
      trial[j] = entry;
      addScaled(sums[j], entry, columns[j], sums[j + 1]);
      search(j + 1, begun || entry !== 0);
    }
  };
  search(0, false);
  return { holds: best.least > 1e-28 * dot(toFast, toFast), ...best };
}

export function flippability(options: LimitOptions): Flippability {
  const limit = readLimit(options, "flippability");
  const d = limit.slow.length + limit.fast.length;
  if (d <= MOST_FLIPPABLE) return flippabilityOf(limit);
  throw new CaromError(
    "too-large",
    `flippability tries 3^d velocities, so it is limited to ${MOST_FLIPPABLE} dimensions, and this has ${d}.`,
  );
}
