// Draws that were made from a fit's or from the prior, as users hold them.

import { allFinite, listed, show, type Warning } from "@carom/core";
import { statistics } from "@carom/diagnostics";
import { categoryNumbers, type FormulaDescription } from "@carom/formula";
import type { VariableSummary } from "@carom/inference";
import type { Table } from "@carom/model";
import { elementNames } from "@carom/targets";
import { selected } from "../present/selection.ts";
import { align, figure, UNDEFINED } from "../present/text.ts";
import { byName, type Draws } from "./draws.ts";

export interface Predictions extends Draws {
  /** Reasons not to trust them. */
  warnings: Warning[];
  /** It is worked out when it is first read. */
  readonly summary: { variables: VariableSummary[]; warnings: Warning[] };
  /** The names of what is observed, such as "y", whose elements come last in `names`. */
  outcomes: string[];
  /** If rows were dropped for missing values: the place in the data of each row that is left, from 0. */
  rows?: number[];
  /** A table of the outcomes, or of the variables that are named. */
  toString(options?: { variables?: readonly string[] }): string;
}

/** A variable with the row of the data that it is of, from 1, if it is an outcome with an element for each. */
export interface Line {
  name: string;
  label: string;
  row?: number;
  /** A folded table needs it for few of the variables. */
  summary(): VariableSummary;
}

/** A table folds a longer array than this to its first few elements, unless it was asked for by name. */
const MOST_SHOWN = 30;
const FIRST_FEW = 10;

/** `first` is the place of the first outcome, and `notes` go below a table. */
const layouts = new WeakMap<Predictions, { lines: Line[]; first: number; notes: string[] }>();

function notFinite({ names, labels, chains }: Table): Warning[] {
  const isBad = (k: number): boolean =>
    chains.some((chain) => {
      const count = chain.length / names.length;
      return !allFinite(chain.subarray(k * count, (k + 1) * count));
    });
  const bad = labels.filter((_, k) => isBad(k));
  const message = `Some draws of ${listed(bad)} are NaN or infinite. Look for a prior so wide that a number overflows, or a value that the model can't give.`;
  return bad.length > 0 ? [{ code: "not-finite", message }] : [];
}

/** Those that are named; or else the outcomes, or all if there are none. */
export function linesOf(predictions: Predictions, variables?: readonly string[]): Line[] {
  const { lines = [], first = 0 } = layouts.get(predictions) ?? {};
  if (variables) return selected(lines, variables).map((k) => lines[k]);
  return first < lines.length ? lines.slice(first) : lines;
}

function cellsOf({ label, row, summary }: Line): string[] {
  const { mean, sd, q5, median, q95 } = summary();
  // Heavy tails can make the sd far larger than the spread of the quantiles.
  const decimals = Math.max(0, 2 - Math.floor(Math.log10(Math.min(sd, (q95 - q5) / 2 || sd))));
  const text = (value: number): string =>
    decimals <= 7 && Math.abs(value) < 1e10 ? value.toFixed(decimals) : figure(value, 4);
  return [label, `${row ?? UNDEFINED}`, ...[mean, sd, q5, median, q95].map(text)];
}

export function formatLines(predictions: Predictions, lines: Line[], isFolded: boolean): string {
  const counts = new Map<string, number>();
  const arrayOf = ({ name }: Line): string => name.split("[")[0];
  const turns = lines.map((line) => {
    const turn = counts.get(arrayOf(line)) ?? 0;
    counts.set(arrayOf(line), turn + 1);
    return turn;
  });
  const shown = lines.filter(
    (line, k) =>
      !isFolded || turns[k] < FIRST_FEW || (counts.get(arrayOf(line)) as number) <= MOST_SHOWN,
  );
  const hasRows = lines.some(({ row }) => row !== undefined);
  const table = [["variable", "row", "mean", "sd", "5%", "median", "95%"], ...shown.map(cellsOf)];
  const folds = [...counts]
    .filter(([, count]) => isFolded && count > MOST_SHOWN)
    .map(
      ([name, count]) => `${name} has ${count} elements. To see them all, use --variables ${name}.`,
    );
  const notes = [...folds, ...(layouts.get(predictions)?.notes ?? [])];
  const rows = align(table.map((cells) => cells.filter((_, k) => hasRows || k !== 1)));
  return [...rows, ...(notes.length > 0 ? ["", ...notes] : [])].join("\n");
}

function rowsOf({ observed }: Table, kept?: number[]): (number | undefined)[] {
  return observed.flatMap((outcome) => {
    const { length } = elementNames(outcome);
    const [count] = outcome.shape;
    const isByRow = count !== undefined && count === (kept?.length ?? count);
    return Array.from({ length }, (_, k) => {
      const place = Math.floor(k / (length / count));
      return isByRow ? (kept?.[place] ?? place) + 1 : undefined;
    });
  });
}

/** Says which number stands for each category of a binary or an ordered outcome, unless it is its own. */
function codingOf({ outcome: { name, levels = [] }, family }: FormulaDescription): string[] {
  const numbers = family === "orderedLogistic" ? categoryNumbers(levels) : [...levels.keys()];
  if (levels.every((level, k) => Number(level) === numbers[k])) return [];
  const codes = levels.map((level, k) => `${numbers[k]} for ${show(level)}`).join(", ");
  const meaning = levels.length === 2 ? ` Its mean is the probability of ${show(levels[1])}.` : "";
  return [`${name} is coded as ${codes}.${meaning}`];
}

/** `formula` is given if the table has draws of a formula's outcome. */
export function predictionsOf(
  table: Table,
  doubts: Warning[],
  rows?: number[],
  formula?: FormulaDescription,
): Predictions {
  const { names, labels, draws } = byName(table.names, table.labels, table.chains);
  const warnings = [...doubts, ...notFinite(table)];
  const places = rowsOf(table, rows);
  const first = names.length - places.length;
  const shortest = Math.min(...table.chains.map(({ length }) => length / names.length));
  const lines = names.map((name, k): Line => {
    const label = labels[k];
    let found: VariableSummary | undefined;
    const summary = (): VariableSummary => {
      found ??= {
        name,
        label,
        ...statistics(draws(name).map((chain) => chain.subarray(0, shortest))),
      };
      return found;
    };
    return { name, label, row: places[k - first], summary };
  });
  let variables: VariableSummary[] | undefined;
  const predictions: Predictions = {
    names,
    labels,
    draws,
    warnings,
    outcomes: table.observed.map(({ name }) => name),
    ...(rows && { rows }),
    get summary() {
      variables ??= lines.map(({ summary }) => summary());
      return { variables, warnings };
    },
    toString: (view) =>
      formatLines(predictions, linesOf(predictions, view?.variables), !view?.variables),
  };
  layouts.set(predictions, { lines, first, notes: formula ? codingOf(formula) : [] });
  return predictions;
}
