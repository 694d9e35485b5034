// Averages over a piecewise linear path in continuous time. The integrals are exact.

import { variance } from "./chains.ts";

/** Flat arrays with one row for each corner of the path, in order of time. */
export interface Path {
  times: ArrayLike<number>;
  positions: ArrayLike<number>;
}

function measure({ times, positions }: Path): { dimension: number; duration: number } {
  const dimension = positions.length / times.length;
  const duration = times[times.length - 1] - times[0];
  if (!Number.isInteger(dimension) || !(duration > 0)) {
    throw new RangeError(
      "Expected a path of some duration, with a row of positions for each time.",
    );
  }
  return { dimension, duration };
}

/** The means of coordinate i over equal stretches of time, measured from its first value. */
function batchMeans(path: Path, i: number, batches: number): Float64Array {
  const { times, positions } = path;
  const { dimension, duration } = measure(path);
  const width = duration / batches;
  const means = new Float64Array(batches);
  let batch = 0;
  for (let row = 1; row < times.length; row++) {
    const [start, end] = [times[row - 1] - times[0], times[row] - times[0]];
    const from = positions[(row - 1) * dimension + i] - positions[i];
    const to = positions[row * dimension + i] - positions[i];
    for (let now = start; now < end; ) {
      const edge = batch === batches - 1 ? Infinity : (batch + 1) * width;
      const until = Math.min(end, edge);
      const middle = ((now + until) / 2 - start) / (end - start);
      means[batch] += ((until - now) / width) * (from + middle * (to - from));
      if (until === edge) batch++;
      now = until;
    }
  }
  return means;
}

function covarianceOf(path: Path, centre: number[], i: number, j: number): number {
  const { times, positions } = path;
  const { dimension, duration } = measure(path);
  let sum = 0;
  for (let row = 1, at = 0; row < times.length; row++, at += dimension) {
    const [a0, a1] = [positions[at + i] - centre[i], positions[at + dimension + i] - centre[i]];
    const [b0, b1] = [positions[at + j] - centre[j], positions[at + dimension + j] - centre[j]];
    sum += (times[row] - times[row - 1]) * (2 * (a0 * b0 + a1 * b1) + (a0 * b1 + a1 * b0));
  }
  return sum / (6 * duration);
}

/** The time average of each coordinate. */
export function pathMean(path: Path): number[] {
  const length = measure(path).dimension;
  return Array.from({ length }, (_, i) => path.positions[i] + batchMeans(path, i, 1)[0]);
}

/** The covariance matrix of the position at a uniformly random time. */
export function pathCovariance(path: Path): number[][] {
  const centre = pathMean(path);
  return centre.map((_, i) => centre.map((_, j) => covarianceOf(path, centre, i, j)));
}

/**
 * The effective sample size of each coordinate's time average, by batch means. A batch must be
 * long beside the time to mix, so a result that is not several times `batches` is too high.
 */
export function pathEss(path: Path, batches = 50): number[] {
  if (!Number.isInteger(batches) || batches < 2) {
    throw new RangeError(`Expected a whole number of batches, 2 or more, not ${batches}.`);
  }
  const centre = pathMean(path);
  return centre.map(
    (_, i) => (batches * covarianceOf(path, centre, i, i)) / variance(batchMeans(path, i, batches)),
  );
}
