// A glance at how much of one draw persists in the next. It is far cheaper than a pilot's ESS.

import type { CompiledTarget } from "@carom/targets";
import type { Walker } from "../walker.ts";

const DRAWS = 200;

export interface Persistence {
  /** The highest correlation from one draw to the next: of any variable, and of any one's spread. */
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

/** The draws are `steps` apart. */
export function persistence(
  walker: Walker,
  target: CompiledTarget,
  steps: number,
  mostEffort: number,
): Persistence {
  const width = 1 + target.names.length;
  const rows = new Float64Array(width * DRAWS);
  const before = walker.effort;
  walker.record(DRAWS, steps, mostEffort, rows);
  const columns = Array.from({ length: width }, (_, k) => lagged(rows, k, width));
  // The highest of many estimates is raised by chance.
  const chance = (1.5 * Math.log(width)) / DRAWS;
  const highest = (k: number): number => {
    const found = columns.slice(1).reduce((most, column) => Math.max(most, column[k]), 0);
    return Math.sqrt(Math.max(0, found * found - chance));
  };
  return {
    place: highest(1),
    spread: highest(2),
    heaviness: columns[0][0] / (target.dimension / 2),
    effortPerStep: (walker.effort - before) / DRAWS / steps,
  };
}
