// Gathers cells of text into columns. A string for each cell would take several times the file's size,
// so each block of a column is kept as one string.

import type { Grid } from "./grid.ts";

const JOINT = "\0";
const ROWS_TO_A_BLOCK = 2048;

/** Rows are set in order, and the last may be set again. They are read only after `finish`. */
export class TextColumn {
  private readonly blocks: string[] = [];
  private pending: string[] = [];
  private opened = { block: -1, cells: [""] };

  set(row: number, cell: string): void {
    if (row === (this.blocks.length + 1) * ROWS_TO_A_BLOCK) this.finish(row);
    this.pending[row % ROWS_TO_A_BLOCK] = cell.includes(JOINT) ? cell.replaceAll(JOINT, "") : cell;
  }

  finish(rowCount: number): void {
    const cells = this.pending.slice(0, rowCount - this.blocks.length * ROWS_TO_A_BLOCK);
    if (cells.length > 0) this.blocks.push(cells.join(JOINT));
    this.pending = [];
  }

  cell(row: number): string {
    const block = Math.floor(row / ROWS_TO_A_BLOCK);
    if (this.opened.block !== block)
      this.opened = { block, cells: this.blocks[block].split(JOINT) };
    return this.opened.cells[row % ROWS_TO_A_BLOCK];
  }

  cells(): string[] {
    return ([] as string[]).concat(...this.blocks.map((block) => block.split(JOINT)));
  }
}

export class Rows {
  readonly lines: number[] = [];
  private readonly columns: TextColumn[];

  constructor(width: number) {
    this.columns = Array.from({ length: width }, () => new TextColumn());
  }

  add(row: string[], line: number): void {
    for (const [k, column] of this.columns.entries()) column.set(this.lines.length, row[k] ?? "");
    this.lines.push(line);
  }

  /** No row may be added after this. */
  finish(): Pick<Grid, "rowCount" | "line" | "cells" | "row" | "plain"> {
    const { columns, lines } = this;
    for (const column of columns) column.finish(lines.length);
    return {
      rowCount: lines.length,
      line: (row) => lines[row],
      cells: (column) => columns[column].cells(),
      row: (row) => columns.map((column) => column.cell(row)),
      plain: () => undefined,
    };
  }
}
