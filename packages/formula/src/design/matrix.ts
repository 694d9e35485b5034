// A design matrix, with the columns and the names that R's model.matrix gives under treatment contrasts.

import { show } from "@carom/core";
import { type Expression, textOf } from "../notation/expression.ts";
import type { Term, Terms } from "../notation/terms.ts";
import type { Factor, Numeric, Values, Variables } from "./variables.ts";

export const INTERCEPT = "Intercept";

export interface Column {
  name: string;
  values: Values;
  /** The name of its term, which is the same for all of a factor's columns. */
  term: string;
}

/** A matrix is dense, and its rank takes rows × columns² to find. */
const MOST_COLUMNS = 2000;
const MOST_CELLS = 1e8;

/** A factor loses its baseline where an earlier term, or the intercept, spans the rest of this one. */
function isSpanned(term: Term, variable: Expression, earlier: Term[]): boolean {
  const rest = term.filter((each) => each !== variable);
  return rest.length === 0 || earlier.some((other) => rest.every((each) => other.includes(each)));
}

function indicators({ levels, codes }: Factor, from: number): Numeric {
  const suffixes = levels.slice(from);
  const columns = suffixes.map(() => new Float64Array(codes.length));
  for (const [row, code] of codes.entries()) if (code >= from) columns[code - from][row] = 1;
  return { suffixes, columns };
}

export function designMatrix({ intercept, terms }: Terms, variables: Variables): Column[] {
  const { source, count } = variables;
  const values = new Map(
    [...new Set(terms.flat())].map((node) => [node, variables.predictor(node)]),
  );
  const ones = { name: INTERCEPT, values: new Float64Array(count).fill(1), term: INTERCEPT };
  const matrix = new Map<string, Column>(intercept ? [[INTERCEPT, ones]] : []);
  // With no intercept, the first factor keeps its baseline and stands in for one.
  let lacksIntercept = !intercept;
  for (const [k, term] of terms.entries()) {
    let columns: Column[] = [{ ...ones, name: "", term: term.map(textOf).join(":") }];
    for (const variable of term) {
      const value = values.get(variable) as Factor | Numeric;
      const isFactor = "levels" in value;
      if (isFactor && value.levels.length < 2) {
        const fault = `a factor needs two levels or more, and this has only ${show(value.levels[0])}.`;
        source.refuse(variable, fault, "invalid-data");
      }
      const from =
        isFactor && !lacksIntercept && isSpanned(term, variable, terms.slice(0, k)) ? 1 : 0;
      if (isFactor) lacksIntercept = false;
      const width =
        matrix.size +
        columns.length * (isFactor ? value.levels.length - from : value.columns.length);
      // Finding the rank takes less work where rows are few, and a spike-and-slab prior can then take many predictors.
      const depth = isFactor ? width : Math.min(width, count);
      if (width * depth > MOST_COLUMNS ** 2 || width * count > MOST_CELLS) {
        const advice = isFactor
          ? ` ${textOf(variable)} has ${value.levels.length} levels: for an effect of each, write (1 | ${textOf(variable)}).`
          : "";
        const fault = `${width} coefficients for ${count} rows are too many.${advice}`;
        source.refuse(variable, fault, "too-large");
      }
      const own = isFactor ? indicators(value, from) : value;
      columns = own.columns.flatMap((factor, j) =>
        columns.map((column) => ({
          name: `${column.name && `${column.name}:`}${textOf(variable)}${own.suffixes[j]}`,
          values: column.name ? factor.map((entry, row) => entry * column.values[row]) : factor,
          term: column.term,
        })),
      );
    }
    for (const column of columns) {
      if (matrix.has(column.name) || column.name === INTERCEPT)
        source.refuse(
          term[0],
          `the name ${show(column.name)} is taken. Rename the column.`,
          "invalid-data",
        );
      matrix.set(column.name, column);
    }
  }
  return [...matrix.values()];
}
