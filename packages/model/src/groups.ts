// Turns a column of labels into indices for `tf.gather`.

import { show } from "@carom/core";
import { findEntry, isList, refuse } from "./values.ts";

export interface Groups<Label> {
  /** For each row, its label's place in `labels`. */
  index: number[];
  /** Each label once, in increasing order. Text is ordered by its code units, in any locale. */
  labels: Label[];
}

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
  const labels = [...new Set(Array.from(column))].sort((a, b) => (a < b ? -1 : 1));
  const places = new Map(labels.map((label, k) => [label, k]));
  return { index: Array.from(column, (label) => places.get(label) as number), labels };
}
