// One entry of a JSON object, or one column of its records, where R and others write some numbers as text.

import { show } from "@carom/core";
import { type Column, type Conversion, withTyped } from "./column.ts";
import { type Convert, conversionOf, parseInfinite } from "./conversions.ts";
import { isDate } from "./dates.ts";
import { Cells, DATES, NUMBERS } from "./kinds.ts";
import { numbersOrLabels, textWarnings } from "./labels.ts";
import { isNoValue, isNumber } from "./numbers.ts";
import { type DataOptions, isText, refuse } from "./options.ts";

function holds(value: unknown, type: "number" | "string" | "bigint"): boolean {
  if (typeof value !== "object" || value === null) return typeof value === type;
  return (Array.isArray(value) ? value : Object.values(value)).some((entry) => holds(entry, type));
}

function mapped(value: unknown, change: (entry: unknown) => unknown): unknown {
  if (typeof value !== "object" || value === null) return change(value);
  if (Array.isArray(value)) return value.map((entry) => mapped(entry, change));
  return Object.fromEntries(
    Object.entries(value).map(([key, entry]) => [key, mapped(entry, change)]),
  );
}

/** Among numbers, R's jsonlite writes "NA", "NaN", "Inf" and "-Inf". */
function amongNumbers(entry: unknown): unknown {
  if (typeof entry !== "string") return entry;
  return isNoValue(entry) ? null : parseInfinite(entry) || entry;
}

function conversionOfText(
  text: unknown,
  place: string,
  options: DataOptions,
  placeOfRow: (row: number) => string,
): Conversion {
  const flat: unknown[] = [text].flat(Infinity);
  const width = Array.isArray(text) ? flat.length / text.length : 1;
  const isInfinite = (entry: unknown): boolean => !!parseInfinite(`${entry}`);
  const cells = new Cells(
    flat.map((entry) => (isInfinite(entry) ? "0" : `${entry ?? ""}`.trim())),
    (at, fault) => refuse(placeOfRow(Math.floor(at / width)), fault),
  );
  const convert: Convert = (kind) => {
    const given = kind.flag === DATES.flag ? options.dateOrder : options.decimal;
    const hasCommas = cells.all.some((cell) => cell.includes(","));
    type Style = (typeof kind.styles)[0];
    return cells.convert(kind, given as Style, () =>
      kind.flag === DATES.flag || hasCommas ? undefined : ("point" as Style),
    );
  };
  // Digits in quotes are often labels, so a formula keeps them as a factor unless some have fractions.
  const isWhole = cells.all.every((cell) => !/[.,]/.test(cell));
  const { kind, read }: Conversion = cells.isMostly(isNumber)
    ? {
        kind: isWhole && !holds(text, "number") ? "either" : "quantity",
        read: () => ({ values: convert(NUMBERS) }),
      }
    : cells.isMostly(isDate)
      ? { kind: "quantity", read: () => ({ values: convert(DATES) }) }
      : conversionOf(cells, flat, convert, place);
  return {
    kind,
    read() {
      const column = read();
      let at = 0;
      const values = mapped(text, (entry) => {
        const value = (column.values as unknown[])[at++];
        return isInfinite(entry) ? parseInfinite(`${entry}`) : value;
      });
      if (Array.isArray(values))
        withTyped(values, () => flat.map((entry) => (entry === null ? null : `${entry}`)));
      return { ...column, values };
    },
  };
}

/** A whole number too long for a double comes as a bigint. */
export function readEntry(
  given: unknown,
  name: string,
  file: string,
  options: DataOptions,
  placeOfRow: (row: number) => string,
): Column {
  const place = `${file}, ${show(name)}`;
  if (isText(name, options))
    return { values: mapped(given, (entry) => (entry === null ? null : `${entry}`)) };
  const isNumeric = Array.isArray(given) && holds(given, "number");
  const exact = isNumeric && holds(given, "string") ? mapped(given, amongNumbers) : given;
  const hasLong = holds(exact, "bigint");
  const values = hasLong
    ? mapped(exact, (entry) => (typeof entry === "bigint" ? Number(entry) : entry))
    : exact;
  if (!holds(values, "string")) {
    return hasLong && Array.isArray(values) && !values.some(Array.isArray)
      ? numbersOrLabels(values, () => (exact as unknown[]).map(String), place)
      : { values };
  }
  const isList =
    Array.isArray(values) &&
    values.flat(Infinity).every((entry) => !entry || typeof entry !== "object");
  if (!isList && typeof values !== "string") return { values };
  const converted = conversionOfText(values, place, options, placeOfRow);
  return { values, converted, warnings: () => (isList ? textWarnings(values, place) : []) };
}
