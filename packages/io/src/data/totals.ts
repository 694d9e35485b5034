// A spreadsheet's rows of totals, means and other summaries, which would pass for more observations.

import { listed, show } from "@carom/core";
import { parseAmount, splitAmount } from "./amounts.ts";
import { type Grid, placeOfLine, withoutRows } from "./grid.ts";
import { type DecimalMark, isNumber } from "./numbers.ts";
import { type DataOptions, refuse } from "./options.ts";

type Statistic = (values: Float64Array) => number[];

function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let k = 0; k < values.length; k++) total += values[k];
  return total;
}

const mean = (values: Float64Array): number => sum(values) / values.length;
const sums: Statistic = (values) => [sum(values)];
const means: Statistic = (values) => [mean(values)];
const variances: Statistic = (values) => {
  const centre = mean(values);
  const squares = sum(values.map((value) => (value - centre) ** 2));
  return [squares / (values.length - 1), squares / values.length];
};
const deviations: Statistic = (values) => variances(values).map(Math.sqrt);
const quantile =
  (share: number): Statistic =>
  (values) => {
    const sorted = values.slice().sort();
    const at = share * (sorted.length - 1);
    return [(sorted[Math.floor(at)] + sorted[Math.ceil(at)]) / 2];
  };

const SUMS =
  "(grand[ -]?|sub[ -]?)?totals?|total g[eé]n[eé]ral|totale|totaal|totalt|sum|summe|somme|suma|soma|summa|" +
  "gesamt(summe|ergebnis)?|insgesamt|zwischensumme|razem|celkem|итого|всего|∑|ogółem|yhteensä|összesen|toplam|합계|小計|合計|合计|总计|総計";
const MEANS =
  "average|avg|mean|mittelwert|durchschnitt|moyenne|promedio|média|gemiddelde|gjennomsnitt|среднее|平均";
/** Nothing else is likely to be called so. A label such as SD or Max needs its arithmetic to agree. */
const SURE = new RegExp(String.raw`^(${SUMS}|${MEANS})\.?\s*(\(.*\))?\s*:?$`, "iu");
const STATISTICS: [RegExp, Statistic][] = (
  [
    [
      `${SUMS}|${MEANS}|all|overall|alle|combined|Σ|media`,
      (values) => [...sums(values), ...means(values)],
    ],
    [
      String.raw`s\.?d|std|st\.? ?dev|stddev|standard deviation|standardabweichung|[eé]cart[- ]type`,
      deviations,
    ],
    [
      String.raw`s\.?e\.?m?|std\.? ?err(or)?|standard error`,
      (values) => deviations(values).map((sd) => sd / Math.sqrt(values.length)),
    ],
    ["var|variance", variances],
    ["median", quantile(0.5)],
    ["min|minimum", quantile(0)],
    ["max|maximum", quantile(1)],
    ["n|count", (values) => [values.length]],
    // These count only below another summary.
    [String.raw`c\.?v|rsd|range|iqr|q[13]|\d\d%|ci|mode|skew(ness)?|kurt(osis)?`, () => []],
  ] as [string, Statistic][]
).map(([words, statistic]) => [
  new RegExp(String.raw`(?<![\p{L}\d])(${words})(?![\p{L}\d])`, "iu"),
  statistic,
]);
/** With fewer terms than this over all columns, a row with no label could match the sums by chance. */
const LEAST_TERMS = 8;
const MARKS = ["point", "comma"] as const;
/** No file ends in more summaries than this. */
const LONGEST_FOOT = 12;

class Search {
  /** Why each row is suspected. */
  readonly found = new Map<number, string>();
  private readonly grid: Grid;
  /** The cells of each column that is not plain numbers. */
  private readonly texts: (string[] | undefined)[];
  private readonly readings: Partial<Record<DecimalMark, number[]>>[] = [];
  private scratch: Float64Array | undefined;

  constructor(grid: Grid) {
    this.grid = grid;
    this.texts = grid.names.map((_, k) => (grid.plain(k) ? undefined : grid.cells(k)));
    const labels = this.labels();
    this.searchFoot(labels);
    this.searchBody(labels);
    const first = !this.found.has(0) && this.byArithmetic(0, 1, grid.rowCount);
    if (first) this.found.set(0, first);
  }

  /** The rows with a word for a summary in them, and whether no other row has that label. */
  private labels(): Map<number, { label: string; isUnique: boolean }> {
    const labels = new Map<number, { label: string; isUnique: boolean }>();
    for (const cells of this.texts) {
      const counts = new Map<string, number>();
      for (const cell of cells ?? [])
        if (!/^[-+\d.,]*$/.test(cell)) counts.set(cell, (counts.get(cell) ?? 0) + 1);
      for (const [label, count] of counts) {
        // A level such as "N" or "mean" in long data has too large a share of the rows.
        const isCommon = count > 1 && !new RegExp(SUMS, "iu").test(label);
        if (isCommon || !STATISTICS.some(([words]) => words.test(label))) counts.delete(label);
      }
      for (const [row, label] of counts.size > 0 && cells ? cells.entries() : []) {
        const count = counts.get(label);
        if (count && !SURE.test(labels.get(row)?.label ?? ""))
          labels.set(row, { label, isUnique: count === 1 });
      }
    }
    return labels;
  }

  /** A column's values with each decimal mark under which its cell in this row is a number. */
  private valuesOf(column: number, row: number): number[][] {
    const cells = this.texts[column];
    if (!cells) {
      const values = this.grid.plain(column)?.values ?? [];
      return Number.isNaN(values[row]) ? [] : [values];
    }
    this.readings[column] ??= {};
    const readings = this.readings[column];
    const marks = MARKS.filter((mark) => !Number.isNaN(parseAmount(cells[row], mark)));
    for (const mark of marks) readings[mark] ??= cells.map((cell) => parseAmount(cell, mark));
    return marks.map((mark) => readings[mark] as number[]);
  }

  /** The values in [from, to) that are neither missing nor summaries. The next call overwrites them. */
  private observed(all: number[], from: number, to: number): Float64Array {
    this.scratch ??= new Float64Array(all.length);
    const { scratch, found } = this;
    let count = 0;
    for (let row = from; row < to; row++)
      if (!Number.isNaN(all[row]) && (found.size === 0 || !found.has(row)))
        scratch[count++] = all[row];
    return scratch.subarray(0, count);
  }

  /** For each number in a row, how many of the values in [from, to) it summarises, or 0. */
  private terms(row: number, from: number, to: number, statistic: Statistic): number[] {
    return this.texts.flatMap((_, column) => {
      const counts = this.valuesOf(column, row).map((all) => {
        const values = this.observed(all, from, to);
        // A summary is often rounded to the digits that are shown.
        const decimals = /\.(\d+)$/.exec(`${all[row]}`)?.[1].length;
        const isRounded = decimals && statistic !== sums;
        const slack = 1e-9 * Math.abs(all[row]) + (isRounded ? 0.5 * 10 ** -decimals : 0);
        const agrees = statistic(values).some((each) => Math.abs(each - all[row]) <= slack);
        const isTrivial = values.every((value) => value === all[row]);
        if (!agrees || isTrivial) return 0;
        // Values of both signs may well sum to one of their own size, so they count as the fewest.
        const count = values.filter((value) => value !== 0).length;
        return values.some((value) => value < 0) ? Math.min(count, 3) : count;
      });
      return counts.length > 0 ? [Math.max(...counts)] : [];
    });
  }

  /** Whether at least half of a row's numbers are what its label says, of the rows in [from, to). */
  private agrees(row: number, label: string, from: number, to: number): boolean {
    return STATISTICS.some(([words, statistic]) => {
      const terms = words.test(label) ? this.terms(row, from, to, statistic) : [];
      return terms.length > 0 && 2 * terms.filter((count) => count > 1).length >= terms.length;
    });
  }

  /** Whether a column that labels the rows in [from, to) has nothing for this one. */
  private isUnlabelled(row: number, from: number, to: number): boolean {
    return this.texts.some((cells, column) => {
      if (cells)
        return (
          cells[row] === "" &&
          (column === 0 || !isNumber(cells[from])) &&
          !cells.slice(from, to).includes("")
        );
      const values = this.grid.plain(column)?.values ?? [];
      return (
        column === 0 && Number.isNaN(values[row]) && !values.slice(from, to).includes(Number.NaN)
      );
    });
  }

  /** Why a row with no word for a summary seems to be one of the rows in [from, to), if it does. */
  private byArithmetic(row: number, from: number, to: number): string | undefined {
    const rows = `of the rows ${row < from ? "below" : "above"}`;
    const terms = this.terms(row, from, to, sums);
    if (this.isUnlabelled(row, from, to)) {
      if (terms.some((count) => count > 1)) return `holds the sums ${rows}`;
      const isMean = this.terms(row, from, to, means).some((count) => count > 2);
      return isMean ? `holds the means ${rows}` : undefined;
    }
    const isEvery = terms.every((count) => count > 2) && sum(terms) >= LEAST_TERMS;
    return isEvery || terms.some((count) => count >= LEAST_TERMS)
      ? `holds the sums ${rows}`
      : undefined;
  }

  /** Below the first summary at the foot, every row with such a label or with none is one too. */
  private searchFoot(labels: ReturnType<Search["labels"]>): void {
    const { rowCount } = this.grid;
    const top = Math.max(1, rowCount - LONGEST_FOOT);
    const isNote = (row: number): boolean =>
      !this.grid.row(row).some((cell) => isNumber(splitAmount(cell).digits));
    let start = rowCount;
    while (
      start > top &&
      (labels.get(start - 1)?.isUnique || isNote(start - 1) || this.isUnlabelled(start - 1, 0, top))
    )
      start--;
    for (let row = Math.max(1, start - 1); row < rowCount; row++) {
      const { label = "", isUnique = true } = labels.get(row) ?? {};
      if (!isUnique) continue;
      const isBelow = this.found.size > 0;
      const reason = label
        ? (isBelow || SURE.test(label) || this.agrees(row, label, 0, row)) &&
          `is labelled ${show(label)}`
        : isBelow
          ? "is below a summary"
          : this.byArithmetic(row, 0, row);
      if (reason) this.found.set(row, reason);
    }
  }

  /** A summary above the foot is of the rows since the last one, or of all above it, or of all below. */
  private searchBody(labels: ReturnType<Search["labels"]>): void {
    const { rowCount } = this.grid;
    let firstPlain = 0;
    while (labels.has(firstPlain)) firstPlain++;
    let since = 0;
    let misses = 0;
    for (const [row, { label, isUnique }] of [...labels].sort(([a], [b]) => a - b)) {
      const isAtTop = row === since && [...this.found.keys()].filter((k) => k < row).length === row;
      const isSummary = (): boolean => {
        if (isAtTop)
          return (
            (isUnique && SURE.test(label)) ||
            [row + 1, firstPlain].some((from) => this.agrees(row, label, from, rowCount))
          );
        if (!STATISTICS[0][0].test(label)) return false;
        return this.agrees(row, label, since, row) || (isUnique && this.agrees(row, label, 0, row));
      };
      if (this.found.has(row) || isSummary()) {
        this.found.set(row, this.found.get(row) ?? `is labelled ${show(label)}`);
        since = row + 1;
      } else if (++misses > LONGEST_FOOT) return;
    }
  }
}

/** The grid without its rows of summaries, if it has any and the user has said to drop them. */
export function settleTotals(grid: Grid, choice: DataOptions["totals"]): Grid {
  if (choice === "keep" || grid.rowCount < 2) return grid;
  const found = [...new Search(grid).found].sort(([a], [b]) => a - b);
  if (found.length === 0) return grid;
  if (choice === "drop") return withoutRows(grid, new Set(found.map(([row]) => row)));
  const [[row, reason], ...others] = found;
  const lines = listed(
    others.map(([other]) => `${grid.line(other)}`),
    10,
  );
  const more =
    others.length === 1 ? `So may ${grid.unit} ${lines}. ` : `So may ${grid.unit}s ${lines}. `;
  return refuse(
    placeOfLine(grid, grid.line(row)),
    `the row ${reason}, so it may be a summary and not an observation. ${others.length > 0 ? more : ""}` +
      "Say which with --totals drop or --totals keep.",
  );
}
