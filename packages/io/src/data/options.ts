// What a user can say about a data file where the file itself leaves it open.

import { CaromError } from "@carom/core";

/** Each is the command's flag of the same name. */
export interface DataOptions {
  encoding?: string;
  delimiter?: string;
  /** How many lines come before the header. */
  skip?: number;
  decimal?: "point" | "comma";
  dateOrder?: "dmy" | "mdy";
  /** What to do with a last row that seems to be a total. */
  totals?: "keep" | "drop";
  /** Columns to leave as text, whatever they look like. */
  text?: string[];
}

/** The form in which the names of columns are compared. */
export function nameKey(name: string): string {
  return name.trim().normalize().toLowerCase();
}

export function isText(name: string, { text = [] }: DataOptions): boolean {
  return text.some((each) => nameKey(each) === nameKey(name));
}

export function refuse(place: string, fault: string): never {
  throw new CaromError("invalid-data", `${place}: ${fault}`);
}
