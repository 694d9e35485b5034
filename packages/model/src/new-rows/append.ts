// Joins the rows of two sets of data. Nothing says which arrays are rows, so it offers each likely way.

import { asTyped, isRecord, withTyped } from "../rows/columns.ts";
import { isList } from "../values.ts";

/** Makes the joined data with the rows of `first` first. All that is not rows comes from `rest`. */
export type Join = (first: unknown, second: unknown, rest: unknown) => unknown;

type Lists = [ArrayLike<unknown>, ArrayLike<unknown>];

function isSame(a: unknown, b: unknown): boolean {
  if (isList(a) && isList(b))
    return (
      a === b ||
      (a.length === b.length && Array.prototype.every.call(a, (entry, i) => isSame(entry, b[i])))
    );
  if (isRecord(a) && isRecord(b) && a !== b)
    return Object.keys({ ...a, ...b }).every((key) => isSame(a[key], b[key]));
  return Object.is(a, b);
}

/** The outermost arrays that stand at the same place in both. */
function pairedLists(a: unknown, b: unknown): Lists[] {
  if (isList(a) && isList(b)) return [[a, b]];
  if (!isRecord(a) || !isRecord(b)) return [];
  return Object.keys(a).flatMap((key) => pairedLists(a[key], b[key]));
}

function concatenated(a: ArrayLike<unknown>, b: ArrayLike<unknown>): unknown {
  const all = [...Array.from(a), ...Array.from(b)];
  if (!Array.isArray(a)) return Reflect.construct(a.constructor, [all]);
  if (!asTyped(a, false)) return all;
  return withTyped(
    all,
    [a, b].flatMap((each) => asTyped(each, true) ?? Array.from(each, String)),
  );
}

function joiner(
  isRows: (...lists: Lists) => boolean,
  isCount: (a: number, b: number) => boolean,
): Join {
  const join: Join = (first, second, rest) => {
    if (isList(first) && isList(second) && isRows(first, second))
      return concatenated(first, second);
    if (typeof first === "number" && typeof second === "number" && isCount(first, second))
      return first + second;
    if (!isRecord(first) || !isRecord(second) || !isRecord(rest)) return rest;
    return Object.fromEntries(
      Object.keys(rest).map((key) => [key, join(first[key], second[key], rest[key])]),
    );
  };
  return join;
}

/**
 * Rows are the arrays whose length has changed, and a number that has changed with them counts them.
 * With as many new rows as old, an array or a number that has not changed may be one too, or may not.
 */
export function waysToJoin(fitted: unknown, fresh: unknown): Join[] {
  const changed = pairedLists(fitted, fresh).filter(([a, b]) => !isSame(a, b));
  const resized = changed.filter(([a, b]) => a.length !== b.length);
  if (resized.length > 0) {
    const isCount = (a: number, b: number): boolean =>
      resized.some(
        ([{ length: n }, { length: m }]) => (a === n && b === m) || (a === m && b === n),
      );
    return [joiner((a, b) => a.length !== b.length, isCount)];
  }
  if (changed.length === 0) return [];
  const n = Math.max(...changed.map(([{ length }]) => length));
  const rules = [
    (a: Lists[0]) => a.length === n,
    (a: Lists[0], b: Lists[1]) => a.length === n && !isSame(a, b),
  ];
  return rules.flatMap((isRows) => [
    joiner(isRows, (a, b) => a === n && b === n),
    joiner(isRows, () => false),
  ]);
}
