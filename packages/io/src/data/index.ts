// Reads a data file into what a model is given.

import { readFileSync, statSync } from "node:fs";
import { show, suggest } from "@carom/core";
import { attempt } from "../file-error.ts";
import { readColumn } from "./column.ts";
import { decode } from "./decode.ts";
import { readGrid } from "./grid.ts";
import { parseJson, readJson } from "./json.ts";
import { type DataOptions, refuse } from "./options.ts";
import { lazyTable, nameKey } from "./table.ts";

/** Just under the longest string that Node can hold. */
const MOST_BYTES = 500e6;

function readText(role: string, file: string, encoding?: string): string {
  return attempt(`read ${role}${file}`, () => {
    const { size } = statSync(file);
    if (size > MOST_BYTES) {
      refuse(
        file,
        `at ${Math.ceil(size / 1e6)} MB, the file is over the limit of ${MOST_BYTES / 1e6} MB.`,
      );
    }
    return decode(readFileSync(file), file, encoding);
  });
}

export function readJsonFile(file: string): unknown {
  return parseJson(readText("", file), file);
}

export function readData(file: string, options: DataOptions = {}): object {
  const text = readText("the data file ", file, options.encoding);
  if (/\.json$/i.test(file) || /^\s*(\{|\[\s*\{)/.test(text)) return readJson(text, file);

  const grid = readGrid(text, file, options);
  const place = `${file}, header on line ${grid.headerLine}`;
  const keys = grid.names.map(nameKey);
  const textKeys = (options.text ?? []).map((name) => {
    if (keys.includes(nameKey(name))) return nameKey(name);
    return refuse(place, `--text names no column ${show(name)}. ${suggest(name, grid.names)}`);
  });
  return lazyTable(grid.names, place, (index) =>
    readColumn(grid, index, options, textKeys.includes(keys[index])),
  );
}
