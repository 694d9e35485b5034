// Runs a model on data from a file. A column such as "$12.50" or "yes" is text to a model that can use
// text, and numbers to one that can't, and only running the model tells which it is. Nor does anything
// else tell which columns it reads, and so which rows lack a value that it needs.

import { CaromError, listed, messageOf, show, type Warning } from "@carom/core";
import { type Column, type Conversion, keptRows, withTyped } from "./column.ts";

export type Reading = (index: number) => Column;

export interface UseOptions {
  /** With "keep", a missing value reaches the model as null. */
  missing?: "error" | "drop" | "keep";
  /** A formula would take any text for a factor, so it is given quantities as numbers from the start. */
  isFormula?: boolean;
}

export interface Used<Result> {
  result: Result;
  /** What `run` was given for `result`, to be used from then on. */
  data: object;
  warnings: Warning[];
  /** The places of the rows that were kept, if any were dropped. */
  rows?: number[];
}

/** `run` may be called several times. */
export type UseData = <Result>(run: (data: object) => Result, options?: UseOptions) => Used<Result>;

type Choice = (index: number, conversion: Conversion) => boolean;

interface Trial<Result> {
  /** The columns that the model read, as it was given them. */
  seen: Map<number, Column>;
  /** Those of them that were converted. */
  changed: number[];
  success?: { result: Result; data: object };
  thrown?: unknown;
}

/** How TensorFlow.js and the distributions complain of text, or of arithmetic on it. */
const ABOUT_TEXT = /string|but is "|found "|NaN/;

/** A column that can't be converted gets stand-ins, which show whether the model needs it as numbers. */
function convertedOrStandIn(column: Column, conversion: Conversion): Column & { fault?: unknown } {
  try {
    return conversion.read();
  } catch (fault) {
    const text = column.values;
    const ones = (entry: unknown): unknown =>
      Array.isArray(entry) ? entry.map(ones) : entry === null ? null : 1;
    return { values: Array.isArray(text) ? withTyped(text.map(ones), () => text) : 1, fault };
  }
}

/** What the search needs of a table or an object. */
export interface Usable {
  names: string[];
  read: Reading;
  viewOf(reading: Reading): object;
  /** Throws for a column's missing value. An object's entries are not rows, so it has none. */
  refuseGap?(index: number, row: number): never;
}

class Search<Result> {
  /** How many rows lack a value, in each column that has been read and has any. */
  private readonly gaps = new Map<number, number>();
  rows: number[] | undefined;
  rowCount = 0;
  private readonly conversions: ReturnType<typeof convertedOrStandIn>[] = [];
  private readonly source: Usable;
  private readonly run: (data: object) => Result;
  private readonly options: UseOptions;

  constructor(source: Usable, run: (data: object) => Result, options: UseOptions) {
    [this.source, this.run, this.options] = [source, run, options];
  }

  /** The trial with the fewest columns converted with which the model runs, or else the one to report. */
  best(): Trial<Result> {
    const { isFormula = false } = this.options;
    const first = this.attempt((_, { kind }) => isFormula && kind === "quantity");
    let best = first.success || isFormula ? first : this.retry(first);
    for (const index of best.success && !isFormula && best.changed.length > 1 ? best.changed : []) {
      const others = best.changed.filter((other) => other !== index);
      const trial = this.attempt((other) => others.includes(other));
      if (trial.success) best = trial;
    }
    return best;
  }

  faultOf({ changed }: Trial<Result>): unknown {
    return changed.map((index) => this.conversions[index].fault).find(Boolean);
  }

  private retry(failed: Trial<Result>): Trial<Result> {
    const isAboutText = ABOUT_TEXT.test(messageOf(failed.thrown));
    const mayHelp = ({ kind }: Conversion): boolean => kind !== "text" || isAboutText;
    const offered = [...failed.seen].filter(([, { converted }]) => converted && mayHelp(converted));
    if (offered.length === 0) return failed;
    const all = this.attempt((_, conversion) => mayHelp(conversion));
    if (all.success) return all;
    // The model may need some columns as text, to call a string's methods on them.
    const fewer: Choice[] = [
      (_, { kind }) => kind !== "text",
      ...all.changed.map(
        (kept): Choice =>
          (index, each) =>
            index !== kept && mayHelp(each),
      ),
      ...offered.map(
        ([only]): Choice =>
          (index) =>
            index === only,
      ),
    ];
    for (const converts of fewer) {
      const trial = this.attempt(converts);
      if (trial.success) return trial;
    }
    // If the text was the trouble, the fault that remains without it is the one to report.
    const isInFile = /, (header on )?(line|row) \d/.test(messageOf(all.thrown));
    const isNext = all.thrown instanceof CaromError && (isInFile || !this.faultOf(all));
    return isAboutText && isNext ? all : failed;
  }

  /** Starts again whenever more rows have to be dropped. */
  private attempt(converts: Choice): Trial<Result> {
    const { rows } = this;
    const trial: Trial<Result> = { seen: new Map(), changed: [] };
    const data = this.source.viewOf((index) => {
      const column =
        trial.seen.get(index) ?? this.complete(index, this.choose(index, converts, trial));
      trial.seen.set(index, column);
      return column;
    });
    try {
      trial.success = { result: this.run(data), data };
    } catch (thrown) {
      trial.thrown = thrown;
    }
    return this.rows === rows ? trial : this.attempt(converts);
  }

  private choose(index: number, converts: Choice, trial: Trial<Result>): Column {
    const column = this.source.read(index);
    if (!column.converted || !converts(index, column.converted)) return column;
    this.conversions[index] ??= convertedOrStandIn(column, column.converted);
    if (this.options.isFormula && this.conversions[index].fault)
      throw this.conversions[index].fault;
    if (!trial.changed.includes(index)) trial.changed.push(index);
    return this.conversions[index];
  }

  private complete(index: number, column: Column): Column {
    const { missing = "error" } = this.options;
    if (missing === "keep" || !this.source.refuseGap) return column;
    const values = column.values as unknown[];
    const gap = this.gaps.has(index) ? -1 : values.indexOf(null);
    if (gap >= 0 && missing === "error") this.source.refuseGap(index, gap);
    if (gap >= 0) {
      const all = [...values.keys()];
      this.gaps.set(index, values.filter((value) => value === null).length);
      this.rows = (this.rows ?? all).filter((row) => values[row] !== null);
      this.rowCount = values.length;
      throw new CaromError("invalid-data", "Rows have been dropped since other columns were read.");
    }
    if (this.rows?.length === 0)
      throw new CaromError(
        "invalid-data",
        `Every row lacks a value in one of the columns ${this.gapped()}.`,
      );
    return this.rows ? keptRows(column, this.rows) : column;
  }

  gapped(): string {
    return listed(
      [...this.gaps].map(([index, count]) => `${show(this.source.names[index])} (${count})`),
      10,
    );
  }
}

export function useColumns<Result>(
  source: Usable,
  run: (data: object) => Result,
  options: UseOptions = {},
): Used<Result> {
  const search = new Search(source, run, options);
  const trial = search.best();
  if (!trial.success) throw trial.thrown;
  const fault = search.faultOf(trial);
  if (fault) throw fault;
  const warnings = [...trial.seen.values()].flatMap((column) => column.warnings?.() ?? []);
  const { rows, rowCount } = search;
  if (rows) {
    const count = rowCount - rows.length;
    const message = `${count} of ${rowCount} rows ${count === 1 ? "was" : "were"} dropped for a missing value in ${search.gapped()}.`;
    warnings.unshift({ code: "rows-dropped", message });
  }
  return { ...trial.success, warnings, rows };
}
