// Turns a column of labels into indices for `tf.gather`.

import { CaromError, show, suggest } from "@carom/core";
import { activeMemory } from "./memory.ts";
import { asTyped } from "./rows/columns.ts";
import { findEntry, isList, refuse } from "./values.ts";

export interface Groups<Label> {
  /** For each row, its label's place in `labels`. */
  index: number[];
  /** Each label once, in increasing order. Text is ordered by its code units, in any locale. */
  labels: Label[];
}

/** Inside a model it remembers the fitted labels, and numbers new rows by those. */
export function groups<Label extends string | number>(column: ArrayLike<Label>): Groups<Label> {
  if (!isList(column)) refuse(`groups takes a column of labels, not ${show(column)}.`);
  const bad = findEntry(
    column,
    (label) => !(Number.isFinite(label) || (typeof label === "string" && label !== "")),
  );
  if (bad)
    refuse(
      `groups: each label must be text or a number, but one is ${show(bad.entry)}${bad.place}.`,
    );
  /** New rows are matched as text to labels that were fitted as text. */
  const cellsFor = (known: unknown[]): Label[] =>
    Array.from((asTyped(column, typeof known[0] === "string") ?? column) as ArrayLike<Label>);
  const find = (known: unknown[]): Label[] => {
    const seen = new Set(known.map(String));
    const unseen = [...new Set(cellsFor(known))].filter((label) => !seen.has(`${label}`));
    return unseen.sort((a, b) => (a < b ? -1 : 1));
  };
  const { labels, source } = activeMemory()?.labels(column, find) ?? { labels: find([]) };
  // A column of digits may be read as numbers from one file, and as text from another.
  const places = new Map<string | number, number>(labels.map((label, k) => [`${label}`, k]));
  for (const [k, label] of labels.entries()) places.set(label, k);
  const index = cellsFor(labels).map((label) => {
    const place = places.get(label) ?? places.get(`${label}`);
    if (place !== undefined) return place;
    // It names no row, since rows with missing values may have been dropped by now.
    throw new CaromError(
      "invalid-data",
      `The group ${show(label)}${source ? ` of ${show(source)}` : ""} ` +
        `was not in the fitted data. ${suggest(`${label}`, labels.map(String))} ` +
        'To predict for a new group, use newGroups: "sample" (--new-groups sample).',
    );
  });
  return { index, labels: labels as Label[] };
}
