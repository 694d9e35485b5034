// Reads a data file into what a model is given.

import { readFileSync, statSync } from "node:fs";
import { show, suggest } from "@carom/core";
import { attempt } from "../file-error.ts";
import { isZip, toUtf8 } from "./decode.ts";
import { readDelimited } from "./delimited.ts";
import { type Grid, placeOfLine } from "./grid.ts";
import { findSecondHeader, ROWS_EXAMINED, type Row } from "./header.ts";
import { Interpreter } from "./interpret.ts";
import { parseJson, readJson } from "./json.ts";
import { checkOptions, type DataOptions, nameKey, refuse } from "./options.ts";
import { lazyTable } from "./table.ts";
import { settleTotals } from "./totals.ts";
import { readWorkbook } from "./workbook.ts";

/** Just under the longest string that Node can hold. */
const MOST_BYTES = 500e6;
const R_DUMP = /^\s*(#.*[\r\n]\s*)*["`']?[A-Za-z.][\w.]*["`']?\s*<-/;
const R_DUMP_ADVICE =
  "this is an R dump, which Carom does not read. To make JSON of it, run in R: " +
  'e <- new.env(); sys.source(FILE, e); jsonlite::write_json(as.list(e), "data.json", auto_unbox = TRUE, digits = NA)';

function readBytes(role: string, file: string): Buffer {
  return attempt(`read ${role}${file}`, () => {
    const { size } = statSync(file);
    if (size > MOST_BYTES) {
      refuse(
        file,
        `at ${Math.ceil(size / 1e6)} MB, the file is over the limit of ${MOST_BYTES / 1e6} MB.`,
      );
    }
    return readFileSync(file);
  });
}

export function tableOf(whole: Grid, options: DataOptions): object {
  const { file, unit, names, headerLine } = whole;
  const place = `${file}, header on ${unit} ${headerLine}`;
  const stray = options.text?.find((name) => !names.map(nameKey).includes(nameKey(name)));
  if (stray !== undefined)
    refuse(place, `--text names no column ${show(stray)}. ${suggest(stray, names)}`);

  const top: Row[] = Array.from({ length: Math.min(whole.rowCount, ROWS_EXAMINED) }, (_, row) => ({
    cells: whole.row(row),
    line: whole.line(row),
  }));
  const second = options.skip === undefined ? findSecondHeader(top) : undefined;
  if (second) {
    refuse(
      placeOfLine(whole, second),
      `this looks like a header, and so does ${unit} ${headerLine}. ` +
        `If the table begins here, use --skip ${second - 1}. Otherwise use --skip ${headerLine - 1}.`,
    );
  }
  const hint = (name: string): string | undefined => {
    const line = top.find(({ cells }) => cells.map(nameKey).includes(nameKey(name)))?.line;
    if (line) return `If the header is on ${unit} ${line}, use --skip ${line - 1}.`;
    const isJoined = names.length === 1 && nameKey(names[0]).split(" ").includes(nameKey(name));
    return isJoined
      ? `The only one is ${show(names[0])}. If spaces part the columns, use --delimiter space.`
      : undefined;
  };
  const interpreter = new Interpreter(settleTotals(whole, options.totals), options);
  return lazyTable({
    names,
    place,
    hint,
    read: (index) => interpreter.column(index),
    refuseGap: (index, row) => interpreter.refuseGap(index, row),
  });
}

export function readJsonFile(file: string): unknown {
  return parseJson(toUtf8(readBytes("", file), file).toString(), file);
}

export async function readData(file: string, options: DataOptions = {}): Promise<object> {
  checkOptions(options);
  const bytes = readBytes("the data file ", file);
  if (isZip(bytes)) return tableOf(await readWorkbook(bytes, file, options), options);
  if (options.sheet !== undefined) refuse(file, "--sheet is for a workbook, and this is not one.");
  const text = toUtf8(bytes, file, options.encoding);
  const top = text.toString("utf8", 0, 1000);
  if (/\.(jsonl?|ndjson)$/i.test(file) || /^\s*(\{|\[\s*\{)/.test(top))
    return readJson(text.toString(), file, options);
  if (R_DUMP.test(top))
    refuse(
      file,
      R_DUMP_ADVICE.replace("FILE", () => JSON.stringify(file)),
    );
  return tableOf(readDelimited(text, file, options), options);
}
