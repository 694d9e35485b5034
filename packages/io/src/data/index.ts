// Reads a data file into what a model is given.

import { readFileSync, statSync } from "node:fs";
import { show, suggest } from "@carom/core";
import { attempt } from "../file-error.ts";
import { readColumn } from "./column.ts";
import { toUtf8 } from "./decode.ts";
import { type Grid, readGrid } from "./grid.ts";
import { parseJson, readJson } from "./json.ts";
import { type DataOptions, nameKey, refuse } from "./options.ts";
import { lazyTable } from "./table.ts";

/** Just under the longest string that Node can hold. */
const MOST_BYTES = 500e6;

function readText(role: string, file: string, encoding?: string): Buffer {
  return attempt(`read ${role}${file}`, () => {
    const { size } = statSync(file);
    if (size > MOST_BYTES) {
      refuse(
        file,
        `at ${Math.ceil(size / 1e6)} MB, the file is over the limit of ${MOST_BYTES / 1e6} MB.`,
      );
    }
    return toUtf8(readFileSync(file), file, encoding);
  });
}

function tableOf(grid: Grid, options: DataOptions): object {
  const place = `${grid.file}, header on line ${grid.headerLine}`;
  const stray = options.text?.find((name) => !grid.names.map(nameKey).includes(nameKey(name)));
  if (stray !== undefined)
    refuse(place, `--text names no column ${show(stray)}. ${suggest(stray, grid.names)}`);
  return lazyTable(grid.names, place, (index) => readColumn(grid, index, options));
}

export function readJsonFile(file: string): unknown {
  return parseJson(readText("", file).toString(), file);
}

export function readData(file: string, options: DataOptions = {}): object {
  const text = readText("the data file ", file, options.encoding);
  const isJson = /\.json$/i.test(file) || /^\s*(\{|\[\s*\{)/.test(text.toString("utf8", 0, 1000));
  return isJson ? readJson(text.toString(), file) : tableOf(readGrid(text, file, options), options);
}
