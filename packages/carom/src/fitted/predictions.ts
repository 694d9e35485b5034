// Draws that were made from a fit's or from the prior, as users hold them.

import { allFinite, listed, type Warning } from "@carom/core";
import { statistics } from "@carom/diagnostics";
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
export type Line = VariableSummary & { row?: number };

/** A table has at most this many lines for each array, unless it was asked for by name. */
const MOST_SHOWN = 30;

const firstOutcome = new WeakMap<Predictions, { first: number; rows: (number | undefined)[] }>();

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
  const { first = 0, rows = [] } = firstOutcome.get(predictions) ?? {};
  const all = predictions.summary.variables.map((each, k) => ({ ...each, row: rows[k - first] }));
  if (variables) return selected(all, variables).map((k) => all[k]);
  return first < all.length ? all.slice(first) : all;
}

function cellsOf({ label, row, mean, sd, q5, median, q95 }: Line): string[] {
  // Heavy tails can make the sd far larger than the spread of the quantiles.
  const decimals = Math.max(0, 2 - Math.floor(Math.log10(Math.min(sd, (q95 - q5) / 2 || sd))));
  const text = (value: number): string =>
    decimals <= 7 && Math.abs(value) < 1e10 ? value.toFixed(decimals) : figure(value, 4);
  return [label, `${row ?? UNDEFINED}`, ...[mean, sd, q5, median, q95].map(text)];
}

export function formatLines(lines: Line[], isFolded: boolean): string {
  const counts = new Map<string, number>();
  const shown = lines.filter(({ name }) => {
    const [array] = name.split("[");
    counts.set(array, (counts.get(array) ?? 0) + 1);
    return !isFolded || (counts.get(array) as number) <= MOST_SHOWN;
  });
  const hasRows = lines.some(({ row }) => row !== undefined);
  const table = [["variable", "row", "mean", "sd", "5%", "median", "95%"], ...shown.map(cellsOf)];
  const notes = [...counts]
    .filter(([, count]) => isFolded && count > MOST_SHOWN)
    .map(
      ([name, count]) => `${name} has ${count} elements. To see them all, use --variables ${name}.`,
    );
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

export function predictionsOf(table: Table, doubts: Warning[], rows?: number[]): Predictions {
  const { names, labels, draws } = byName(table.names, table.labels, table.chains);
  const warnings = [...doubts, ...notFinite(table)];
  let variables: VariableSummary[] | undefined;
  const predictions: Predictions = {
    names,
    labels,
    draws,
    warnings,
    outcomes: table.observed.map(({ name }) => name),
    ...(rows && { rows }),
    get summary() {
      variables ??= names.map((name, k) => ({
        name,
        label: labels[k],
        ...statistics(draws(name)),
      }));
      return { variables, warnings };
    },
    toString: (view) => formatLines(linesOf(predictions, view?.variables), !view?.variables),
  };
  const places = rowsOf(table, rows);
  firstOutcome.set(predictions, { first: names.length - places.length, rows: places });
  return predictions;
}
