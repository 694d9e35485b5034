// A gradient that is split for subsampling, as the PDMP engine sees it.

import type { RandomStream } from "./random.ts";

/** What is proven of a ball of positions. Where a number is not finite, nothing is. */
export interface Cover {
  /** At position + m, the common term is within this distance of its value at the position, less m. */
  spread: number;
  /** The sum over the rows of a bound on the length of each one's term. */
  total: number;
}

/**
 * The gradient of the log density as a common term, which is cheap, plus a small term for each row of
 * data. The split is the same at every position.
 */
export interface Subsampling {
  /** How many rows the common term reads. */
  readonly commonRows: number;
  common(position: Float64Array, out: Float64Array): void;
  /**
   * Writes the common term, and gives bounds for the points that are within `radius` of the position and
   * `distance` of the origin. The next call overwrites them.
   */
  cover(position: Float64Array, radius: number, distance: number, out: Float64Array): Cover;
  /** Picks a row in proportion to its bound in the latest cover, writes its term, and returns that bound. */
  row(random: RandomStream, position: Float64Array, out: Float64Array): number;
}
