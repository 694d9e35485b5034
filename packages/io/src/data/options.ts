// What a user can say about a data file where the file itself leaves it open.

import { CaromError, show } from "@carom/core";

/** Each is the command's flag of the same name. */
export interface DataOptions {
  encoding?: string;
  /** One character. A space stands for any run of spaces. */
  delimiter?: string;
  /** A workbook's sheet, by name or by number from 1. */
  sheet?: string | number;
  /** How many lines come before the header. */
  skip?: number;
  /** How many rows below the header are left out, such as a row of units. */
  skipAfter?: number;
  decimal?: "point" | "comma";
  dateOrder?: "dmy" | "mdy";
  /** What to do with rows that seem to be totals or other summaries. */
  totals?: "keep" | "drop";
  /** Columns to leave as text, whatever they look like. */
  text?: string[];
}

type Rule = [wording: string, holds: (value: unknown) => boolean];

const isString = (value: unknown): value is string => typeof value === "string";
const COUNT: Rule = ["a whole number", (value) => Number.isInteger(value) && Number(value) >= 0];
const oneOf = (...choices: string[]): Rule => [
  choices.map(show).join(" or "),
  (value) => choices.includes(value as string),
];
const RULES: Record<keyof DataOptions, Rule> = {
  encoding: ["a name such as windows-1252", isString],
  delimiter: ["one character", (value) => isString(value) && /^[^\r\n]$/.test(value)],
  sheet: ["a name or a number", (value) => isString(value) || Number.isInteger(value)],
  skip: COUNT,
  skipAfter: COUNT,
  decimal: oneOf("point", "comma"),
  dateOrder: oneOf("dmy", "mdy"),
  totals: oneOf("keep", "drop"),
  text: ["an array of names", (value) => Array.isArray(value) && value.every(isString)],
};

export function checkOptions(options: DataOptions): void {
  for (const [key, [wording, holds]] of Object.entries(RULES)) {
    const value = options[key as keyof DataOptions];
    if (value !== undefined && !holds(value))
      throw new CaromError("invalid-option", `${key} must be ${wording}, not ${show(value)}.`);
  }
}

/** The form in which the names of columns are compared. NumPy writes "# " before the first. */
export function nameKey(name: string): string {
  return name.trim().replace(/^#\s+/, "").replace(/\s+/g, " ").normalize().toLowerCase();
}

export function isText(name: string, { text = [] }: DataOptions): boolean {
  return text.some((each) => nameKey(each) === nameKey(name));
}

export function refuse(place: string, fault: string): never {
  throw new CaromError("invalid-data", `${place}: ${fault}`);
}
