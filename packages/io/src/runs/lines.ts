// Reads a chain file a line at a time, in little memory.

import * as fs from "node:fs";
import { CaromError, show } from "@carom/core";
import { attempt } from "../file-error.ts";
import { withFile } from "../write.ts";

export interface Line {
  /** One character to a byte, without the line's end. */
  text: string;
  number: number;
  /** The offset of the next line. */
  end: number;
  /** False for a last line that has no end. */
  isWhole: boolean;
}

export function faultAt(path: string, line: number, fault: string): CaromError {
  return new CaromError("file", `${path}, line ${line}: ${fault}.`);
}

/** Stops when `onLine` returns false. Returns the number of lines that it gave. */
export function eachLine(path: string, onLine: (line: Line) => unknown): number {
  return attempt(`read ${path}`, () =>
    withFile(path, "r", (descriptor) => {
      const buffer = Buffer.allocUnsafe(1 << 16);
      let [rest, number, offset] = ["", 0, 0];
      for (;;) {
        const size = fs.readSync(descriptor, buffer);
        if (size === 0) break;
        const chunk = buffer.toString("latin1", 0, size);
        let from = 0;
        for (let to = chunk.indexOf("\n"); to >= 0; to = chunk.indexOf("\n", from)) {
          const text = rest + chunk.slice(from, to);
          [rest, from] = ["", to + 1];
          const line = { text, number: ++number, end: offset + from, isWhole: true };
          if (text.endsWith("\r")) line.text = text.slice(0, -1);
          if (onLine(line) === false) return number;
        }
        rest += chunk.slice(from);
        offset += size;
      }
      if (rest) onLine({ text: rest, number: ++number, end: offset, isWhole: false });
      return number;
    }),
  );
}

const SPECIAL = /^\s*(?:([+-]?)inf(?:inity)?|[+-]?(?:nan|na))\s*$/i;

/** The quick way to read a row, if it holds only plain numbers. */
function plainNumbers(text: string): number[] | undefined {
  if (/[^\d,.e+-]/.test(text)) return undefined;
  try {
    return JSON.parse(`[${text}]`);
  } catch {
    return undefined;
  }
}

/** Writes each of a line's numbers to `out[at + place]`. */
export function parseRow(
  path: string,
  { text, number, isWhole }: Line,
  places: readonly number[],
  out: Float64Array,
  at: number,
): void {
  if (!isWhole) throw faultAt(path, number, "the file is cut off in the middle of this row");
  const plain = plainNumbers(text);
  if (plain?.length === places.length) {
    for (let k = 0; k < plain.length; k++) out[at + places[k]] = plain[k];
    return;
  }
  const cells = text.split(",");
  if (cells.length !== places.length)
    throw faultAt(
      path,
      number,
      `the row has ${cells.length} values, but the header names ${places.length}`,
    );
  for (let k = 0; k < cells.length; k++) {
    let value = Number(cells[k]);
    if (Number.isNaN(value) || (value === 0 && cells[k].trim() === "")) {
      const special = SPECIAL.exec(cells[k]);
      if (!special)
        throw faultAt(path, number, `${show(cells[k])}, in column ${k + 1}, is not a number`);
      value = special[1] === undefined ? Number.NaN : special[1] === "-" ? -Infinity : Infinity;
    }
    out[at + places[k]] = value;
  }
}
