// Finds the header among a table's first rows, below any title, notes or comments.

import { isDate } from "./dates.ts";
import { isMissing, isNumber } from "./numbers.ts";

/** A row that is not blank, and the line on which it ends. */
export interface Row {
  cells: string[];
  line: number;
}

export const ROWS_EXAMINED = 100;

export function filled(cells: string[]): number {
  return cells.filter((cell) => cell !== "").length;
}

/** The commonest value, or the larger on a tie, and its share of all. */
export function commonest(values: number[]): { value: number; share: number } {
  let best = { value: 0, share: 0 };
  for (const value of new Set(values)) {
    const share = values.filter((other) => other === value).length / values.length;
    if (share > best.share || (share === best.share && value > best.value)) best = { value, share };
  }
  return best;
}

/** The header is the first of the fullest rows above the data. Titles and notes are sparser. */
export function findHeader(rows: string[][]): number {
  const usual = commonest(rows.map(filled)).value;
  const firstData = rows.findIndex((row) => filled(row) >= usual && row.some(isNumber));
  // R and pandas give the column of row names no name, and a row with an NA in it is no header.
  const fullness = (row: string[], k: number): number => {
    if (k > 0 && row.some((cell) => /^(NA|NaN|-)$/.test(cell))) return 0;
    const isUnnamedFirst = row[0] === "" && filled(row) === row.length - 1;
    return filled(row) + Number(isUnnamedFirst && (k === 0 || row.length > 2));
  };
  const above = (firstData < 0 ? rows : rows.slice(0, firstData)).map(fullness);
  const fullest = Math.max(0, ...above);
  const header = above.indexOf(fullest);
  // Where no row above is wide enough, the names are themselves numbers, such as years.
  return header >= 0 && (2 * fullest > usual || rows[header][0] === "")
    ? header
    : Math.max(0, firstData);
}

/** Whether a row has only words, and has one above a column of numbers or dates. */
export function isAboveValues(row: string[], below: string[][]): boolean {
  const isValue = (cell: string): boolean => isNumber(cell) || isDate(cell);
  const headsValues = (cell: string, k: number): boolean => {
    const cells = below.map((each) => each[k] ?? "").filter((each) => !isMissing(each));
    return !isMissing(cell) && cells.length > 0 && cells.every(isValue);
  };
  return !row.some(isValue) && row.some(headsValues);
}

/** The line of a row that follows an empty line and looks like another header. `rows` are below the first. */
export function findSecondHeader(rows: Row[]): number | undefined {
  const isSpaced = (k: number): boolean => rows[k].line > rows[k - 1].line + 1;
  return rows.find(({ cells }, k) => {
    if (k === 0 || !isSpaced(k) || cells.length < 2 || cells.slice(1).some(isMissing)) return false;
    const below = rows.slice(k + 1).map((row) => row.cells);
    return new Set(cells).size === cells.length && isAboveValues(cells, below);
  })?.line;
}
