// From a matrix's graph to its factor's pattern, in an order that keeps that sparse.

import { minimumDegree } from "./ordering.ts";
import { factorPattern, type Pattern } from "./pattern.ts";

export interface Elimination {
  /** The variables in the order of elimination, and each one's place in that. */
  order: Int32Array;
  placeOf: Int32Array;
  pattern: Pattern;
}

/** `graph` lists each variable's neighbours, both ways round. Undefined if the factor would have over `most` entries. */
export function eliminate(
  graph: readonly (readonly number[])[],
  most = Infinity,
): Elimination | undefined {
  const order = minimumDegree(graph);
  const placeOf = new Int32Array(order.length);
  for (let k = 0; k < order.length; k++) placeOf[order[k]] = k;
  const ordered = Array.from(order, (variable) => graph[variable].map((other) => placeOf[other]));
  const pattern = factorPattern(ordered, most);
  return pattern && { order, placeOf, pattern };
}
