// Gathers rows of text into columns. A string for each cell would take several times the file's size,
// so each block of a column is kept as one string.

import type { Grid } from "./grid.ts";

const JOINT = "\0";
const ROWS_TO_A_BLOCK = 2048;

export class Rows {
  readonly lines: number[] = [];
  private readonly blocks: string[][];
  private pending: string[][] = [];

  constructor(width: number) {
    this.blocks = Array.from({ length: width }, () => []);
  }

  add(row: string[], line: number): void {
    if (this.pending.length === ROWS_TO_A_BLOCK) this.flush();
    this.pending.push(row);
    this.lines.push(line);
  }

  /** No row may be added after this. */
  finish(): Pick<Grid, "rowCount" | "line" | "cells" | "row" | "plain"> {
    this.flush();
    const { blocks, lines } = this;
    return {
      rowCount: lines.length,
      line: (row) => lines[row],
      cells: (column) => blocks[column].flatMap((block) => block.split(JOINT)),
      row: (row) =>
        blocks.map(
          (column) => column[Math.floor(row / ROWS_TO_A_BLOCK)].split(JOINT)[row % ROWS_TO_A_BLOCK],
        ),
      plain: () => undefined,
    };
  }

  private flush(): void {
    for (const [k, column] of this.blocks.entries())
      column.push(this.pending.map((row) => (row[k] ?? "").replaceAll(JOINT, "")).join(JOINT));
    this.pending = [];
  }
}
