// Tunes how long a Hamiltonian path lasts, from the correlation between one step and the next. If
// the steps are then nearly independent, that spaces the draws too, and no longer pilot is needed.

import type { CompiledTarget } from "@carom/targets";
import type { Walker } from "../walker.ts";
import { effortBudget } from "./budget.ts";

const STEPS = 200;
const MOST_ROUNDS = 3;
/** A path is lengthened by a factor between these, or not at all. */
const GROWTH = [1.25, 3];

export interface Persistence {
  /** The highest correlation from one step to the next: of any variable, and of any one's spread. */
  place: number;
  spread: number;
  /** As in a pilot. */
  heaviness: number;
  effortPerStep: number;
}

/** Of one column: its variance, and the correlations of its place and its spread, with outliers reined in. */
function lagged(rows: Float64Array, first: number, width: number): [number, number, number] {
  const count = rows.length / width;
  let [sum, squares] = [0, 0];
  for (let at = first; at < rows.length; at += width) {
    const offset = rows[at] - rows[first];
    sum += offset;
    squares += offset * offset;
  }
  const centre = rows[first] + sum / count;
  const variance = (squares - (sum * sum) / count) / count;
  let [places, spreads, powers, products, sizes, last] = [0, 0, 0, 0, 0, 0];
  for (let at = first; at < rows.length; at += width) {
    const offset = rows[at] - centre;
    const place = offset / Math.sqrt(4 * variance + offset * offset);
    places += place;
    spreads += Math.abs(place);
    powers += place * place;
    products += place * last;
    sizes += Math.abs(place * last);
    last = place;
  }
  const correlation = (pairs: number, total: number): number =>
    ((pairs * count * count) / (count - 1) - total * total) / (powers * count - total * total) || 0;
  return [variance, correlation(products, places), correlation(sizes, spreads)];
}

function measure(walker: Walker, target: CompiledTarget, mostEffort: number): Persistence {
  const width = 1 + target.names.length;
  const rows = new Float64Array(width * STEPS);
  const before = walker.effort;
  walker.record(STEPS, 1, mostEffort, rows, true);
  const columns = Array.from({ length: width }, (_, k) => lagged(rows, k, width));
  // The highest of many estimates is raised by chance.
  const chance = Math.sqrt((1.5 * Math.log(width)) / STEPS);
  const highest = (k: number): number =>
    columns.slice(1).reduce((most, column) => Math.max(most, column[k] - chance), 0);
  return {
    place: highest(1),
    spread: highest(2),
    heaviness: columns[0][0] / (target.dimension / 2),
    effortPerStep: (walker.effort - before) / STEPS,
  };
}

/**
 * A direction of width σ turns through duration / σ in a step, and its correlation is the cosine of
 * that. A longer path that does not lower the correlation as it should is given up.
 */
export function tunePath(
  walker: Walker,
  target: CompiledTarget,
  path: { duration: number },
  cap: number,
): Persistence {
  let found = measure(walker, target, cap);
  for (let round = 0; round < MOST_ROUNDS && walker.effort < effortBudget(target); round++) {
    const { duration } = path;
    const turn = Math.acos(Math.min(1, found.place));
    const growth = Math.min(Math.PI / 2 / turn, GROWTH[1], cap / found.effortPerStep);
    if (growth < GROWTH[0]) break;
    path.duration *= growth;
    const longer = measure(walker, target, cap);
    // The rate of mixing goes as the square of the turn, and the work as the duration.
    if (Math.acos(Math.min(1, longer.place)) ** 2 < 0.8 * growth * turn ** 2) {
      path.duration = duration;
      break;
    }
    found = longer;
  }
  return found;
}
