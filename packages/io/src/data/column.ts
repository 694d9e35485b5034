// A column as it is read from any kind of file.

import type { Warning } from "@carom/core";

export interface Column {
  /** A missing value is null. */
  values: unknown;
  /** Whether its ones and zeros were written as TRUE and FALSE. */
  isLogical?: boolean;
  /** Other values, for a model that can't use these: numbers, where these are text such as "$12.50". */
  converted?: Conversion;
  /** The reasons to doubt how it was read. Some arise only once it has been used as labels. */
  warnings?(): Warning[];
}

export interface Conversion {
  /** Whether the values are meant as quantities, are words or times that may be labels, or are only text. */
  kind: "quantity" | "either" | "text";
  /** Throws, with the place of a cell, if the cells have no one meaning as numbers. */
  read(): Column;
}

/** The key of a method on an array of numbers from a file, which `groups` calls for the cells as they were typed. */
const TYPED = Symbol.for("carom.typed");

/**
 * Unless it is called with `always`, it gives the cells only if the numbers would merge labels. With `ifKnown` it does
 * not look, unless the column has been used as labels before.
 */
type Typed = (always: boolean, ifKnown?: boolean) => unknown[] | undefined;

export function withTyped<Values extends unknown[]>(values: Values, typed: Typed): Values {
  return Object.defineProperty(values, TYPED, { value: typed, configurable: true });
}

export function keptRows(column: Column, rows: number[]): Column {
  const cut = (cells: unknown[]): unknown[] => rows.map((row) => cells[row]);
  const values = cut(column.values as unknown[]);
  const typed: Typed | undefined = Reflect.get(column.values as unknown[], TYPED);
  if (typed) {
    withTyped(values, (always, ifKnown) => {
      const cells = typed(always, ifKnown);
      return cells && cut(cells);
    });
  }
  return { ...column, values };
}
