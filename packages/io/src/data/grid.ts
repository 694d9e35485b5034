// A header and columns of cells that are not yet interpreted, from any kind of file.

import { show } from "@carom/core";
import type { DecimalMark } from "./numbers.ts";

/** A column whose cells are all plain numbers or missing. */
export interface PlainColumn {
  /** NaN where the cell is missing. */
  values: number[];
  /** The decimal mark with which they were read, if any cell has one. */
  mark?: DecimalMark;
  /** Whether some cell shows that the mark does not separate thousands. */
  isSure?: boolean;
}

export interface Grid {
  /** The file, and for a workbook the sheet. */
  file: string;
  /** What its messages call a line. */
  unit: "line" | "row";
  /** Whether a point is a decimal mark, unless the file shows otherwise. */
  favoursPoint: boolean;
  names: string[];
  headerLine: number;
  rowCount: number;
  /** The line of the file on which a row ends. */
  line(row: number): number;
  cells(column: number): string[];
  /** The cells of one row. */
  row(row: number): string[];
  /** Undefined if the column is not known to be plain. */
  plain(column: number): PlainColumn | undefined;
}

export function placeOfLine({ file, unit }: Pick<Grid, "file" | "unit">, line: number): string {
  return `${file}, ${unit} ${line}`;
}

export function placeOfCell(grid: Grid, row: number, column: number): string {
  return `${placeOfLine(grid, grid.line(row))}, column ${show(grid.names[column])}`;
}

export function withoutRows(grid: Grid, dropped: Set<number>): Grid {
  const kept = Array.from({ length: grid.rowCount }, (_, row) => row).filter(
    (row) => !dropped.has(row),
  );
  const cut = <Cell>(cells: Cell[]): Cell[] => kept.map((row) => cells[row]);
  return {
    ...grid,
    rowCount: kept.length,
    line: (row) => grid.line(kept[row]),
    cells: (column) => cut(grid.cells(column)),
    row: (row) => grid.row(kept[row]),
    plain(column) {
      const plain = grid.plain(column);
      // The one cell that settled the meaning of a mark may have gone.
      return plain && !plain.mark ? { values: cut(plain.values) } : undefined;
    },
  };
}
