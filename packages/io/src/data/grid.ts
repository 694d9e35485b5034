// Cuts delimited text into a header and columns of cells, which are not yet interpreted.

import { messageOf, show } from "@carom/core";
import { CsvError, parse } from "csv-parse/sync";
import { dialect, findLayout, tidy } from "./layout.ts";
import { type DataOptions, refuse } from "./options.ts";

export interface Grid {
  file: string;
  delimiter: string;
  names: string[];
  headerLine: number;
  /** The line of the file on which each row ends. */
  lines: number[];
  cells(column: number): string[];
}

/** A string for each cell would take several times the file's size, so cells are kept joined. */
const ROWS_TO_A_BLOCK = 4096;
const JOINT = "\0";

const TOTAL = /^((grand |sub)?totals?|sum|average|mean|summe|gesamt):?$/i;

function withoutLines(text: string, count: number): string {
  const lineEnd = /\r\n|\n|\r|$/g;
  for (let k = 0; k < count && lineEnd.lastIndex < text.length; k++) lineEnd.exec(text);
  return text.slice(lineEnd.lastIndex);
}

/** Calls `take` with each row that is not blank. */
function forEachRow(
  text: string,
  delimiter: string,
  place: (line: number) => string,
  take: (row: string[], line: number) => void,
): void {
  let lastLine = 0;
  try {
    parse(text, {
      ...dialect(delimiter),
      on_record(record: string[], { lines }) {
        const row = tidy(record.map((cell) => cell.replaceAll(JOINT, "")));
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

export function readGrid(whole: string, file: string, options: DataOptions): Grid {
  const { skip } = options;
  const text = withoutLines(whole, skip ?? 0);
  const { delimiter, rowsAbove } = findLayout(text, options.delimiter, skip !== undefined);
  const place = (line: number): string => `${file}, line ${line + (skip ?? 0)}`;

  let names: string[] = [];
  let headerLine = 0;
  let named = 0;
  let rowsSeen = 0;
  const lines: number[] = [];
  const blocks: string[][] = [];
  let rows: string[][] = [];
  const flush = (): void => {
    if (rows.length > 0) blocks.push(names.map((_, k) => rows.map((row) => row[k]).join(JOINT)));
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

  const label = rows
    .at(-1)
    ?.find((cell, k) => TOTAL.test(cell) && !rows.slice(0, -1).some((row) => row[k] === cell));
  if (options.totals === "drop" && label) {
    rows.pop();
    lines.pop();
  } else if (label && options.totals !== "keep") {
    refuse(
      `${file}, line ${lines.at(-1)}`,
      `the last row is labelled ${show(label)}, so it may not be data. Say which with --totals drop or --totals keep.`,
    );
  }
  flush();
  if (lines.length === 0)
    refuse(file, rowsSeen > 0 ? "there are no rows below the header." : "the file is empty.");
  const cells = (column: number): string[] => blocks.flatMap((block) => block[column].split(JOINT));
  return { file, delimiter, names, headerLine, lines, cells };
}
