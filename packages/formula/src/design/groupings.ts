// Gathers the group terms by their grouping, as (1 | g) + (0 + x | g) share one.

import { show } from "@carom/core";
import { textOf } from "../notation/expression.ts";
import type { GroupTerm } from "../notation/terms.ts";
import { type Column, designMatrix } from "./matrix.ts";
import type { Variables } from "./variables.ts";

export interface GroupDesign {
  text: string;
  /** The first term that has this grouping. */
  term: GroupTerm;
  /** For each row, its group. */
  labels: (number | string)[];
  /** The columns of each set of effects that may be correlated. */
  blocks: Column[][];
}

function labelsOf({ by }: GroupTerm, variables: Variables): (number | string)[] {
  const columns = by.map((variable) => variables.labels(variable));
  if (columns.length === 1) return columns[0];
  // Unquoted, "a:b" with "c" would be the same group as "a" with "b:c".
  const part = (label: number | string): string =>
    /[:"]/.test(`${label}`) ? JSON.stringify(label) : `${label}`;
  return columns[0].map((_, row) => columns.map((column) => part(column[row])).join(":"));
}

export function groupDesigns(terms: GroupTerm[], variables: Variables): GroupDesign[] {
  const designs = new Map<string, GroupDesign>();
  for (const term of terms) {
    const names = term.by.map(textOf);
    const key = names.toSorted().join(":");
    const design = designs.get(key) ?? {
      text: names.join(":"),
      term,
      labels: labelsOf(term, variables),
      blocks: [],
    };
    designs.set(key, design);
    const columns = designMatrix(term.effects, variables);
    const twice = design.blocks
      .flat()
      .find(({ name }) => columns.some((each) => each.name === name));
    if (twice) {
      variables.source.refuse(
        term.written,
        `${show(twice.name)} already varies by ${design.text}. For a slope with no intercept, write (0 + x | ${design.text}).`,
      );
    }
    design.blocks.push(...(term.isCorrelated ? [columns] : columns.map((column) => [column])));
  }
  return [...designs.values()];
}
