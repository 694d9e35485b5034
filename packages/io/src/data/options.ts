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
  /** What to do with a last row that is labelled as a total. */
  totals?: "keep" | "drop";
  /** Columns to leave as text, whatever they look like. */
  text?: string[];
}

export function refuse(place: string, fault: string): never {
  throw new CaromError("invalid-data", `${place}: ${fault}`);
}
