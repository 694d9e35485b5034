// JSON data: an object as it stands, or records, JSON Lines and pandas' columns as a table.

import { messageOf, show } from "@carom/core";
import type { Column } from "./column.ts";
import { ENCODING_ADVICE, UNDECODED } from "./decode.ts";
import { gapAdvice } from "./interpret.ts";
import { readEntry } from "./json-entry.ts";
import { type DataOptions, refuse } from "./options.ts";
import { lazyObject, lazyTable } from "./table.ts";

const LINE_END = /\r\n|\n|\r/;

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** A string, or a whole number too long for a double to hold. */
const STRING_OR_LONG = /"[^"\\]*(?:\\.[^"\\]*)*"|(?<![\d.eE+-])-?\d{16,}(?![\d.eE])/g;

/** Python and Stan write NaN and Infinity, which JSON lacks. NaN is a missing value. */
function withoutBareWords(text: string): string {
  if (!/NaN|Infinity/.test(text)) return text;
  return text.replace(/"[^"\\]*(?:\\.[^"\\]*)*"|\b(?:NaN|Infinity)\b/g, (found) =>
    found === "NaN" ? "null" : found === "Infinity" ? "1e999999" : found,
  );
}

/** Long ids would merge as doubles, so each is parsed as a bigint. */
function parseExactly(given: string): unknown {
  const text = withoutBareWords(given);
  const parsed: unknown = JSON.parse(text);
  if (!/[[,:\s]-?\d{16,}[\s,\]}]/.test(text)) return parsed;
  const marked = text.replace(STRING_OR_LONG, (found) =>
    found[0] === '"' ? found : `{"\\u0000": "${found}"}`,
  );
  return JSON.parse(marked, (_, value) => (value?.["\0"] ? BigInt(value["\0"]) : value));
}

export function parseJson(
  text: string,
  file: string,
  parse: (text: string) => unknown = JSON.parse,
  firstLine = 1,
): unknown {
  const placeOf = (at: number): string =>
    `${file}, line ${firstLine - 1 + text.slice(0, at).split(LINE_END).length}`;
  if (text.trim() === "") refuse(file, "the file is empty.");
  if (text.includes(UNDECODED)) refuse(placeOf(text.indexOf(UNDECODED)), ENCODING_ADVICE);
  try {
    return parse(text.normalize());
  } catch (error) {
    const reason = messageOf(error).replace(/\s+/g, " ");
    const position = /at position (\d+)/.exec(reason);
    return refuse(
      position || firstLine > 1 ? placeOf(Number(position?.[1] ?? 0)) : file,
      `this is not valid JSON, which has no comments or trailing commas (${reason}).`,
    );
  }
}

function tableOf(
  columns: [name: string, cells: () => unknown[]][],
  file: string,
  options: DataOptions,
  placeOfRow = (row: number): string => `${file}, row ${row + 1}`,
): object {
  const placeOf = (index: number, row: number): string =>
    `${placeOfRow(row)}, column ${show(columns[index][0])}`;
  const read = (index: number): Column => {
    const [name, cellsOf] = columns[index];
    const cells = cellsOf();
    const isLogical = cells.every((cell) => typeof cell === "boolean" || cell === null);
    const values = cells.map((cell) => (typeof cell === "boolean" ? Number(cell) : cell));
    return { ...readEntry(values, name, file, options, (row) => placeOf(index, row)), isLogical };
  };
  const refuseGap = (index: number, row: number): never => {
    const gapsIn = (k: number): number =>
      (read(k).values as unknown[]).filter((value) => value === null).length;
    const advice = gapAdvice(columns.map(([name], k) => [name, gapsIn(k)]));
    return refuse(placeOf(index, row), `the value is missing. ${advice}`);
  };
  return lazyTable({ names: columns.map(([name]) => name), place: file, read, refuseGap });
}

function columnsOf(records: unknown, file: string): Parameters<typeof tableOf>[0] {
  if (!Array.isArray(records) || records.length === 0 || !records.every(isRecord))
    refuse(
      file,
      'expected an object, such as {"y": [1, 2]}, or an array of objects, one to a row.',
    );
  const names = new Set<string>();
  for (const record of records) for (const name of Object.keys(record)) names.add(name);
  return [...names].map((name) => [
    name,
    () => records.map((record) => (Object.hasOwn(record, name) ? record[name] : null)),
  ]);
}

/** The keys of every entry, if all are objects with the same keys, as pandas writes columns. */
function sharedIndex(parsed: Record<string, unknown>): string[] | undefined {
  const entries = Object.values(parsed);
  if (entries.length === 0 || !entries.every(isRecord)) return undefined;
  const index = Object.keys(entries[0]);
  const isShared = entries.every((entry) => `${Object.keys(entry)}` === `${index}`);
  return isShared && index.length > 0 ? index : undefined;
}

/** The columns of what pandas writes with orient="split" or orient="table". */
function wrappedColumns({ columns, schema, data }: Record<string, unknown>, file: string): object {
  if (!Array.isArray(data) || data.length === 0) return {};
  if (isRecord(schema) && data.every(isRecord))
    return Object.fromEntries(columnsOf(data, file).map(([name, cells]) => [name, cells()]));
  if (!Array.isArray(columns) || !data.every((row) => row?.length === columns.length)) return {};
  return Object.fromEntries(columns.map((name, k) => [name, data.map((row) => row[k])]));
}

function objectOf(given: Record<string, unknown>, file: string, options: DataOptions): object {
  const parsed: Record<string, unknown> = { ...wrappedColumns(given, file), ...given };
  const names = Object.keys(parsed);
  const index = sharedIndex(parsed);
  const cellsOf = (name: string): unknown[] => Object.values(parsed[name] as object);
  if (index?.every((key, row) => key === `${row}`))
    return tableOf(
      names.map((name) => [name, () => cellsOf(name)]),
      file,
      options,
    );
  const entryOf = (name: string, value: unknown): Column =>
    readEntry(value, name, file, options, (row) =>
      Array.isArray(value) ? `${file}, ${show(name)}, row ${row + 1}` : `${file}, ${show(name)}`,
    );
  const read = (k: number): Column => {
    const name = names[k];
    const column = entryOf(name, parsed[name]);
    // With other keys, each entry may as well be a table for the model to look things up in.
    return index
      ? { ...column, converted: { kind: "quantity", read: () => entryOf(name, cellsOf(name)) } }
      : column;
  };
  return lazyObject({ names, read });
}

export function readJson(text: string, file: string, options: DataOptions): object {
  const isLines = /\.(jsonl|ndjson)$/i.test(file) || /^\s*\{.*\}[ \t]*[\r\n]\s*\{/.test(text);
  if (isLines && !/^\s*\[/.test(text)) {
    const lines = [...text.split(LINE_END).entries()].filter(([, line]) => line.trim() !== "");
    const records = lines.map(([k, line]) => parseJson(line, file, parseExactly, k + 1));
    return tableOf(
      columnsOf(records, file),
      file,
      options,
      (row) => `${file}, line ${lines[row][0] + 1}`,
    );
  }
  const parsed = parseJson(text, file, parseExactly);
  return isRecord(parsed)
    ? objectOf(parsed, file, options)
    : tableOf(columnsOf(parsed, file), file, options);
}
