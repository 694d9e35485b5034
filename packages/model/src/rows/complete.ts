// Leaves out the rows that lack a value which the model uses. Only running the model shows which those are, so it
// starts again whenever it comes upon another column with gaps.

import { CaromError, listed, show, type Warning } from "@carom/core";
import { isList } from "../values.ts";
import { columnOf, hasGap, isRecord, isRows, lazyRecord } from "./columns.ts";

export interface Used<Result> {
  result: Result;
  /** What `result` was made from. */
  data: unknown;
  /** If any rows were dropped: for each of the others, its place in the data that were given, from 0. */
  rows?: number[];
  warnings: Warning[];
}

function picked(column: ArrayLike<unknown>, rows: number[]): unknown {
  const cells = rows.map((row) => column[row]);
  return Array.isArray(column) ? cells : Reflect.construct(column.constructor, [cells]);
}

/** Every array of `count` entries is taken to be a column, and `N` or `n` to count the rows, as in data for Stan. */
function keeping(data: unknown, rows: number[], count: number): unknown {
  if (!isRecord(data)) return picked(data as unknown[], rows);
  const entries = Object.entries(data).map(([name, value]) => {
    if (isList(value) && value.length === count) return [name, picked(value, rows)];
    return [name, value === count && /^n$/i.test(name) ? rows.length : value];
  });
  return Object.fromEntries(entries);
}

/** A view that calls `onGap` when a missing value is read. */
function guarded(data: unknown, onGap: (name: string) => void): unknown {
  const guard = (record: Record<string, unknown>, isGap: (value: unknown) => boolean): unknown =>
    lazyRecord(
      () => Object.keys(record),
      (name) => Object.hasOwn(record, name),
      (name) => {
        if (isGap(record[name])) onGap(name);
        return record[name];
      },
    );
  if (isRows(data)) return data.map((row) => guard(row, hasGap));
  // A model may read a column once for each of its rows.
  const whole = new WeakSet<object>();
  const isGapped = (value: unknown): boolean => {
    if (!isList(value) || whole.has(value)) return false;
    return hasGap(value) || !whole.add(value);
  };
  return isRecord(data) ? guard(data, isGapped) : data;
}

function completeRows(data: unknown, gapped: string[]): { rows: number[]; count: number } {
  const columns = gapped.map((name) => columnOf(data, name) as ArrayLike<unknown>);
  const count = columns[0].length;
  const uneven = columns.findIndex(({ length }) => length !== count);
  if (uneven >= 0) {
    throw new CaromError(
      "invalid-data",
      `${show(gapped[0])} and ${show(gapped[uneven])} both have missing values, but have ${count} and ` +
        `${columns[uneven].length} entries. Rows can be dropped only from arrays of one length.`,
    );
  }
  const rows = Array.from({ length: count }, (_, row) => row).filter((row) =>
    columns.every((column) => !hasGap(column[row])),
  );
  if (rows.length > 0) return { rows, count };
  throw new CaromError("invalid-data", `Every row lacks a value in ${listed(gapped.map(show))}.`);
}

function dropped(rows: number[], count: number, gapped: string[]): Warning {
  const lost = count - rows.length;
  const message = `${lost} of ${count} rows ${lost === 1 ? "was" : "were"} dropped for a missing value in ${listed(gapped.map(show))}.`;
  return { code: "rows-dropped", message };
}

/** Which of these columns have missing values, and the rows that have none. Undefined if that is every row. */
export function gapsIn(
  data: unknown,
  names: string[],
): { columns: string[]; rows: number[]; warnings: Warning[] } | undefined {
  const columns = names.filter((name) => hasGap(columnOf(data, name) ?? 0));
  if (columns.length === 0) return undefined;
  const { rows, count } = completeRows(data, columns);
  return { columns, rows, warnings: [dropped(rows, count, columns)] };
}

export function onCompleteRows<Result>(
  given: unknown,
  use: (data: unknown) => Result,
): Used<Result> {
  const gapped: string[] = [];
  let used: Omit<Used<Result>, "result"> = { data: given, warnings: [] };
  for (;;) {
    let found: string | undefined;
    const view = guarded(used.data, (name) => {
      // A key that no row has is a slip, or an optional column, and is for the model to meet.
      if (!columnOf(given, name)) return;
      found ??= name;
      throw new CaromError("invalid-data", `${show(name)} has a missing value.`);
    });
    try {
      const result = use(view);
      if (found === undefined) return { ...used, result };
    } catch (thrown) {
      if (found === undefined) throw thrown;
    }
    gapped.push(found);
    const { rows, count } = completeRows(given, gapped);
    used = {
      data: keeping(given, rows, count),
      rows,
      warnings: [dropped(rows, count, gapped)],
    };
  }
}
