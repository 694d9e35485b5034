// The columns that a formula reads, from a table, an object of columns or an array of rows.

import { CaromError, listed, show, suggest, type Warning } from "@carom/core";
import { isMissing } from "@carom/model";
import type { Span } from "../notation/expression.ts";
import type { Source } from "../notation/source.ts";

export type Cell = number | string | boolean;

export interface Frame {
  /** They may be the user's own arrays, and must not be changed. */
  columns: Map<string, Cell[]>;
  /** For each row, its place in the data that were given, from 0. */
  rows: number[];
}

export interface Table {
  names(): string[];
  has(name: string): boolean;
  column(name: string): unknown;
}

function refuse(message: string): never {
  throw new CaromError("invalid-data", message);
}

export function tableOf(data: unknown): Table {
  const wanted = "A formula needs data: a table, an object of columns or an array of row objects";
  if (typeof data !== "object" || data === null || data instanceof Promise)
    return refuse(`${wanted}, not ${data instanceof Promise ? "a promise" : show(data)}.`);
  if (!Array.isArray(data)) {
    return {
      names: () => Object.keys(data),
      has: (name) => Object.hasOwn(data, name),
      column: (name) => Reflect.get(data, name),
    };
  }
  if (data.length === 0) refuse("The data have no rows.");
  const bad = data.findIndex((row) => typeof row !== "object" || !row || Array.isArray(row));
  if (bad >= 0) refuse(`${wanted}, but row ${bad + 1} is ${show(data[bad])}.`);
  return {
    names: () => [...new Set(data.flatMap(Object.keys))],
    has: (name) => data.some((row) => Object.hasOwn(row, name)),
    column: (name) => data.map((row) => (Object.hasOwn(row, name) ? row[name] : undefined)),
  };
}

export function checkColumn(source: Source, table: Table, node: Span & { name: string }): void {
  if (table.has(node.name)) return;
  const advice = suggest(node.name, table.names());
  source.refuse(node, `there is no column ${show(node.name)}. ${advice}`, "invalid-data");
}

/** The usual column, told in one quick pass. */
export function areFinite(cells: unknown[]): cells is number[] {
  for (let row = 0; row < cells.length; row++) if (!Number.isFinite(cells[row])) return false;
  return true;
}

/** Its cells are all of one kind, or missing. */
function cellsOf(table: Table, name: string): unknown[] {
  const given = table.column(name);
  if (!Array.isArray(given) && !ArrayBuffer.isView(given))
    refuse(`The column ${show(name)} must be an array, not ${show(given)}.`);
  const cells: unknown[] = Array.isArray(given) ? given : Array.from(given as Float64Array);
  if (areFinite(cells)) return cells;
  const first = cells.findIndex((cell) => !isMissing(cell));
  const kind = typeof cells[first];
  if (first >= 0 && kind !== "number" && kind !== "string" && kind !== "boolean") {
    refuse(
      `The column ${show(name)} must hold numbers, text, or true and false, but row ${first + 1} is ${show(cells[first])}.`,
    );
  }
  const other = cells.findIndex((cell) => typeof cell !== kind && !isMissing(cell));
  if (other >= 0) {
    refuse(
      `The column ${show(name)} mixes kinds of value: row ${first + 1} is ${show(cells[first])}, ` +
        `and row ${other + 1} is ${show(cells[other])}. Write a missing value as null.`,
    );
  }
  return cells;
}

/** Leaves out each row that lacks a value in one of these columns, and says so. */
export function frameOf(table: Table, names: string[]): { frame: Frame; warnings: Warning[] } {
  const all = names.map((name) => cellsOf(table, name));
  const count = all[0].length;
  const uneven = all.findIndex(({ length }) => length !== count);
  if (uneven >= 0) {
    refuse(
      `The column ${show(names[0])} has ${count} rows, but ${show(names[uneven])} has ${all[uneven].length}.`,
    );
  }
  if (count === 0) refuse("The data have no rows.");
  const gapped = all.filter((cells) => !areFinite(cells) && cells.findIndex(isMissing) >= 0);
  const every = new Array<number>(count);
  for (let row = 0; row < count; row++) every[row] = row;
  const rows = gapped.reduce<number[]>(
    (left, cells) => left.filter((row) => !isMissing(cells[row])),
    every,
  );
  const where = listed(gapped.map((cells) => show(names[all.indexOf(cells)])));
  if (rows.length === 0) refuse(`Every row lacks a value in one of the columns ${where}.`);
  const kept = (cells: unknown[]): Cell[] =>
    (rows.length < count ? rows.map((row) => cells[row]) : cells) as Cell[];
  const message = `${count - rows.length} of ${count} rows were dropped for a missing value in ${where}.`;
  return {
    frame: { columns: new Map(names.map((name, k) => [name, kept(all[k])])), rows },
    warnings: rows.length < count ? [{ code: "rows-dropped", message }] : [],
  };
}
