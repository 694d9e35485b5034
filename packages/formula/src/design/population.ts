// The right-hand side as numbers, for some rows.

import type { Notation } from "../notation/formula.ts";
import { argumentsOf } from "./functions.ts";
import { type Column, designMatrix } from "./matrix.ts";
import type { Variables } from "./variables.ts";

export interface Population {
  columns: Column[];
  offset: Float64Array;
}

/** Cutpoints take the place of an ordered outcome's intercept, so its factors are coded as if it had one. */
export function populationDesign(
  notation: Notation,
  variables: Variables,
  hasCutpoints: boolean,
): Population {
  const { source, terms, offsets } = notation;
  const columns = designMatrix({ terms, intercept: notation.intercept || hasCutpoints }, variables);
  const offset = new Float64Array(variables.count);
  for (const call of offsets)
    for (const [row, value] of variables.finite(argumentsOf(source, call)[0]).entries())
      offset[row] += value;
  return { columns, offset };
}
