// Views of a model's data by column, whether they are an object of columns or an array of row objects.

import { findEntry, isList } from "../values.ts";

type Row = Record<string, unknown>;

/** A file's column of numbers gives its cells as text under this key. Every copy of Carom shares it. */
const TYPED = Symbol.for("carom.typed");

/** The cells as they were typed: `always`, or only if numbers would merge such labels as 1.1 and 1.10. `ifKnown` passes over a column that has never been used as labels. */
export function asTyped(column: unknown, always: boolean, ifKnown = false): string[] | undefined {
  return Object(column)[TYPED]?.(always, ifKnown);
}

export function withTyped<Column>(column: Column, cells: string[]): Column {
  return Object.defineProperty(column, TYPED, { value: () => cells });
}

export function isRecord(value: unknown): value is Row {
  return (
    typeof value === "object" && value !== null && Object.getPrototypeOf(value) === Object.prototype
  );
}

export function isRows(data: unknown): data is Row[] {
  return Array.isArray(data) && data.length > 0 && data.every(isRecord);
}

export function isMissing(cell: unknown): boolean {
  return cell === null || cell === undefined || cell === "" || Number.isNaN(cell);
}

/** Whether a cell is missing or, if it is an array, holds one that is. */
export function hasGap(cell: unknown): boolean {
  return isList(cell) ? !!findEntry(cell, isMissing) : isMissing(cell);
}

export function columnNames(data: unknown): string[] {
  if (isRows(data)) return [...new Set(data.flatMap(Object.keys))];
  return isRecord(data) ? Object.keys(data) : [];
}

export function hasColumn(data: unknown, name: string): boolean {
  if (isRows(data)) return data.some((row) => Object.hasOwn(row, name));
  return isRecord(data) && Object.hasOwn(data, name);
}

/** Undefined if the data lack it, or if it is not an array. */
export function columnOf(data: unknown, name: string): ArrayLike<unknown> | undefined {
  if (!hasColumn(data, name)) return undefined;
  const column = isRows(data) ? data.map((row) => row[name]) : (data as Row)[name];
  return isList(column) ? column : undefined;
}

/** An object whose values are found only when they are asked for, as a table's columns are. */
export function lazyRecord(
  names: () => string[],
  has: (name: string) => boolean,
  read: (name: string) => unknown,
): Row {
  return new Proxy(
    {},
    {
      has: (_, name) => typeof name === "string" && has(name),
      ownKeys: names,
      getOwnPropertyDescriptor: (_, name) =>
        typeof name === "string" && has(name)
          ? { enumerable: true, configurable: true, get: () => read(name) }
          : undefined,
      get: (target, name) => (typeof name === "string" ? read(name) : Reflect.get(target, name)),
    },
  );
}

/** The data with these columns added or replaced. One that is undefined is taken away. */
export function withColumns(
  data: unknown,
  columns: ReadonlyMap<string, ArrayLike<unknown> | undefined>,
): unknown {
  const isKept = (name: string): boolean => !columns.has(name) || !!columns.get(name);
  if (isRows(data)) {
    return data.map((row, k) => {
      const added = [...columns].map(([name, cells]) => [name, cells?.[k]] as const);
      return Object.fromEntries([...Object.entries(row), ...added].filter(([key]) => isKept(key)));
    });
  }
  if (!isRecord(data) || columns.size === 0) return data;
  return lazyRecord(
    () => [...new Set([...Object.keys(data), ...columns.keys()])].filter(isKept),
    (name) => (columns.has(name) ? isKept(name) : Object.hasOwn(data, name)),
    (name) => (columns.has(name) ? columns.get(name) : data[name]),
  );
}

/** The data less these columns. If they have no other, a column of zeros keeps the count of their rows. */
export function withoutColumns(data: unknown, names: string[]): unknown {
  const present = names.filter((name) => hasColumn(data, name));
  const changes = new Map<string, number[] | undefined>(present.map((name) => [name, undefined]));
  if (present.length > 0 && present.length === columnNames(data).length)
    changes.set("", new Array(columnOf(data, present[0])?.length).fill(0));
  return withColumns(data, changes);
}

/**
 * Runs `use` on the data, and gives them back as a plain object of what it read. The other keys keep their
 * places, with null, for a model that picks its columns from a list of them all.
 */
export function asRead<Result>(
  data: unknown,
  use: (view: unknown) => Result,
): { result: Result; data: unknown } {
  if (!isRecord(data)) return { result: use(data), data };
  const read = new Map<string, unknown>();
  const has = (name: string): boolean => Object.hasOwn(data, name);
  const view = lazyRecord(
    () => Object.keys(data),
    has,
    (name) => (has(name) ? read.set(name, data[name]).get(name) : data[name]),
  );
  const result = use(view);
  const unread = Object.keys(data).map((name) => [name, null]);
  return { result, data: Object.fromEntries([...unread, ...read]) };
}
