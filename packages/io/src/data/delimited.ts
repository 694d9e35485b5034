// Cuts delimited text into a grid. This is the plain reader, which takes every form of file.

import { messageOf, show } from "@carom/core";
import { CsvError, parse } from "csv-parse/sync";
import type { Grid } from "./grid.ts";
import { dialect, findLayout, NO_DELIMITER, tidy, withTabs } from "./layout.ts";
import { type DataOptions, refuse } from "./options.ts";
import { Rows } from "./rows.ts";

/** How much of the file's top is examined to find its layout. */
const TOP_BYTES = 1e6;

export function withoutLines(text: Buffer, count: number): Buffer {
  const top = text.toString("latin1", 0, count > 0 ? TOP_BYTES : 0);
  const lineEnd = /\r\n|\n|\r|$/g;
  for (let k = 0; k < count && lineEnd.lastIndex < top.length; k++) lineEnd.exec(top);
  return text.subarray(lineEnd.lastIndex);
}

function forEachRow(
  text: Buffer,
  delimiter: string,
  place: (line: number) => string,
  take: (row: string[], line: number, raw: string) => void,
): void {
  let lastLine = 0;
  let lastByte = 0;
  try {
    parse(text, {
      ...dialect(delimiter),
      on_record(record: string[], { lines, bytes }) {
        const isEmpty = record.length === 1 && record[0] === "";
        take(tidy(record), lines, isEmpty ? text.toString("latin1", lastByte, bytes) : "");
        [lastLine, lastByte] = [lines, bytes];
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
export function readDelimited(
  whole: Buffer,
  file: string,
  options: DataOptions,
): Grid & { delimiter: string } {
  const { skip, skipAfter = 0 } = options;
  const rest = withoutLines(whole, skip ?? 0);
  const { delimiter, spaces, linesAbove, rowsAbove, hasRowNames } = findLayout(
    rest.toString("utf8", 0, TOP_BYTES),
    options.delimiter,
    skip !== undefined,
  );
  const body = withoutLines(rest, linesAbove);
  const text = spaces ? Buffer.from(withTabs(body.toString(), spaces)) : body;
  const offset = (skip ?? 0) + linesAbove;
  const place = (line: number): string => `${file}, line ${line + offset}`;

  let names: string[] = [];
  let headerLine = 0;
  let named = 0;
  let rowsSeen = 0;
  let rows = new Rows(0);

  forEachRow(text, delimiter, place, (row, line, raw) => {
    // pandas writes a missing value in a lone column as "", to tell it from an empty line.
    const isGap = names.length === 1 && rowsSeen > rowsAbove && raw.includes('""');
    if (!isGap && row.every((cell) => cell === "")) return;
    if (rowsSeen++ <= rowsAbove) {
      [names, headerLine] = [hasRowNames ? ["", ...row] : row, line + offset];
      named = 1 + names.findLastIndex((name) => name !== "");
      rows = new Rows(names.length);
      return;
    }
    if (rowsSeen <= rowsAbove + 1 + skipAfter) return;
    if (row.length < named || row.slice(names.length).some((cell) => cell !== "")) {
      if (linesAbove > 0 && /^#(\s|$)/.test(row[0])) return;
      const advice =
        row.length < named
          ? "Remove the line if it is a note."
          : `Put quotes round any cell that holds ${show(spaces ? " " : delimiter)}, or set --delimiter or --skip.`;
      const count = row.length === 1 ? `only ${show(row[0])}` : `${row.length} cells`;
      refuse(
        place(line),
        `the row has ${count}, but the header on line ${headerLine} has ${named}. ${advice}`,
      );
    }
    rows.add(row, line + offset);
  });

  if (rows.lines.length === 0)
    refuse(file, rowsSeen > 0 ? "there are no rows below the header." : "the file is empty.");
  return {
    file,
    unit: "line",
    delimiter: spaces ? " " : delimiter,
    favoursPoint: spaces !== undefined || hasRowNames || [",", NO_DELIMITER].includes(delimiter),
    names,
    headerLine,
    ...rows.finish(),
  };
}
