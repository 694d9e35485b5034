// Holds a column's cells compactly. A string for each cell would take several times the file's size.

import { isPlain, parseNumber } from "./numbers.ts";

const JOINT = "\0";

/** Whether the cells are numbers that can be read in one way only. */
function areSettled(cells: string[]): boolean {
  if (!cells.every(isPlain)) return false;
  const fractions = cells.filter((cell) => cell.includes("."));
  return (
    fractions.length === 0 || fractions.some((cell) => Number.isNaN(parseNumber(cell, "comma")))
  );
}

export class Blocks {
  /** Each is its cells joined or, while the whole column has been plain numbers, those numbers. */
  private readonly blocks: (string | Float64Array)[] = [];
  private isNumeric: boolean;

  constructor(mayBeNumeric: boolean) {
    this.isNumeric = mayBeNumeric;
  }

  add(cells: string[]): void {
    const numbers = this.isNumeric && areSettled(cells) && Float64Array.from(cells, Number);
    this.isNumeric = numbers !== false && numbers.every(Number.isFinite);
    this.blocks.push(
      numbers && this.isNumeric
        ? numbers
        : cells.map((cell) => cell.replaceAll(JOINT, "")).join(JOINT),
    );
  }

  /** The column's values, if all are plain numbers. */
  numbers(): number[] | undefined {
    if (!this.isNumeric) return undefined;
    const values = new Array<number>(this.blocks.reduce((sum, block) => sum + block.length, 0));
    let at = 0;
    for (const block of this.blocks as Float64Array[])
      for (const value of block) values[at++] = value;
    return values;
  }

  cells(): string[] {
    return this.blocks.flatMap((block) =>
      typeof block === "string" ? block.split(JOINT) : Array.from(block, String),
    );
  }
}
