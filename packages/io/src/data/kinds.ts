// Converts cells to numbers. Where two readings differ and nothing in the file tells them apart, it
// stops and names the flag that does.

import { show } from "@carom/core";
import { parseAmount } from "./amounts.ts";
import { type DateOrder, parseDate, withCentury } from "./dates.ts";
import { type DecimalMark, isNoValue, parseNumber } from "./numbers.ts";

/** A kind of value that can be written in two ways. */
export interface Kind<Style extends string> {
  noun: string;
  styles: [Style, Style];
  flag: string;
  parse(cell: string, style: Style): number;
}

export const NUMBERS: Kind<DecimalMark> = {
  noun: "a number",
  styles: ["point", "comma"],
  flag: "--decimal",
  parse: parseNumber,
};
export const AMOUNTS: Kind<DecimalMark> = { ...NUMBERS, parse: parseAmount };
export const DATES: Kind<DateOrder> = {
  noun: "a date",
  styles: ["dmy", "mdy"],
  flag: "--date-order",
  parse: (cell, order) => parseDate(withCentury(cell), order),
};

/** The one style in which all of a column can be read, if there is just one. */
export function styleShown<Style extends string>(kind: Kind<Style>, cells: string[]): Style[] {
  const fitting = kind.styles.filter((style) =>
    cells.every((cell) => isNoValue(cell) || !Number.isNaN(kind.parse(cell, style))),
  );
  return fitting.length === 1 ? fitting : [];
}

export class Cells {
  readonly all: string[];
  readonly refuse: (row: number, fault: string) => never;
  /** The first cells that are not missing, which decide the column's kind. */
  private readonly first: string[] = [];

  constructor(all: string[], refuse: Cells["refuse"]) {
    this.all = all;
    this.refuse = refuse;
    for (const cell of all) if (!isNoValue(cell) && this.first.push(cell) === 1000) break;
  }

  /** Refuses the first cell that `isBad`. */
  check(isBad: (cell: string) => boolean, fault: (cell: string) => string): void {
    const row = this.all.findIndex(isBad);
    if (row >= 0) this.refuse(row, fault(this.all[row]));
  }

  /** Whether at least half of the first cells are of some kind. */
  isMostly(isOfKind: (cell: string) => boolean): boolean {
    return this.first.length > 0 && 2 * this.first.filter(isOfKind).length >= this.first.length;
  }

  /** NaN becomes null where the cell is missing, and is refused elsewhere. */
  complete(values: number[], noun: string): (number | null)[] {
    if (!values.some(Number.isNaN)) return values;
    const advice =
      "Correct the cell, write NA if it is missing, or use --text if the column holds labels.";
    return values.map((value, row) => {
      if (!Number.isNaN(value)) return value;
      if (isNoValue(this.all[row])) return null;
      return this.refuse(row, `expected ${noun}, found ${show(this.all[row])}. ${advice}`);
    });
  }

  /** Converts in the style given, or else the one that fits best, or else the one that `settle` gives. */
  convert<Style extends string>(
    kind: Kind<Style>,
    given: Style | undefined,
    settle: () => Style | undefined,
  ): (number | null)[] {
    const read = (style: Style): number[] => {
      if (kind.flag !== DATES.flag) return this.all.map((cell) => kind.parse(cell, style));
      // Dates are slow to parse, and a long table repeats them.
      const known = new Map<string, number>();
      return this.all.map((cell) => {
        if (!known.has(cell)) known.set(cell, kind.parse(cell, style));
        return known.get(cell) as number;
      });
    };
    if (given) return this.complete(read(given), kind.noun);
    const first = read(kind.styles[0]);
    // Most columns fit the first style throughout, and soon show that they don't fit the second.
    const isFaultless = first.every(
      (value, row) => !Number.isNaN(value) || isNoValue(this.all[row]),
    );
    const rulesOutSecond = (cell: string, row: number): boolean =>
      !Number.isNaN(first[row]) && Number.isNaN(kind.parse(cell, kind.styles[1]));
    if (kind.flag !== DATES.flag && isFaultless && this.all.some(rulesOutSecond))
      return this.complete(first, kind.noun);

    const second = read(kind.styles[1]);
    const [firstFaults, secondFaults] = [first, second].map(
      (values) => values.filter(Number.isNaN).length,
    );
    const best = this.complete(secondFaults < firstFaults ? second : first, kind.noun);
    const row = first.findIndex((value, k) => !Object.is(value, second[k]));
    if (firstFaults !== secondFaults || row < 0) return best;

    const style = settle();
    if (style) return style === kind.styles[0] ? best : this.complete(second, kind.noun);
    const choices = kind.styles.map((each) => `${kind.flag} ${each}`).join(" or ");
    return this.refuse(
      row,
      `${show(this.all[row])} can be read as ${kind.noun} in two ways. Say which with ${choices}.`,
    );
  }
}
