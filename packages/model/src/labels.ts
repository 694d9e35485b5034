// The labels that a model gives to the axes of a variable.

import { show } from "@carom/core";
import type { AxisLabels } from "@carom/targets";
import { isList, refuse } from "./values.ts";

/** One entry for each axis: a label for each place along it, or null to number them. */
export type Labels = readonly (readonly (string | number)[] | null)[];

function axisOf(given: unknown, owner: string): string[] {
  if (!isList(given)) {
    refuse(
      `${owner}: labels takes an array or null for each axis, as in [["a", "b"]], but one entry is ${show(given)}.`,
    );
  }
  const seen = new Set<string>();
  for (const label of Array.from(given)) {
    if (typeof label !== "string" && !Number.isFinite(label))
      refuse(`${owner}: each label must be text or a number, but one is ${show(label)}.`);
    if (seen.has(`${label}`))
      refuse(`${owner}: the label ${show(label)} is used twice on one axis.`);
    seen.add(`${label}`);
  }
  return [...seen];
}

export function readLabels(given: Labels | undefined, owner: string): AxisLabels | undefined {
  if (given === undefined) return undefined;
  if (!Array.isArray(given))
    refuse(`${owner}: labels must be an array with an entry for each axis, not ${show(given)}.`);
  return Array.from(given, (axis) => (axis === null ? null : axisOf(axis, owner)));
}

/** The shape that labels give. An axis that has none takes its length from `broadcast`, a prior's shape. */
export function labelledShape(labels: AxisLabels, broadcast: number[], owner: string): number[] {
  return labels.map(
    (axis, k) =>
      axis?.length ??
      broadcast.at(k - labels.length) ??
      refuse(`${owner}: axis ${k} has no labels to give its length, so give shape too.`),
  );
}

export function checkLabels(labels: AxisLabels | undefined, shape: number[], owner: string): void {
  if (!labels) return;
  if (labels.length !== shape.length)
    refuse(
      `${owner}: its shape is [${shape}], so labels needs ${shape.length} entries, not ${labels.length}.`,
    );
  const k = labels.findIndex((axis, at) => axis && axis.length !== shape[at]);
  if (k >= 0)
    refuse(`${owner}: its shape is [${shape}], but axis ${k} has ${labels[k]?.length} labels.`);
}
