// Columns of digits that only name groups or levels, where numbers would merge such labels as 1.1 and 1.10.

import { asTyped } from "@carom/model";
import { type Expression, namesIn } from "../notation/expression.ts";
import type { Notation } from "../notation/formula.ts";
import type { Table } from "./frame.ts";
import { isFactorCall } from "./variables.ts";

export function columnsOfText(
  { outcome, terms, offsets, groups }: Notation,
  table: Table,
): string[] {
  const namesOf = (nodes: Expression[]): string[] => nodes.flatMap(namesIn).map(({ name }) => name);
  const isLevel = (node: Expression): boolean =>
    isFactorCall(node) && node.args[0]?.value.kind === "name";
  const groupings = groups.flatMap(({ by }) => by);
  const effects = groups.flatMap(({ effects }) => effects.terms.flat());
  const variables = [outcome, ...offsets, ...terms.flat(), ...effects];
  const computed = [...variables, ...groupings.filter(({ kind }) => kind !== "name")];
  const asNumbers = new Set(namesOf(computed.filter((node) => !isLevel(node))));
  return [...new Set(namesOf([...groupings, ...variables]))].filter(
    (name) => !asNumbers.has(name) && asTyped(table.column(name), false),
  );
}

/** The table with these columns as they were typed, if it came from a file. */
export function withText(table: Table, names: string[] = []): Table {
  return {
    ...table,
    column: (name) =>
      (names.includes(name) && asTyped(table.column(name), true)) || table.column(name),
  };
}
