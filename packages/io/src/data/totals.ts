// A spreadsheet's row of totals, which would pass for one more observation.

import { show } from "@carom/core";
import type { Grid } from "./grid.ts";
import { isNumber, parseNumber } from "./numbers.ts";
import { type DataOptions, refuse } from "./options.ts";

const LABEL = /^((grand |sub)?totals?|sum|average|mean|summe|gesamt):?$/i;
/** With fewer terms than this over all columns, a match with the sums could be chance. */
const LEAST_TERMS = 8;

/** How many terms the last cell is the sum of, or 0 if it is not the sum of those above. */
function termsSummed(grid: Grid, column: number): number {
  const plain = grid.numbers(column);
  for (const mark of plain ? (["point"] as const) : (["point", "comma"] as const)) {
    const values = plain ?? grid.cells(column).map((cell) => parseNumber(cell, mark) || 0);
    const last = values.pop() ?? 0;
    const sum = values.reduce((a, b) => a + b, 0);
    if (Math.abs(sum - last) > 1e-9 * Math.abs(last)) continue;
    const terms = values.filter((value) => value !== 0).length;
    if (terms > 2) return terms;
  }
  return 0;
}

/** Why the last row seems to be a total, if it does. */
function suspicion(grid: Grid, lastRow: string[]): string | undefined {
  const label = lastRow.find(
    (cell, k) => LABEL.test(cell) && grid.cells(k).indexOf(cell) === grid.lines.length - 1,
  );
  if (label) return `is labelled ${show(label)}`;
  let terms = 0;
  for (const [k, cell] of lastRow.entries()) {
    if (!isNumber(cell)) continue;
    const summed = termsSummed(grid, k);
    if (summed === 0) return undefined;
    terms += summed;
  }
  return terms >= LEAST_TERMS ? "holds the sums of the rows above" : undefined;
}

/** The grid without its row of totals, if it has one and the user has said to drop it. */
export function settleTotals(grid: Grid, lastRow: string[], choice: DataOptions["totals"]): Grid {
  const reason = choice === "keep" ? undefined : suspicion(grid, lastRow);
  if (!reason) return grid;
  if (choice !== "drop") {
    const advice = "Say which with --totals drop or --totals keep.";
    refuse(
      `${grid.file}, line ${grid.lines.at(-1)}`,
      `the last row ${reason}, so it may not be data. ${advice}`,
    );
  }
  return {
    ...grid,
    lines: grid.lines.slice(0, -1),
    cells: (column) => grid.cells(column).slice(0, -1),
    numbers: (column) => grid.numbers(column)?.slice(0, -1),
  };
}
