// Reads a data file into what a model is given.

import { closeSync, openSync, readFileSync, readSync, statSync } from "node:fs";
import { show, suggest } from "@carom/core";
import { attempt } from "../file-error.ts";
import { isZip, startOfUtf8, toUtf8 } from "./decode.ts";
import { readDelimited } from "./delimited.ts";
import { type Grid, placeOfLine } from "./grid.ts";
import { findSecondHeader, ROWS_EXAMINED, type Row } from "./header.ts";
import { Interpreter } from "./interpret.ts";
import { parseJson, readJson } from "./json.ts";
import { checkOptions, type DataOptions, nameKey, refuse } from "./options.ts";
import { type Bytes, scanDelimited } from "./scan.ts";
import { lazyTable } from "./table.ts";
import { settleTotals } from "./totals.ts";
import { readWorkbook } from "./workbook.ts";

/** Just under the longest string that Node can hold. */
const MOST_BYTES = 500e6;
/** The plain reader takes a file up to this size, and this much of a larger one. */
const SMALL_BYTES = 2 ** 17;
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

function formatOf(text: Buffer, file: string): "json" | "dump" | "markup" | "delimited" {
  const top = text.toString("utf8", 0, 1000);
  if (/\.(jsonl?|ndjson)$/i.test(file) || /^\s*(\{|\[\s*\{)/.test(top)) return "json";
  if (/^\s*<(!doctype|\?xml|html|table)\b/i.test(top)) return "markup";
  return R_DUMP.test(top) ? "dump" : "delimited";
}

/** The grid of a large delimited file in UTF-8, which is never whole in memory. Undefined for any other. */
function scanFile(file: string, options: DataOptions): Grid | undefined {
  const stats = statSync(file);
  const isLarge = stats.isFile() && stats.size > SMALL_BYTES && stats.size <= MOST_BYTES;
  if (!isLarge || options.sheet !== undefined) return undefined;
  const descriptor = openSync(file, "r");
  try {
    const top = Buffer.alloc(1000);
    readSync(descriptor, top);
    const start = startOfUtf8(top, options.encoding);
    if (start === undefined || formatOf(top.subarray(start), file) !== "delimited")
      return undefined;
    const read: Bytes["read"] = (into, position) =>
      readSync(descriptor, into, 0, into.length, start + position);
    return scanDelimited({ size: stats.size - start, read }, file, options, SMALL_BYTES);
  } finally {
    closeSync(descriptor);
  }
}

export async function readData(file: string, options: DataOptions = {}): Promise<object> {
  checkOptions(options);
  const scanned = attempt(`read the data file ${file}`, () => scanFile(file, options));
  if (scanned) return tableOf(scanned, options);
  const bytes = readBytes("the data file ", file);
  if (isZip(bytes)) return tableOf(await readWorkbook(bytes, file, options), options);
  if (options.sheet !== undefined) refuse(file, "--sheet is for a workbook, and this is not one.");
  const text = toUtf8(bytes, file, options.encoding);
  const format = formatOf(text, file);
  if (format === "json") return readJson(text.toString(), file, options);
  if (format === "markup")
    refuse(file, "this is HTML or XML. Open it in a spreadsheet, and save it as CSV or as .xlsx.");
  if (format === "dump")
    refuse(
      file,
      R_DUMP_ADVICE.replace("FILE", () => JSON.stringify(file)),
    );
  const read: Bytes["read"] = (into, position) => text.copy(into, 0, position);
  const isLarge = text.length > SMALL_BYTES;
  const grid = isLarge && scanDelimited({ size: text.length, read }, file, options, SMALL_BYTES);
  return tableOf(grid || readDelimited(text, file, options), options);
}
