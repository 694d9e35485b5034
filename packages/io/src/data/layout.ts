// Finds a table's delimiter and header from the top of its file.

import { type Options, parse } from "csv-parse/sync";
import { isNumber } from "./numbers.ts";

const DELIMITERS = ["\t", ";", ",", "|"];
/** Matches nothing in a text file, for a table of one column. */
export const NO_DELIMITER = "\x1f";
const ROWS_EXAMINED = 100;

export interface Layout {
  delimiter: string;
  /** How many rows, not counting blank ones, come before the header. */
  rowsAbove: number;
}

export function dialect(delimiter: string): Options {
  return {
    delimiter,
    record_delimiter: ["\r\n", "\n", "\r"],
    relax_column_count: true,
    relax_quotes: true,
    ltrim: true,
  };
}

/** The parser leaves a cell its quotes when a space follows them. */
export function tidy(row: string[]): string[] {
  return row.map((cell) => cell.trim().replace(/^"([^"]*)"$/, "$1"));
}

function filled(row: string[]): number {
  return row.filter((cell) => cell !== "").length;
}

function topRows(text: string, delimiter: string): string[][] {
  const options = { ...dialect(delimiter), to: ROWS_EXAMINED, skip_records_with_error: true };
  const rows: string[][] = parse(text, options);
  return rows.map(tidy).filter((row) => filled(row) > 0);
}

/** The commonest value, or the larger on a tie, and its share of all. */
function commonest(values: number[]): { value: number; share: number } {
  let best = { value: 0, share: 0 };
  for (const value of new Set(values)) {
    const share = values.filter((other) => other === value).length / values.length;
    if (share > best.share || (share === best.share && value > best.value)) best = { value, share };
  }
  return best;
}

/** The delimiter that cuts the most rows into the same number of cells. */
function findDelimiter(text: string): string {
  // Commas in a lone column of numbers are decimal marks or separate thousands.
  const [first = [""], ...rest] = topRows(text, NO_DELIMITER);
  const isUndivided = !DELIMITERS.some((delimiter) => first[0].includes(delimiter));
  if (isUndivided && rest.every(([cell]) => isNumber(cell))) return NO_DELIMITER;

  let best = { delimiter: NO_DELIMITER, share: 0 };
  for (const delimiter of DELIMITERS) {
    const { value, share } = commonest(topRows(text, delimiter).map((row) => row.length));
    if (value > 1 && share > best.share) best = { delimiter, share };
  }
  return best.delimiter;
}

/** The header is the first of the fullest rows above the data. Titles and notes are sparser. */
function findHeader(rows: string[][]): number {
  const usual = commonest(rows.map(filled)).value;
  const firstData = rows.findIndex((row) => filled(row) >= usual && row.some(isNumber));
  const above = (firstData < 0 ? rows : rows.slice(0, firstData)).map(filled);
  const fullest = Math.max(0, ...above);
  const header = above.indexOf(fullest);
  // Where no row above is wide enough, the names are themselves numbers, such as years.
  return header >= 0 && (2 * fullest > usual || rows[header][0] === "")
    ? header
    : Math.max(0, firstData);
}

/** With `headerIsFirst`, the user has already said where the header is. */
export function findLayout(
  text: string,
  given: string | undefined,
  headerIsFirst: boolean,
): Layout {
  // Excel's way of declaring the delimiter.
  const declared = /^"?sep=(.)"?[\r\n]/i.exec(text);
  const body = text.slice(declared?.[0].length);
  const delimiter = given ?? declared?.[1] ?? findDelimiter(body);
  const rowsAbove = headerIsFirst ? 0 : findHeader(topRows(body, delimiter));
  const declaredRows = declared ? 1 : 0;
  return { delimiter, rowsAbove: declaredRows + rowsAbove };
}
