// Numbers with a currency's sign or a per cent sign.

import { type DecimalMark, isNumber, parseNumber } from "./numbers.ts";

const UNIT = String.raw`[A-Z]{0,2}\p{Sc}|USD|EUR|GBP|CHF|JPY|kr\.?|zł|Kč`;
const BEFORE = new RegExp(String.raw`^([-−+]?)(${UNIT})\s*(.+)$`, "u");
const AFTER = new RegExp(String.raw`^(.+?)\s*(${UNIT}|%|％)$`, "u");

/** The cell's number and its unit, which is empty if it has none. Accounts put a loss in brackets. */
export function splitAmount(cell: string): { digits: string; unit: string } {
  if (/^-?[\d.,]+$/.test(cell)) return { digits: cell, unit: "" };
  const [, loss] = /^\((.*)\)$/.exec(cell) ?? [];
  const before = BEFORE.exec(loss ?? cell);
  const after = AFTER.exec(loss ?? cell);
  const sign = loss ? "-" : "";
  if (before) return { digits: sign + before[1] + before[3], unit: before[2] };
  return after
    ? { digits: sign + after[1], unit: after[2].normalize("NFKC") }
    : { digits: cell, unit: "" };
}

export function isAmount(cell: string): boolean {
  const { digits, unit } = splitAmount(cell);
  return unit !== "" && isNumber(digits);
}

/** 12% is 0.12, as it is in a spreadsheet. */
export function parseAmount(cell: string, mark: DecimalMark): number {
  const { digits, unit } = splitAmount(cell);
  const value = parseNumber(digits, mark);
  return unit === "%" ? Number((value / 100).toPrecision(15)) : value;
}
