// Groups of a Hessian's columns that share no row, so that one difference of the gradient measures a whole
// group (Curtis, Powell and Reid, 1974). A hub has a group to itself, and its row is read from its column.

import type { HessianPattern } from "./pattern.ts";

/** The groups of all coordinates but the hubs. */
export function colour({ hubs, neighbours }: HessianPattern): number[][] {
  const colours = new Int32Array(neighbours.length).fill(-1);
  const groups: number[][] = [];
  /** The last coordinate for which each colour was ruled out. */
  const barred: number[] = [];
  const isHub = new Set(hubs);
  neighbours.forEach((near, i) => {
    if (isHub.has(i)) return;
    for (const j of near) {
      if (colours[j] >= 0) barred[colours[j]] = i;
      for (const k of neighbours[j]) if (colours[k] >= 0) barred[colours[k]] = i;
    }
    colours[i] = 0;
    while (barred[colours[i]] === i) colours[i]++;
    groups[colours[i]] ??= [];
    groups[colours[i]].push(i);
  });
  return groups;
}
