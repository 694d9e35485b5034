// Turns a column of labels into indices for `tf.gather`.

import { CaromError, placeOfPath, show, suggest } from "@carom/core";
import { activeMemory } from "./memory.ts";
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
  const find = (): Label[] => [...new Set(Array.from(column))].sort((a, b) => (a < b ? -1 : 1));
  const { labels, source } = activeMemory()?.labels(column, find) ?? { labels: find() };
  // A column of digits may be read as numbers from one file, and as text from another.
  const places = new Map<string | number, number>(labels.map((label, k) => [`${label}`, k]));
  for (const [k, label] of labels.entries()) places.set(label, k);
  const index = Array.from(column, (label, row) => {
    const place = places.get(label) ?? places.get(`${label}`);
    if (place !== undefined) return place;
    throw new CaromError(
      "invalid-data",
      `groups: the label ${show(label)}${placeOfPath([row])}${source ? ` of ${show(source)}` : ""} ` +
        `was not in the fitted data. ${suggest(`${label}`, labels.map(String))}`,
    );
  });
  return { index, labels: labels as Label[] };
}
