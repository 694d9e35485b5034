// Text that stands for numbers, such as "$12.50" or "yes". It is converted only for a model that needs numbers.

import { show } from "@carom/core";
import { isAmount, splitAmount } from "./amounts.ts";
import { type Column, type Conversion, withTyped } from "./column.ts";
import { hasShortYear, isDate, withCentury } from "./dates.ts";
import { AMOUNTS, type Cells, DATES, type Kind } from "./kinds.ts";
import { isNoValue, isNumber } from "./numbers.ts";

/** Converts the cells, in the style that the options or the rest of the file give. */
export type Convert = <Style extends string>(kind: Kind<Style>) => (number | null)[];

const YES = /^(yes|y|t|true|ja|oui|s[ií]|wahr|vrai|verdadero)$/i;
const NO = /^(no|n|f|false|nein|nee|non|falsch|faux|falso)$/i;
const INFINITE = /^[+-]?inf(inity)?$/i;

/** Text that has more than one meaning as a number, and what to do about it. */
const UNSETTLED: [RegExp, string][] = [
  [
    /^[<>≤≥]=?\s*[-\d.]/,
    "It is a limit, not a measurement. Give the limit a column of its own, and model the censoring.",
  ],
  [
    /^\d+:\d\d(:\d\d(\.\d+)?)? ?([ap]m)?$/i,
    "It could be a time of day or a duration. Write it as a number in one unit, such as hours.",
  ],
  [
    /^(\d{4}[-/]\d\d?|\d\d?[-/]\d{4}|\d{4}[- ]?[QW]\d\d?|[a-z]{3}[- ]\d{2,4})$/i,
    "It is a period, not a day. Number the periods, or write full dates such as 2024-01-01.",
  ],
  [
    /^\d\d?\.? (de )?\p{L}+\.? (de )?\d{4}$|^\d{4} ?[年년]|^\d+\. \d+\. \d+\.?$/u,
    "If it is a date, write it as 2024-01-31.",
  ],
  [/^-?\d[\d.,]* ?[\p{L}°][\p{L}/²³]*$/u, "If it has a unit, put the unit in the header."],
];

export function parseAnswer(cell: string): number {
  if (YES.test(cell)) return 1;
  return NO.test(cell) ? 0 : Number.NaN;
}

export function parseInfinite(cell: string): number {
  if (!INFINITE.test(cell)) return Number.NaN;
  return cell.startsWith("-") ? -Infinity : Infinity;
}

function readAmounts(cells: Cells, convert: Convert): Column {
  const model = cells.all.find(isAmount) ?? "";
  const { unit } = splitAmount(model);
  // Beside 12%, a bare 5 could be 5% or 500%. Beside $12 it can only be $5.
  const isOther = (other: string): boolean => other !== unit && (other !== "" || unit === "%");
  cells.check(
    (cell) => !isNoValue(cell) && cell !== "0" && isOther(splitAmount(cell).unit),
    (cell) => `${show(cell)} is not in the same unit as ${show(model)}. Write them in one unit.`,
  );
  return { values: convert(AMOUNTS) };
}

function readShortDates(cells: Cells, convert: Convert, place: string): Column {
  cells.check(
    (cell) => hasShortYear(cell) && withCentury(cell) === cell,
    (cell) => `the century of ${show(cell)} is not known. Write the years with four digits.`,
  );
  const message = `${place}: two-digit years were read as 1969 to 2029. Write four digits if any is outside that range.`;
  return { values: convert(DATES), warnings: () => [{ code: "two-digit-years", message }] };
}

function refuseText(cells: Cells): never {
  const row = Math.max(
    0,
    cells.all.findIndex((cell) => !isNoValue(cell) && !isNumber(cell)),
  );
  const advice =
    UNSETTLED.find(([form]) => form.test(cells.all[row]))?.[1] ??
    "To turn labels into indices, use groups(column).";
  return cells.refuse(
    row,
    `the model needs a number, but found ${show(cells.all[row])}. ${advice}`,
  );
}

/** `text` is what the model gets otherwise, and what `groups` sees in either case. */
export function conversionOf(
  cells: Cells,
  text: unknown[],
  convert: Convert,
  place: string,
): Conversion {
  const offer = (kind: Conversion["kind"], read: () => Column): Conversion => ({
    kind,
    read() {
      const column = read();
      withTyped(column.values as unknown[], () => text);
      return column;
    },
  });
  const isLimit = (cell: string): boolean => UNSETTLED[0][0].test(cell);
  if (cells.isMostly(isAmount)) return offer("quantity", () => readAmounts(cells, convert));
  if (cells.isMostly((cell) => hasShortYear(cell) || isDate(cell)))
    return offer("quantity", () => readShortDates(cells, convert, place));
  if (
    cells.isMostly((cell) => parseAnswer(cell) >= 0) &&
    !cells.all.some((cell) => /^m$/i.test(cell))
  ) {
    return offer("either", () => ({
      values: cells.complete(cells.all.map(parseAnswer), "yes or no"),
    }));
  }
  const isMeasured =
    cells.all.some(isLimit) &&
    cells.all.some(isNumber) &&
    cells.isMostly((cell) => isLimit(cell) || isNumber(cell));
  return { kind: isMeasured ? "quantity" : "text", read: () => refuseText(cells) };
}
