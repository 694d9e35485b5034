// Finds a text table's delimiter and header from the top of its file.

import { type Options, parse } from "csv-parse/sync";
import { isDate } from "./dates.ts";
import { commonest, filled, findHeader, ROWS_EXAMINED } from "./header.ts";
import { isNumber } from "./numbers.ts";

const DELIMITERS = ["\t", ";", ",", "|"];
/** Matches nothing in a text file, for a table of one column. */
export const NO_DELIMITER = "\x1f";
const LINE_END = /\r\n|\n|\r/;

export interface Layout {
  delimiter: string;
  /** If cells are aligned by spaces, the least run of them that parts two cells. */
  spaces?: number;
  /** How many lines of comments, or of Excel's declaration, come first. */
  linesAbove: number;
  /** How many rows then come before the header, not counting blank ones. */
  rowsAbove: number;
  /** Whether each row begins with a name that the header has no cell for, as from R's write.table. */
  hasRowNames: boolean;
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

/** The parser leaves a cell its quotes when a space follows them, or when R has written \" within them. */
export function tidy(row: string[]): string[] {
  return row.map((cell) => {
    const trimmed = cell.trim();
    const isQuoted = trimmed[0] === '"' && /^"(?:\\"|[^"])*"$/.test(trimmed);
    return isQuoted ? trimmed.slice(1, -1).replaceAll('\\"', '"') : trimmed;
  });
}

/** Puts a tab for each run of spaces between cells. Inside quotes, R writes a quote as \". */
export function withTabs(text: string, spaces: number): string {
  const gap = new RegExp(String.raw`(?<!\S)"(?:\\.|[^"\\\r\n])*"| *\t[ \t]*| {${spaces},}`, "g");
  return text
    .replace(/^[ \t]*(# +)?|(?<![ \t])[ \t]+$/gm, (_, mark) => (mark ? "#\u00a0" : ""))
    .replace(gap, (found) => (found[0] === '"' ? found.replaceAll('\\"', '""') : "\t"));
}

function topRows(text: string, delimiter: string, spaces?: number): string[][] {
  const options = { ...dialect(delimiter), to: ROWS_EXAMINED, skip_records_with_error: true };
  const top = spaces ? withTabs(text.split(LINE_END, ROWS_EXAMINED).join("\n"), spaces) : text;
  const rows: string[][] = parse(top, options);
  return rows.map(tidy).filter((row) => filled(row) > 0);
}

/** A row may also be too long because a cell holds the delimiter, so the first cells must look like names. */
function hasRowNames(text: string, [header, ...rows]: string[][], isTabbed: boolean): boolean {
  if (rows.length === 0 || rows.some((row) => row.length !== header.length + 1)) return false;
  if (header.some(isNumber) || rows.every((row) => row.at(-1) === "")) return false;
  const names = rows.map(([name]) => name);
  const lines = text.split(LINE_END, 3).filter((line) => line !== "");
  const isMarked = /^ /.test(text) || lines.every((line) => line.startsWith('"'));
  const areCounted = header.length > 1 && names.every((name, k) => name === `${k + 1}`);
  const isSpaced = !DELIMITERS.some((delimiter) => lines[0].includes(delimiter));
  return new Set(names).size === names.length && (isMarked || isTabbed || (isSpaced && areCounted));
}

/** The run of spaces that cuts every row alike, and leaves some numbers, if there is one. */
function findSpaces(text: string): number | undefined {
  return [1, 2].find((spaces) => {
    const rows = topRows(text, "\t", spaces);
    const isEven = rows.every((row) => row.length > 1 && row.length === rows[0].length);
    const hasValues = /^"/.test(text) || rows.some((row) => row.some(isNumber));
    return hasValues && (isEven || hasRowNames(text, rows, false));
  });
}

/** The delimiter that cuts the most rows into the same number of cells. */
function findDelimiter(text: string): Pick<Layout, "delimiter" | "spaces"> {
  // Commas in a lone column of numbers are decimal marks or separate thousands.
  const [first = [""], ...rest] = topRows(text, NO_DELIMITER);
  const isUndivided = !DELIMITERS.some((delimiter) => first[0].includes(delimiter));
  if (isUndivided && rest.every(([cell]) => isNumber(cell) || isDate(cell)))
    return { delimiter: NO_DELIMITER };

  let best = { delimiter: NO_DELIMITER, share: 0 };
  for (const delimiter of DELIMITERS) {
    const { value, share } = commonest(topRows(text, delimiter).map((row) => row.length));
    if (value > 1 && share > best.share) best = { delimiter, share };
  }
  const mayBeSpaced = best.share < 1 && !first[0].includes(best.delimiter);
  const spaces = mayBeSpaced && !text.includes("\t") ? findSpaces(text) : undefined;
  return spaces ? { delimiter: "\t", spaces } : { delimiter: best.delimiter };
}

function delimiterOf(text: string, given?: string): Pick<Layout, "delimiter" | "spaces"> {
  if (given === " ") return { delimiter: "\t", spaces: findSpaces(text) ?? 1 };
  return given === undefined ? findDelimiter(text) : { delimiter: given };
}

/** How many lines at the top are comments. The last line that begins with "#" may be the header. */
function countComments(text: string, given?: string): number {
  const lines = text.split(LINE_END, 100 * ROWS_EXAMINED);
  const count = lines.findIndex((line) => !/^("?#|\s*$)/.test(line));
  const last = lines.slice(0, Math.max(0, count)).findLastIndex((line) => line.includes("#"));
  if (last < 0) return 0;
  // Labels such as #1 and #2 may follow a header such as "#,y".
  const first = lines.findIndex((line) => /^"?#\w*"?[\t;,|]/.test(line));
  const start = first >= 0 && first < last ? first : last;
  const body = lines.slice(start).join("\n");
  const { delimiter, spaces } = delimiterOf(body, given);
  const [comment, next = [], ...rest] = topRows(body, delimiter, spaces);
  const isAsWide = [next, ...rest.slice(0, 1)].every((row) => row.length === comment.length);
  const isHeader =
    next.some(isNumber) ||
    (comment.length > 1 && !/^# /.test(comment[0]) && !rest.flat().some(isNumber));
  return isAsWide && isHeader ? start : count;
}

/** With `headerIsFirst`, the user has already said where the header is. */
export function findLayout(
  text: string,
  given: string | undefined,
  headerIsFirst: boolean,
): Layout {
  // Excel's way of declaring the delimiter.
  const declared = /^"?sep=(.)"?[\r\n]/i.exec(text)?.[1];
  const linesAbove = declared ? 1 : headerIsFirst ? 0 : countComments(text, given);
  const body = linesAbove > 0 ? text.split(LINE_END).slice(linesAbove).join("\n") : text;
  const { delimiter, spaces } = delimiterOf(body, given ?? declared);
  const rows = topRows(body, delimiter, spaces);
  const isTabbed = delimiter === "\t" && !spaces && rows[0]?.length > 1;
  const isNamed = hasRowNames(body, rows, isTabbed);
  const rowsAbove = headerIsFirst || isNamed ? 0 : findHeader(rows);
  return { delimiter, spaces, linesAbove, rowsAbove, hasRowNames: isNamed };
}
