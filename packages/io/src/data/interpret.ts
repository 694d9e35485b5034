// Decides what each column of a grid holds, and reads it.

import { listed, show, type Warning } from "@carom/core";
import type { Column } from "./column.ts";
import { type Convert, conversionOf } from "./conversions.ts";
import { isDate } from "./dates.ts";
import { ENCODING_ADVICE, UNDECODED } from "./decode.ts";
import { type Grid, placeOfCell, placeOfLine } from "./grid.ts";
import { isAboveValues } from "./header.ts";
import { AMOUNTS, Cells, DATES, type Kind, NUMBERS, styleShown } from "./kinds.ts";
import { numbersOrLabels, textWarnings } from "./labels.ts";
import { isMissing, isNoValue, isNumber, parseTruth } from "./numbers.ts";
import { type DataOptions, isText, refuse } from "./options.ts";

/** How many rows below a row of units are examined. */
const ROWS_BELOW = 10;

export function gapAdvice(counts: [name: string, count: number][]): string {
  const gapped = counts.filter(([, count]) => count > 0);
  const each = listed(
    gapped.map(([name, count]) => `${count} in ${show(name)}`),
    20,
  );
  const isMany = gapped.length > 1 || gapped[0]?.[1] > 1;
  return `${isMany ? `The file's missing values number ${each}. ` : ""}Fill it in, remove the row, or use --missing drop.`;
}

export class Interpreter {
  private readonly grid: Grid;
  private readonly options: DataOptions;
  private readonly evidence = new Map<string, Set<string>>();

  constructor(grid: Grid, options: DataOptions) {
    this.grid = grid;
    this.options = options;
  }

  column(index: number): Column {
    const column = this.read(index);
    const skipped = this.skippedLine();
    return { ...column, warnings: () => [...(column.warnings?.() ?? []), ...skipped] };
  }

  private read(index: number): Column {
    const { grid, options } = this;
    const place = `${grid.file}, column ${show(grid.names[index])}`;
    const asText = isText(grid.names[index], options);
    const plain = asText ? undefined : this.plainValues(index);
    if (plain) return this.numbers(plain, index, place);

    const cells = new Cells(grid.cells(index), (row, fault) => this.refuseCell(row, index, fault));
    cells.check(
      (cell) => cell.includes(UNDECODED),
      (cell) => `${show(cell)} can't be read, because ${ENCODING_ADVICE}`,
    );
    const convert: Convert = (kind) => {
      const given = kind.flag === DATES.flag ? options.dateOrder : options.decimal;
      return cells.convert(kind, given as (typeof kind.styles)[0], () =>
        this.settle(
          kind,
          cells.all.some((cell) => cell.includes(",")),
        ),
      );
    };
    if (!asText) {
      if (cells.isMostly(isNumber)) return this.numbers(convert(NUMBERS), index, place);
      if (cells.isMostly(isDate)) return { values: convert(DATES) };
      if (cells.isMostly((cell) => parseTruth(cell) >= 0))
        return {
          values: cells.complete(cells.all.map(parseTruth), "TRUE or FALSE"),
          isLogical: true,
        };
    }
    const text = cells.all.map((cell) =>
      (asText ? cell === "" : isMissing(cell)) ? null : cell.normalize(),
    );
    const converted = conversionOf(cells, text, convert, place);
    return {
      values: text,
      converted: asText ? undefined : converted,
      warnings: () => [
        ...textWarnings(text, place),
        ...(asText ? [] : codeWarnings(cells.all, place)),
      ],
    };
  }

  /** A closure made in `read` would keep a string for each cell alive. */
  private numbers(values: (number | null)[], index: number, place: string): Column {
    return numbersOrLabels(values, () => this.grid.cells(index), place);
  }

  /** The values of a plain column, unless its marks may separate thousands. */
  private plainValues(index: number): (number | null)[] | undefined {
    const plain = this.grid.plain(index);
    if (!plain) return undefined;
    const { mark, isSure, values } = plain;
    const meant = (): string | undefined =>
      isSure ? mark : this.settle(NUMBERS, mark === "comma");
    if (mark && mark !== (this.options.decimal ?? meant())) return undefined;
    return values.includes(Number.NaN)
      ? values.map((value) => (Number.isNaN(value) ? null : value))
      : values;
  }

  /** The style of a column that fits both: one file has one decimal mark, and one order for dates. */
  private settle<Style extends string>(kind: Kind<Style>, hasCommas: boolean): Style | undefined {
    const shown = [...this.stylesShown(kind)] as Style[];
    if (kind.flag === DATES.flag || !this.grid.favoursPoint || hasCommas)
      return shown.length === 1 ? shown[0] : undefined;
    // Here the evidence for commas could be labels such as "1,2", which is too little to multiply by 1,000 on.
    return shown.includes("comma" as Style) ? undefined : ("point" as Style);
  }

  private stylesShown(kind: Kind<string>): Set<string> {
    const isDates = kind.flag === DATES.flag;
    const shownBy = (name: string, index: number): string[] => {
      if (isText(name, this.options)) return [];
      const plain = this.grid.plain(index);
      if (plain) return !isDates && plain.mark && plain.isSure ? [plain.mark] : [];
      return styleShown<string>(isDates ? DATES : AMOUNTS, this.grid.cells(index));
    };
    const shown = this.evidence.get(kind.flag) ?? new Set(this.grid.names.flatMap(shownBy));
    this.evidence.set(kind.flag, shown);
    return shown;
  }

  refuseGap(index: number, row: number): never {
    const { grid, options } = this;
    const countGaps = (name: string, k: number): [string, number] => {
      const gaps =
        grid.plain(k)?.values.filter(Number.isNaN) ??
        grid.cells(k).filter(isText(name, options) ? (cell) => cell === "" : isNoValue);
      return [name, name === "" ? 0 : gaps.length];
    };
    const cells = grid.cells(index);
    const cell = cells[row];
    const mayBeLabel = cell !== "" && !cells.some(isNumber);
    const label = mayBeLabel ? `If it is a label, use --text ${show(grid.names[index])}. ` : "";
    const advice = gapAdvice(grid.names.map(countGaps));
    return this.refuseCell(
      row,
      index,
      `the value is missing (found ${show(cell)}). ${label}${advice}`,
    );
  }

  private refuseCell(row: number, index: number, fault: string): never {
    const { grid } = this;
    const top = Array.from({ length: row > 0 ? 0 : Math.min(grid.rowCount, ROWS_BELOW) }, (_, k) =>
      grid.row(k),
    );
    const isUnits = row === 0 && isAboveValues(top[0], top.slice(1));
    const count = (this.options.skipAfter ?? 0) + 1;
    const units = `This looks like a row of units under the header. If it is, leave it out with --skip-after ${count}.`;
    return refuse(placeOfCell(grid, row, index), isUnits ? `${fault} ${units}` : fault);
  }

  /** In a lone column, nothing tells an empty line from a missing value. */
  private skippedLine(): Warning[] {
    const { grid } = this;
    if (grid.names.length > 1) return [];
    const rows: number[] = [];
    for (let row = 1; row < grid.rowCount; row++)
      if (grid.line(row) > grid.line(row - 1) + 1) rows.push(row);
    const isDoubleSpaced = rows.length > 1 && rows.length === grid.rowCount - 1;
    if (rows.length === 0 || isDoubleSpaced) return [];
    const message =
      `${placeOfLine(grid, grid.line(rows[0] - 1) + 1)}: an empty ${grid.unit} was skipped, so the values ` +
      "below it have moved up. Write NA there if a value is missing.";
    return [{ code: "empty-line", message }];
  }
}

/** Among two-letter codes, NA may be Namibia or North America. */
function codeWarnings(cells: string[], place: string): Warning[] {
  if (!cells.includes("NA") || !cells.every((cell) => /^([A-Z]{2,4})?$/.test(cell))) return [];
  const message = `${place}: "NA" was read as a missing value. If it is a label like the others, use --text.`;
  return [{ code: "doubtful-labels", message }];
}
