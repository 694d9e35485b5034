// Cuts delimited text into a header and columns of cells, which are not yet interpreted.

import { messageOf, show } from "@carom/core";
import { CsvError, parse } from "csv-parse/sync";
import { Blocks } from "./blocks.ts";
import { dialect, findLayout, tidy } from "./layout.ts";
import { type DataOptions, isText, refuse } from "./options.ts";
import { settleTotals } from "./totals.ts";

export interface Grid {
  file: string;
  delimiter: string;
  names: string[];
  headerLine: number;
  /** The line of the file on which each row ends. */
  lines: number[];
  cells(column: number): string[];
  /** A column's values, if its cells are all plain numbers. */
  numbers(column: number): number[] | undefined;
}

const ROWS_TO_A_BLOCK = 2048;
/** How much of the file's top is examined to find its layout. */
const TOP_BYTES = 1e6;

function withoutLines(text: Buffer, count: number): Buffer {
  const top = text.toString("latin1", 0, TOP_BYTES);
  const lineEnd = /\r\n|\n|\r|$/g;
  for (let k = 0; k < count && lineEnd.lastIndex < top.length; k++) lineEnd.exec(top);
  return text.subarray(lineEnd.lastIndex);
}

/** Calls `take` with each row that is not blank. */
function forEachRow(
  text: Buffer,
  delimiter: string,
  place: (line: number) => string,
  take: (row: string[], line: number) => void,
): void {
  let lastLine = 0;
  try {
    parse(text, {
      ...dialect(delimiter),
      on_record(record: string[], { lines }) {
        const row = tidy(record);
        if (row.some((cell) => cell !== "")) take(row, lines);
        lastLine = lines;
        return null;
      },
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const unclosed = error.code === "CSV_QUOTE_NOT_CLOSED";
    refuse(
      place(lastLine + 1),
      unclosed ? "a quote is opened and never closed." : messageOf(error),
    );
  }
}

/** `whole` is in UTF-8. */
export function readGrid(whole: Buffer, file: string, options: DataOptions): Grid {
  const { skip } = options;
  const text = withoutLines(whole, skip ?? 0);
  const { delimiter, rowsAbove } = findLayout(
    text.toString("utf8", 0, TOP_BYTES),
    options.delimiter,
    skip !== undefined,
  );
  const place = (line: number): string => `${file}, line ${line + (skip ?? 0)}`;

  let names: string[] = [];
  let headerLine = 0;
  let named = 0;
  let rowsSeen = 0;
  const lines: number[] = [];
  const columns: Blocks[] = [];
  let rows: string[][] = [];
  const flush = (): void => {
    for (const [k, name] of names.entries()) {
      columns[k] ??= new Blocks(options.decimal !== "comma" && !isText(name, options));
      columns[k].add(rows.map((row) => row[k] ?? ""));
    }
    rows = [];
  };

  forEachRow(text, delimiter, place, (row, line) => {
    if (rowsSeen++ <= rowsAbove) {
      [names, headerLine] = [row, line + (skip ?? 0)];
      named = 1 + names.findLastIndex((name) => name !== "");
      return;
    }
    if (row.length < named || row.slice(names.length).some((cell) => cell !== "")) {
      const advice =
        row.length < named
          ? "Remove the line if it is a note."
          : `Put quotes round any cell that holds ${show(delimiter)}, or set --delimiter or --skip.`;
      const count = row.length === 1 ? `only ${show(row[0])}` : `${row.length} cells`;
      refuse(
        place(line),
        `the row has ${count}, but the header on line ${headerLine} has ${named}. ${advice}`,
      );
    }
    if (rows.length === ROWS_TO_A_BLOCK) flush();
    rows.push(row);
    lines.push(line + (skip ?? 0));
  });

  const lastRow = rows[rows.length - 1];
  flush();
  if (lines.length === 0)
    refuse(file, rowsSeen > 0 ? "there are no rows below the header." : "the file is empty.");
  const grid: Grid = {
    file,
    delimiter,
    names,
    headerLine,
    lines,
    cells: (column) => columns[column].cells(),
    numbers: (column) => columns[column].numbers(),
  };
  return settleTotals(grid, lastRow, options.totals);
}
