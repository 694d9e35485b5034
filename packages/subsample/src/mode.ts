// Newton's method, on a sample of the rows that grows until it is all of them. Each step is taken in the
// coordinates that the last one whitened, so a badly scaled design loses no digits.

import { dot, multiplyTransposed, row, spectrum } from "@carom/core";
import { Scale } from "@carom/targets";
import { Expansion } from "./expansion.ts";
import type { Rest } from "./rest.ts";

/** The first sample has about this many rows, and more for each parameter. Each later one is so many times larger. */
const SAMPLE = { rows: 1000, perParameter: 20, growth: 12 };
/** The centre may be this many posterior standard deviations from the mode, and the curvature out by this share. */
const CLOSE = { distance: 0.2, curvature: 0.1 };
/** The most passes over the first sample, and over a later one. */
const MOST_PASSES = { first: 300, later: 40 };
/** A second mode counts if it is so many standard deviations away, and within so much of the log density. */
const RIVAL = { distance: 5, drop: 15 };

export interface Mode {
  /** About the mode, over all the rows, in coordinates that whiten it. */
  expansion: Expansion;
  isConverged: boolean;
  /** Whether another start led to another mode that may matter. */
  hasRival: boolean;
}

interface Newton {
  /** The change of coordinates that whitens the curvature, and in the new ones, the step to the peak. */
  whitening: Float64Array;
  step: Float64Array;
  /** How far the curvature is from the identity. */
  misfit: number;
}

/** Minus the Hessian, by differences. Once the coordinates are whitened, a long step smooths a prior's kink. */
function curvatureOf(expansion: Expansion, step: number): Float64Array {
  const d = expansion.dimension;
  const matrix = new Float64Array(d * d);
  const [z, above, below] = [0, 1, 2].map(() => new Float64Array(d));
  for (let j = 0; j < d; j++) {
    for (let h = step; h > 1e-30; h /= 100) {
      expansion.gradient(z.with(j, h), above);
      expansion.gradient(z.with(j, -h), below);
      row(matrix, j, d).set(above.map((entry, i) => (below[i] - entry) / (2 * h)));
      if (row(matrix, j, d).every((entry) => Math.abs(entry) < 1e100)) break;
    }
  }
  return matrix.map((entry, at) => (entry + matrix[(at % d) * d + Math.floor(at / d)]) / 2);
}

function newtonStep(expansion: Expansion): Newton | undefined {
  const d = expansion.dimension;
  const curvature = curvatureOf(expansion, expansion.scale.factors.length > 0 ? 0.1 : 1e-4);
  const gradient = new Float64Array(d);
  expansion.gradient(new Float64Array(d), gradient);
  if (![...curvature, ...gradient].every(Number.isFinite)) return undefined;
  // An axis that nothing confines keeps its length.
  const units = gradient.map((_, i) => 1 / Math.sqrt(Math.abs(curvature[i * d + i]) || 1));
  const balanced = curvature.map((entry, at) => entry * units[at % d] * units[Math.floor(at / d)]);
  const { values, vectors } = spectrum(balanced, d);
  const widths = values.map((value) =>
    Math.abs(value) > 1e-12 ? 1 / Math.sqrt(Math.abs(value)) : 1,
  );
  // The symmetric root turns the axes least, so a parameter that is nearly independent keeps its own.
  const whitening = new Float64Array(d * d).map((_, at) => {
    const [i, j] = [Math.floor(at / d), at % d];
    let sum = 0;
    for (let k = 0; k < d; k++) sum += vectors[i * d + k] * widths[k] * vectors[j * d + k];
    return units[i] * sum;
  });
  const step = new Float64Array(d);
  multiplyTransposed(whitening, gradient, step);
  const misfit = Math.max(
    ...units.map((unit) => Math.abs(1 / unit ** 2 - 1)),
    ...values.map((value) => Math.abs(value - 1)),
  );
  return { whitening, step, misfit };
}

function levelOf(expansion: Expansion): number {
  const level = expansion.logDensity(new Float64Array(expansion.dimension));
  return Number.isNaN(level) ? -Infinity : level;
}

function optimise(start: Expansion, every: number, most: number): Omit<Mode, "hasRival"> {
  let expansion = start;
  // How long a step is trusted, in standard deviations.
  let trusted = Infinity;
  for (let passes = 1; passes < most; ) {
    const newton = newtonStep(expansion);
    if (!newton) break;
    const { whitening, step, misfit } = newton;
    const distance = Math.sqrt(dot(step, step));
    const isClose = Math.min(distance, trusted) < CLOSE.distance;
    if (isClose && misfit < CLOSE.curvature) return { expansion, isConverged: true };
    const scale = expansion.scale.times({ kind: "dense", entries: whitening });
    const move = step.slice();
    scale.apply(move);
    const level = levelOf(expansion);
    for (let length = Math.min(distance, trusted); passes++ < most; length /= 4) {
      const share = length < 1e-9 ? 0 : length / distance;
      const centre = expansion.centre.map((entry, i) => entry + share * move[i]);
      const next = new Expansion(expansion.rest, centre, scale, every);
      // It must gain a little of what its slope promises.
      const gain = levelOf(next) - level;
      if (share > 0 && !(gain >= 0.01 * length * distance - 1e-13 * Math.abs(level))) continue;
      trusted = share === 1 ? Infinity : Math.max(4 * length, CLOSE.distance / 2);
      expansion = next;
      break;
    }
  }
  return { expansion, isConverged: false };
}

/** The best of the modes that these starts lead to. */
export function findMode(rest: Rest, starts: Float64Array[]): Mode {
  const d = starts[0].length;
  const thinned = (every: number): number => (every < 2 ? 1 : Math.floor(every));
  let every = thinned(rest.regression.rows / (SAMPLE.rows + SAMPLE.perParameter * d));
  const [best, ...others] = starts
    .map((start) =>
      optimise(new Expansion(rest, start, new Scale(d), every), every, MOST_PASSES.first),
    )
    .sort((a, b) => levelOf(b.expansion) - levelOf(a.expansion) || 0);
  const hasRival = others.some(({ expansion, isConverged }) => {
    const { scale, centre } = best.expansion;
    const apart = scale.solve(expansion.centre.map((entry, i) => entry - centre[i]));
    const drop = levelOf(best.expansion) - levelOf(expansion);
    return isConverged && drop < RIVAL.drop && dot(apart, apart) > RIVAL.distance ** 2;
  });

  let found = best;
  while (every > 1) {
    const { centre, scale } = found.expansion;
    every = every < 2 * SAMPLE.growth ? 1 : thinned(every / SAMPLE.growth);
    found = optimise(new Expansion(rest, centre, scale, every), every, MOST_PASSES.later);
  }
  return { ...found, hasRival };
}
