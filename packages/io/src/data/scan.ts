// The fast reader of large delimited files. It holds one piece of the file at a time, and makes no
// string for a number. It takes the layout from the plain reader, and leaves to it any file with a
// fault, with columns aligned by spaces, or with a line end or a stray quote in a cell.

import { CaromError } from "@carom/core";
import { DecimalReader } from "./decimal.ts";
import { readDelimited } from "./delimited.ts";
import { GatheredColumn } from "./gathered.ts";
import type { Grid } from "./grid.ts";
import { filled } from "./header.ts";
import { tidy } from "./layout.ts";
import { type DataOptions, isText } from "./options.ts";

/** Text in UTF-8, in a file or in memory. */
export interface Bytes {
  size: number;
  /** Fills as much of `into` as it can with the bytes from `position` on, and gives their count. */
  read(into: Buffer, position: number): number;
}

const [LF, CR, SPACE, QUOTE, COMMA] = Buffer.from('\n\r ",');
const GIVE_UP = -1;

/** Calls `take` on runs of whole lines, each with its line end, for as long as it gives true. */
function forEachPiece(
  source: Bytes,
  pieceBytes: number,
  take: (piece: Buffer) => boolean,
): boolean {
  const buffer = Buffer.allocUnsafe(pieceBytes + 1);
  for (let position = 0; position < source.size; ) {
    let length = source.read(buffer.subarray(0, pieceBytes), position);
    if (length > 0 && position + length >= source.size && buffer[length - 1] !== LF)
      buffer[length++] = LF;
    const end = buffer.subarray(0, length).lastIndexOf(LF) + 1;
    if (end === 0 || !take(buffer.subarray(0, end))) return false;
    position += end;
  }
  return true;
}

class Scanner {
  readonly columns: GatheredColumn[];
  rowCount = 0;
  /** For each blank line, how many rows come before it. */
  readonly blanks: number[] = [];
  private linesToSkip: number;
  /** Whether the row so far has a cell that is not empty. */
  private isFilled = false;
  private readonly reader = new DecimalReader();
  private readonly delimiter: number;
  private readonly named: number;

  constructor(top: ReturnType<typeof readDelimited>, capacity: number, options: DataOptions) {
    this.columns = top.names.map((name) => new GatheredColumn(capacity, isText(name, options)));
    this.linesToSkip = top.line(0) - 1;
    this.delimiter = top.delimiter.charCodeAt(0);
    this.named = 1 + top.names.findLastIndex((name) => name !== "");
  }

  take(bytes: Buffer): boolean {
    let at = 0;
    for (; this.linesToSkip > 0 && at < bytes.length; this.linesToSkip--)
      at = bytes.indexOf(LF, at) + 1;
    while (at !== GIVE_UP && at < bytes.length) at = this.row(bytes, at);
    return at !== GIVE_UP;
  }

  /** Gives the start of the next line. */
  private row(bytes: Buffer, start: number): number {
    const { columns, delimiter, reader, rowCount } = this;
    const takesComma = delimiter !== COMMA;
    let at = start - 1;
    let count = 0;
    this.isFilled = false;
    do {
      const column: GatheredColumn | undefined = columns[count++];
      const from = at + 1;
      at = column && !column.isText ? reader.read(bytes, from, takesComma) : -1;
      if (at >= 0 && (bytes[at] === delimiter || bytes[at] === LF || bytes[at] === CR)) {
        column.setNumber(rowCount, reader, bytes, from, at);
        this.isFilled = true;
      } else at = this.cell(bytes, from, column);
    } while (at !== GIVE_UP && bytes[at] === delimiter);
    if (at !== GIVE_UP && bytes[at] === CR) at++;
    if (at === GIVE_UP || bytes[at] !== LF) return GIVE_UP;

    // In a lone column, "" is a missing value and not a blank line.
    if (this.isFilled || (columns.length === 1 && bytes[start] === QUOTE && count === 1)) {
      if (count < this.named) return GIVE_UP;
      for (; count < columns.length; count++) columns[count].setText(rowCount, "");
      this.rowCount++;
    } else this.blanks.push(rowCount);
    return at + 1;
  }

  /** Any cell but a bare number. Gives the place after it. */
  private cell(bytes: Buffer, from: number, column: GatheredColumn | undefined): number {
    const { delimiter, reader, rowCount } = this;
    let start = from;
    while (bytes[start] === SPACE) start++;
    const isQuoted = bytes[start] === QUOTE;
    if (isQuoted) start++;
    let end = start;
    let hasQuotes = false;
    for (; bytes[end] !== LF && bytes[end] !== CR; end++) {
      if (bytes[end] === QUOTE) {
        if (!isQuoted || bytes[end + 1] !== QUOTE) break;
        hasQuotes = true;
        end++;
      } else if (!isQuoted && bytes[end] === delimiter) break;
    }
    if (isQuoted !== (bytes[end] === QUOTE)) return GIVE_UP;
    const after = isQuoted ? end + 1 : end;
    while (end > start && bytes[end - 1] === SPACE) end--;

    if (
      column &&
      !column.isText &&
      reader.read(bytes, start, isQuoted || delimiter !== COMMA) === end
    ) {
      column.setNumber(rowCount, reader, bytes, start, end);
      this.isFilled = true;
      return after;
    }
    const text = end > start ? bytes.toString("utf8", start, end).trim() : "";
    if (text !== "") this.isFilled = true;
    column?.setText(rowCount, hasQuotes ? tidy([text.replaceAll('""', '"')])[0] : text);
    return column || text === "" ? after : GIVE_UP;
  }
}

/** The plain reader's grid of the file's first lines, unless it finds a fault in them. */
function readTop(
  source: Bytes,
  size: number,
  file: string,
  options: DataOptions,
): ReturnType<typeof readDelimited> | undefined {
  const buffer = Buffer.alloc(size);
  const top = buffer.subarray(0, buffer.lastIndexOf(LF, source.read(buffer, 0)) + 1);
  // Lines are counted by their line feeds, and the scan must not begin within a cell.
  const lines = top.toString("latin1").split(/\r?\n/);
  if (lines.some((line) => line.includes("\r") || line.split('"').length % 2 === 0))
    return undefined;
  try {
    return readDelimited(top, file, options);
  } catch (thrown) {
    if (thrown instanceof CaromError) return undefined;
    throw thrown;
  }
}

/** Undefined if the file needs the plain reader. The first `topBytes` must hold the header and a row. */
export function scanDelimited(
  source: Bytes,
  file: string,
  options: DataOptions,
  topBytes: number,
): Grid | undefined {
  const top = readTop(source, topBytes, file, options);
  if (!top || !"\t;,|\x1f".includes(top.delimiter)) return undefined;
  const pieceBytes = 8 * topBytes;
  let lineCount = 0;
  forEachPiece(source, pieceBytes, (piece) => {
    for (let at = 0; at < piece.length; lineCount++) at = piece.indexOf(LF, at) + 1;
    return true;
  });
  // A row has a byte for each name, so a file of blank lines can't claim more memory than one of rows.
  const capacity = Math.min(lineCount, 2 + Math.floor(source.size / filled(top.names)));
  const scanner = new Scanner(top, capacity, options);
  if (!forEachPiece(source, pieceBytes, (piece) => scanner.take(piece))) return undefined;
  const { columns, rowCount, blanks } = scanner;
  if (rowCount === 0 || rowCount > capacity) return undefined;
  for (const column of columns) column.finish(rowCount);
  return {
    ...top,
    rowCount,
    line: (row) => top.line(0) + row + countUpTo(blanks, row),
    cells: (column) => columns[column].cells(),
    row: (row) => (row < top.rowCount ? top.row(row) : columns.map((column) => column.cell(row))),
    plain: (column) => columns[column].plain(),
  };
}

/** How many of the sorted values are at most `limit`. */
function countUpTo(sorted: number[], limit: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] <= limit) low = middle + 1;
    else high = middle;
  }
  return low;
}
