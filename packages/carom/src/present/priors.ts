// A formula's priors, as lines of notation.

import { type FormulaDescription, priorLines } from "@carom/formula/description";

/** This many neighbours with one prior, or more, share a line. */
const LEAST_RUN = 4;

export function shortPriorLines(formula: FormulaDescription): string[] {
  const { allPriors } = formula;
  const lines = priorLines(formula);
  const keys = allPriors.map(({ label }, k) => label.split("[")[0] + lines[k].slice(label.length));
  const short: string[] = [];
  for (let start = 0, end = 0; start < lines.length; start = end) {
    while (keys[end] === keys[start]) end++;
    if (end - start < LEAST_RUN) short.push(...lines.slice(start, end));
    else short.push(`${allPriors[start].label} to ${lines[end - 1]}`);
  }
  return short;
}
