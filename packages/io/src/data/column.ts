// Decides what a column holds, and converts it. Where two readings differ and nothing in the file
// tells them apart, it stops and names the flag that does.

import { show } from "@carom/core";
import { type DateOrder, isDate, parseDate } from "./dates.ts";
import { ENCODING_ADVICE, UNDECODED } from "./decode.ts";
import type { Grid } from "./grid.ts";
import { NO_DELIMITER } from "./layout.ts";
import { type DecimalMark, isNumber, parseNumber, parseTruth } from "./numbers.ts";
import { type DataOptions, isText, refuse } from "./options.ts";

const MISSING = /^(|na|n\/a|#n\/a|nan|null|\.|-|\?)$/i;

/** A kind of value that can be written in two ways. */
interface Kind<Style extends string> {
  noun: string;
  styles: [Style, Style];
  flag: string;
  parse(cell: string, style: Style): number;
}

const NUMBERS: Kind<DecimalMark> = {
  noun: "a number",
  styles: ["point", "comma"],
  flag: "--decimal",
  parse: parseNumber,
};
const DATES: Kind<DateOrder> = {
  noun: "a date",
  styles: ["dmy", "mdy"],
  flag: "--date-order",
  parse: parseDate,
};

class Column {
  readonly cells: string[];
  private readonly grid: Grid;
  private readonly index: number;

  constructor(grid: Grid, index: number) {
    this.grid = grid;
    this.index = index;
    this.cells = grid.cells(index);
  }

  refuseCell(row: number, fault: string): never {
    const { file, lines, names } = this.grid;
    return refuse(`${file}, line ${lines[row]}, column ${show(names[this.index])}`, fault);
  }

  /** Refuses the first cell that `isBad`. */
  check(isBad: (cell: string) => boolean, fault: (cell: string) => string): void {
    const row = this.cells.findIndex(isBad);
    if (row >= 0) this.refuseCell(row, fault(this.cells[row]));
  }

  /** Whether at least half of the first cells are of some kind. */
  isMostly(isOfKind: (cell: string) => boolean): boolean {
    const some = this.cells.slice(0, 1000);
    return 2 * some.filter(isOfKind).length >= some.length;
  }

  complete(values: number[], noun: string): number[] {
    const row = values.findIndex(Number.isNaN);
    if (row < 0) return values;
    const advice = "Mend the cell, or use --text if the column holds labels.";
    return this.refuseCell(row, `expected ${noun}, found ${show(this.cells[row])}. ${advice}`);
  }

  /** Converts the cells in the style given, or else in the one that the file bears out. */
  convert<Style extends string>(kind: Kind<Style>, given: Style | undefined): number[] {
    const read = (style: Style): number[] => this.cells.map((cell) => kind.parse(cell, style));
    if (given) return this.complete(read(given), kind.noun);
    const [first, second] = kind.styles.map(read);
    const [firstFaults, secondFaults] = [first, second].map(
      (values) => values.filter(Number.isNaN).length,
    );
    if (firstFaults + secondFaults > 0)
      return this.complete(secondFaults < firstFaults ? second : first, kind.noun);
    const row = first.findIndex((value, k) => value !== second[k]);
    if (row < 0) return first;

    const shown = kind.styles.filter((style) => this.isShownByFile(kind, style));
    if (shown.length === 1) return shown[0] === kind.styles[0] ? first : second;
    const choices = kind.styles.map((style) => `${kind.flag} ${style}`).join(" or ");
    return this.refuseCell(
      row,
      `${show(this.cells[row])} can be read as ${kind.noun} in two ways. Say which with ${choices}.`,
    );
  }

  /** Whether some column can be read in this style and not in the other. */
  private isShownByFile<Style extends string>(kind: Kind<Style>, style: Style): boolean {
    return this.grid.names.some((_, index) => {
      const cells = this.grid.cells(index).filter((cell) => !MISSING.test(cell));
      const fits = (each: Style): boolean =>
        cells.every((cell) => !Number.isNaN(kind.parse(cell, each)));
      return kind.styles.every((each) => fits(each) === (each === style));
    });
  }
}

export function readColumn(grid: Grid, index: number, options: DataOptions): number[] | string[] {
  const plain = grid.numbers(index);
  if (plain) return plain;
  const asText = isText(grid.names[index], options);
  const column = new Column(grid, index);
  const { cells } = column;
  column.check(
    (cell) => cell.includes(UNDECODED),
    (cell) => `${show(cell)} can't be read, because ${ENCODING_ADVICE}`,
  );
  column.check(
    (cell) => (asText ? cell === "" : MISSING.test(cell)),
    (cell) => `the value is missing (found ${show(cell)}). Fill it in, or remove the row.`,
  );
  if (!asText) {
    if (column.isMostly(isNumber)) {
      // Between commas, or in a lone column, a point is a decimal mark unless the column has commas of its own.
      const isPlain =
        [",", NO_DELIMITER].includes(grid.delimiter) && !cells.some((cell) => cell.includes(","));
      return column.convert(NUMBERS, options.decimal ?? (isPlain ? "point" : undefined));
    }
    if (column.isMostly(isDate)) return column.convert(DATES, options.dateOrder);
    if (column.isMostly((cell) => parseTruth(cell) >= 0)) {
      return column.complete(cells.map(parseTruth), "TRUE or FALSE");
    }
  }
  return cells.map((cell) => cell.normalize());
}
