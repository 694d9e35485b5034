// Runs a model on the rows of its data that it can use.

import { CaromError, listed, show, type Warning } from "@carom/core";
import { descriptionOf, type FormulaDescription, isFormula } from "@carom/formula";
import type { UseData } from "@carom/io";
import { gapsIn, onCompleteRows, type Used } from "@carom/model";
import { type Init, SPEC, type TargetSpec, type Traceable } from "@carom/targets";
import { listInits, type Missing } from "./problem.ts";

/** What `readData` gives has a method under this key, through which a model must be run on it. */
const USE = Symbol.for("carom.use");

export interface Traced {
  source: Traceable;
  spec: TargetSpec;
  inits: Init[];
  /** The data as the model was given them. */
  data: unknown;
  /** If any rows were dropped: the place of each of the others, from 0. */
  rows?: number[];
  formula?: FormulaDescription;
}

export function missingFor(source: unknown, missing?: Missing): Missing {
  if (missing === undefined) return isFormula(source) ? "drop" : "error";
  if (missing === "error" || missing === "drop") return missing;
  const message = `missing must be "error" or "drop", not ${show(missing)}.`;
  throw new CaromError("invalid-option", message);
}

/** `run` may be called several times. With "keep", and for a formula, it meets the missing values itself. */
export function onRows<Result>(
  source: unknown,
  given: unknown,
  missing: Missing | "keep",
  run: (data: unknown) => Result,
): Used<Result> {
  const dropsItself = isFormula(source);
  const inner = (data: unknown): Used<Result> =>
    missing === "drop" && !dropsItself
      ? onCompleteRows(data, run)
      : { result: run(data), data, warnings: [] };
  const use: UseData | undefined = Object(given)[USE];
  if (!use) return inner(given);
  const { result, rows, warnings } = use(inner, {
    missing: dropsItself && missing === "drop" ? "keep" : missing,
    isFormula: dropsItself,
  });
  return {
    ...result,
    rows: result.rows?.map((row) => rows?.[row] ?? row) ?? rows,
    warnings: [...warnings, ...result.warnings],
  };
}

/** The rows that a formula keeps, if it drops any, going by the columns that it reads. */
export function formulaKeeps(
  data: unknown,
  columns: string[],
  missing: Missing,
): { rows?: number[]; warnings: Warning[] } {
  const gaps = gapsIn(data, columns);
  if (!gaps || missing === "drop") return gaps ?? { warnings: [] };
  const skipped = gaps.rows.findIndex((row, k) => row !== k);
  throw new CaromError(
    "invalid-data",
    `There are missing values in ${listed(gaps.columns.map(show))}, the first in row ${(skipped < 0 ? gaps.rows.length : skipped) + 1}. ` +
      'Fill them in, or leave out such rows with missing: "drop" (--missing drop).',
  );
}

export function traceModel(
  source: Traceable,
  options: { data?: unknown; init?: unknown; missing?: Missing },
): Traced {
  const inits = listInits(options.init);
  const missing = missingFor(source, options.missing);
  const used = onRows(source, options.data, missing, (data) => source[SPEC](data, inits));
  const { result, data } = used;
  const formula = descriptionOf(result.remembered);
  const hasDropped = result.warnings.some(({ code }) => code === "rows-dropped");
  const { rows } = formula && hasDropped ? formulaKeeps(data, formula.columns, missing) : used;
  const spec = { ...result, warnings: [...used.warnings, ...result.warnings] };
  return { source, spec, inits, data, rows, formula };
}
