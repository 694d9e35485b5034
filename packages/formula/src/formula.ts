// `formula`: it reads the text at once, and makes its model when it is given data.

import { CaromError, checkKeys, show, type Warning } from "@carom/core";
import { DECLARE, type Distribution, type Model } from "@carom/model";
import { type Remembered, SPEC } from "@carom/targets";
import { describe } from "./describe.ts";
import { descriptionOf, type FormulaDescription, type FormulaSource } from "./description.ts";
import { checkColumn, type Frame, frameOf, type Table, tableOf } from "./design/frame.ts";
import { checkCalls } from "./design/functions.ts";
import { columnsOfText, withText } from "./design/labels.ts";
import { type FamilyName, familyNamed } from "./families.ts";
import { namesIn } from "./notation/expression.ts";
import {
  type Notation,
  notationOf,
  otherColumns,
  parseFormula,
  type Sides,
} from "./notation/formula.ts";
import { outcomeParts } from "./outcome.ts";
import { priorText } from "./priors/text.ts";
import { regression } from "./regression.ts";
import { defaultStarts } from "./start.ts";

export interface FormulaOptions {
  /** By default, "gaussian". */
  family?: FamilyName | (string & {});
  /**
   * Priors in place of the defaults, as distributions or as text such as "normal(0, 10)". A key is `Intercept`, `b` for
   * the other coefficients, `sd`, `cor`, a variable such as `sigma` or `sd_site`, or a label such as `b["x"]`.
   */
  priors?: Readonly<Record<string, Distribution | string | undefined>>;
}

export interface FormulaModel extends Model<object> {
  readonly formula: FormulaSource;
}

export function isFormula(model: unknown): model is FormulaModel {
  return DECLARE in Object(model) && "formula" in Object(model);
}

function readSource(text: string, options: FormulaOptions): FormulaSource {
  if (typeof text !== "string")
    throw new CaromError(
      "invalid-model",
      `formula takes text, such as "y ~ x", not ${show(text)}.`,
    );
  checkKeys(options, ["family", "priors"], "formula", "invalid-option");
  const { family = "gaussian", priors = {} } = options;
  checkKeys(priors, Object.keys(Object(priors)), "formula: priors", "invalid-option");
  const given = Object.entries(priors).filter(([, prior]) => prior !== undefined);
  return {
    text,
    family: familyNamed(family),
    priors: Object.fromEntries(given.map(([key, prior]) => [key, priorText(key, prior)])),
  };
}

/** The columns that the formula reads, less those in `absent`. Each is checked to be there. */
function columnsIn(
  { source, outcome, inputs }: Notation,
  table: Table,
  absent: string[] = [],
): string[] {
  const nodes = [outcome, ...inputs].flatMap(namesIn).filter(({ name }) => !absent.includes(name));
  for (const node of nodes) checkColumn(source, table, node);
  return [...new Set(nodes.map(({ name }) => name))];
}

function readNotation(sides: Sides, table: Table): { notation: Notation; rest: string[] } {
  const rest = otherColumns(sides, table.names);
  const notation = notationOf(sides, rest);
  for (const node of [...namesIn(sides.outcome), ...notation.mentioned])
    checkColumn(sides.source, table, node);
  return { notation, rest };
}

/** The columns that a formula reads when it is fitted to these data, as a plain object. */
export function formulaColumns(
  { formula: { text } }: FormulaModel,
  data: unknown,
): Record<string, unknown> {
  const table = tableOf(data);
  const { notation } = readNotation(parseFormula(text), table);
  return Object.fromEntries(columnsIn(notation, table).map((name) => [name, table.column(name)]));
}

function forFit(
  given: FormulaSource,
  sides: Sides,
  data: unknown,
): ReturnType<typeof regression> & { warnings: Warning[]; description: FormulaDescription } {
  const table = tableOf(data);
  const { notation, rest } = readNotation(sides, table);
  const [names, asText] = [columnsIn(notation, table), columnsOfText(notation, table)];
  const { frame, warnings: dropped } = frameOf(withText(table, asText), names);
  const { description, warnings } = describe(given, notation, frame, rest);
  if (asText.length > 0) description.asText = asText;
  return {
    ...regression(description, notation, frame),
    description,
    warnings: [...dropped, ...warnings],
  };
}

function newFrame(
  { outcome, asText }: FormulaDescription,
  notation: Notation,
  table: Table,
): Frame {
  const names = columnsIn(notation, table, outcome.columns.every(table.has) ? [] : outcome.columns);
  return frameOf(withText(table, asText), names.length > 0 ? names : table.names().slice(0, 1))
    .frame;
}

function forNewRows(
  description: FormulaDescription,
  sides: Sides,
  data: unknown,
): ReturnType<typeof regression> {
  const notation = notationOf(sides, description.rest);
  return regression(description, notation, newFrame(description, notation, tableOf(data)));
}

/** The rows that have every value that the formula reads, from 0. For new rows, give what the fit remembered. */
export function formulaRows(
  { formula: { text } }: FormulaModel,
  data: unknown,
  remembered?: Remembered,
): number[] {
  const [sides, table, description] = [
    parseFormula(text),
    tableOf(data),
    descriptionOf(remembered),
  ];
  const frame = description
    ? newFrame(description, notationOf(sides, description.rest), table)
    : frameOf(table, columnsIn(readNotation(sides, table).notation, table)).frame;
  return Array.from(frame.rows);
}

/** A regression in lme4's notation, such as "y ~ x + (x | group)", as an ordinary model. */
export function formula(text: string, options: FormulaOptions = {}): FormulaModel {
  const given = readSource(text, options);
  const sides = parseFormula(text);
  // Whatever is wrong with the text alone is found before any data are read.
  checkCalls(sides.source, sides.outcome);
  checkCalls(sides.source, sides.right);
  notationOf(sides, [".1", ".2"]);
  outcomeParts(sides, given.family);
  return {
    kind: "model",
    formula: given,
    [SPEC](rows, inits) {
      const { model, data, description, warnings } = forFit(given, sides, rows);
      const spec = model[SPEC](data, inits?.length ? inits : defaultStarts(description));
      return { ...spec, warnings: [...warnings, ...spec.warnings] };
    },
    [DECLARE](rows, remembered, ...others) {
      const description = descriptionOf(remembered);
      const { model, data } = description
        ? forNewRows(description, sides, rows)
        : forFit(given, sides, rows);
      return model[DECLARE](data, remembered, ...others);
    },
  };
}
