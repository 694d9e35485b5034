// Measures a sparse Hessian, by central differences of the gradient along groups of axes.

import { allFinite, type Target } from "@carom/core";
import { type Elimination, placeOfEntry } from "@carom/sparse";
import type { HessianPattern } from "./pattern.ts";

/** A step as a share of a coordinate's standard deviation, given the others. It starts as if that were this small. */
const STEP = { share: 0.1, first: 0.01, tries: 5, leastBend: 1e-4, mostBend: 100, mostChange: 1e4 };

/** Coordinates to move together, and for each entry that this gives, its row, its column and its place. */
interface Probe {
  axes: number[];
  entries: number[];
}

export class HessianGauge {
  private readonly target: Target;
  private readonly elimination: Elimination;
  private readonly probes: Probe[];
  /** What each coordinate's standard deviation was last found to be. */
  private readonly widths: Float64Array;

  constructor(
    target: Target,
    { hubs, neighbours }: HessianPattern,
    groups: number[][],
    elimination: Elimination,
  ) {
    const { order, placeOf, pattern } = elimination;
    const entry = (row: number, column: number): number[] => {
      const [i, j] = [placeOf[row], placeOf[column]];
      return [row, column, placeOfEntry(pattern, Math.max(i, j), Math.min(i, j))];
    };
    const isHub = new Set(hubs);
    const isOwn = (row: number, column: number): boolean => placeOf[row] >= placeOf[column];
    this.probes = [
      ...groups.map((axes) => ({
        axes,
        entries: axes.flatMap((i) =>
          [i, ...neighbours[i]].filter((j) => isOwn(j, i)).flatMap((j) => entry(j, i)),
        ),
      })),
      ...hubs
        .filter((hub) => placeOf[hub] >= 0)
        .map((hub) => ({
          axes: [hub],
          entries: [...order]
            .filter((j) => !isHub.has(j) || isOwn(j, hub))
            .flatMap((j) => entry(j, hub)),
        })),
    ];
    this.target = target;
    this.elimination = elimination;
    this.widths = new Float64Array(target.dimension).fill(STEP.first);
  }

  /** Minus the Hessian at a point, in the factor's pattern, once the steps suit it. Undefined if it is not finite. */
  settle(point: Float64Array): Float64Array | undefined {
    const { widths } = this;
    const { order, pattern } = this.elimination;
    let matrix: Float64Array | undefined;
    for (let k = 0, suits = false; k < STEP.tries && !suits; k++) {
      const found = this.measure(point);
      suits = !!found;
      order.forEach((i, j) => {
        const bend = found ? Math.abs(found[pattern.starts[j]]) * widths[i] ** 2 : STEP.mostChange;
        if (bend === 0) return;
        suits &&= bend >= STEP.leastBend && bend <= STEP.mostBend;
        widths[i] *= Math.max(1 / STEP.mostChange, Math.min(STEP.mostChange, 1 / Math.sqrt(bend)));
      });
      matrix = found ?? matrix;
    }
    return matrix;
  }

  /** With the steps as they stand. */
  measure(point: Float64Array): Float64Array | undefined {
    const { target, widths } = this;
    const matrix = new Float64Array(this.elimination.pattern.rows.length);
    const [low, high] = [0, 1].map(() => new Float64Array(point.length));
    const moved = point.slice();
    for (const { axes, entries } of this.probes) {
      for (const [sign, out] of [
        [-1, low],
        [1, high],
      ] as const) {
        for (const i of axes) moved[i] = point[i] + sign * STEP.share * widths[i];
        if (!Number.isFinite(target.gradient(moved, out))) return undefined;
      }
      for (const i of axes) moved[i] = point[i];
      for (let p = 0; p < entries.length; p += 3)
        matrix[entries[p + 2]] =
          (low[entries[p]] - high[entries[p]]) / (2 * STEP.share * widths[entries[p + 1]]);
    }
    return allFinite(matrix) ? matrix : undefined;
  }
}
