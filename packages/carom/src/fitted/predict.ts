// Runs a fitted model at each of its draws, on the fitted rows or on new ones.

import { CaromError, Random, show, type Warning, wholeNumber } from "@carom/core";
import { descriptionOf } from "@carom/formula";
import {
  asRead,
  checkSummaries,
  columnNames,
  columnOf,
  DECLARE,
  type Declare,
  findOutcomes,
  hasColumn,
  hasGap,
  logLikelihoods,
  type Outputs,
  overPosterior,
  type Posterior,
  predictions,
  traceLikelihood,
  withoutColumns,
  withPlaceholders,
} from "@carom/model";
import type { Missing } from "../problem.ts";
import { formulaKeeps, missingFor, onRows } from "../trace.ts";
import type { Subject } from "./observations.ts";
import { type Predictions, predictionsOf } from "./predictions.ts";
import { type FitRecord, posteriorOf } from "./record.ts";
import { askForData, checkOwnSummaries, filledIn, uncheckedModel } from "./stand-in.ts";

export interface PredictOptions<Data = unknown> {
  /** New rows, which may lack the outcome. By default, the fitted ones. */
  data?: Data | Partial<Data>;
  /** With "sample", a group that was not fitted has its effects drawn from their fitted distribution. By default, "error". */
  newGroups?: "error" | "sample";
  missing?: Missing;
  /** Use only this many evenly spaced draws from each chain. By default, all. */
  draws?: number;
  /** By default, the fit's. */
  seed?: number;
}

export const PREDICT_KEYS = ["data", "newGroups", "missing", "draws", "seed"];

/** New rows, ready for the model. */
interface NewRows {
  declare: Declare;
  rows?: number[];
  warnings: Warning[];
  /** Derived quantities that need an outcome which the rows lack. */
  hidden?: string[];
}

interface Request extends Subject {
  fresh: unknown;
  missing: Missing;
  newGroups: boolean;
  /** Whether the outcome's values are needed, as they are for a log likelihood. */
  needsOutcome: boolean;
}

function formulaRows(request: Request, columns: string[], outcome: string[]): NewRows {
  const { model, remembered, fresh, missing, newGroups, needsOutcome } = request;
  const lacking = needsOutcome && outcome.find((name) => !hasColumn(fresh, name));
  if (lacking && columnNames(fresh).length > 0)
    throw new CaromError("invalid-data", `A log likelihood needs the outcome, ${show(lacking)}.`);
  const ignored = needsOutcome ? [] : outcome;
  const { result, data, warnings } = onRows(model, fresh, missing, (view) => {
    const rows = withoutColumns(view, ignored);
    return model[DECLARE](rows, remembered, { newGroups });
  });
  const read = columns.filter((name) => !ignored.includes(name));
  const kept = formulaKeeps(data, read, missing);
  return { declare: result, rows: kept.rows, warnings: [...warnings, ...kept.warnings] };
}

/** The fitted columns that the new rows lack, or have gaps in. */
function incompleteColumns({ model, fresh }: Request, fitted: unknown): string[] {
  const isIncomplete = (data: unknown, name: string): boolean =>
    !hasColumn(data, name) || hasGap(columnOf(data, name) ?? 0);
  const names = columnNames(fitted).filter((name) => columnOf(fitted, name));
  return onRows(model, fresh, "keep", (data) => names.filter((name) => isIncomplete(data, name)))
    .result;
}

/** What takes the fitted data's place, for the folder at `path`, which lacks them. */
function standIn(
  { model, fresh, remembered, newGroups }: Request,
  path: string,
  { variables }: Posterior,
  read: (data: unknown) => unknown,
): unknown {
  let rows: unknown;
  try {
    rows = onRows(model, fresh, "keep", (data) => filledIn(data, read)).result;
  } catch (thrown) {
    if (!(thrown instanceof CaromError) || /newGroups/.test(thrown.message)) throw thrown;
    const failure = thrown.message.replace(/\.$/, "");
    throw askForData(path, `, and the model can't do without them (${failure})`);
  }
  const { inputs } = traceLikelihood(
    model[DECLARE](rows, remembered, { newGroups, placeholders: true }),
  );
  const declared = new Set(inputs.map((name) => name.split("[")[0]));
  const lacking = variables.find(({ name, derived }) => !derived && !declared.has(name));
  if (!lacking) return rows;
  throw new CaromError(
    "invalid-model",
    `This is not the model that ${path} was fitted with: it has no parameter ${show(lacking.name)}.`,
  );
}

function modelRows(request: Request, posterior: Posterior): NewRows {
  const { model, remembered, fresh, missing, newGroups, needsOutcome } = request;
  const declareOn = (data: unknown, placeholders: boolean): Declare =>
    model[DECLARE](data, remembered, { newGroups, placeholders });
  const read = (data: unknown, placeholders: boolean): unknown =>
    asRead(data, (view) => traceLikelihood(declareOn(view, placeholders))).data;
  const { dataless } = request;
  const fitted = dataless
    ? standIn(request, dataless, posterior, (data) => read(data, true))
    : read(request.data, false);
  const { columns, dependents } = findOutcomes(
    (data) => declareOn(data, true),
    posterior,
    fitted,
    needsOutcome ? [] : incompleteColumns(request, fitted),
  );
  const isFilled = columns.length > 0;
  const { result, rows, warnings } = onRows(model, fresh, missing, (data) =>
    read(isFilled ? withPlaceholders(fitted, data, columns) : data, isFilled),
  );
  const declareAlike = (data: unknown): Declare => declareOn(data, isFilled);
  if (dataless) checkOwnSummaries(declareAlike, posterior, result, dataless);
  const doubts = dataless
    ? [uncheckedModel(dataless)]
    : checkSummaries(declareAlike, posterior, fitted, result);
  const declare = declareAlike(result);
  return { declare, rows, warnings: [...warnings, ...doubts], hidden: dependents };
}

function rowsFor(request: Request, posterior: Posterior): NewRows {
  const { model, data, remembered, rows, fresh } = request;
  if (fresh === undefined) return { declare: model[DECLARE](data, remembered), rows, warnings: [] };
  const formula = descriptionOf(remembered);
  return formula
    ? formulaRows(request, formula.columns, formula.outcome.columns)
    : modelRows(request, posterior);
}

export function overDraws(
  record: FitRecord,
  purpose: "predict" | "logLikelihood",
  { data: fresh, newGroups = "error", missing, draws, seed }: PredictOptions,
): Predictions {
  if (newGroups !== "error" && newGroups !== "sample") {
    const message = `newGroups must be "error" or "sample", not ${show(newGroups)}.`;
    throw new CaromError("invalid-option", message);
  }
  const most = draws === undefined ? undefined : wholeNumber(draws, "draws", 1);
  const subject = record.subject(purpose, fresh);
  const { summary } = record;
  // Folders of several seeds have none in common, and may share their chains' ids.
  const hasSeed = !Number.isNaN(summary.seed);
  const start = wholeNumber(seed ?? (hasSeed ? summary.seed : 0), "seed", 0);
  const streams = record.tables.map(
    (_, k) => new Random(start, `predict ${hasSeed ? summary.chainIds[k] : k + 1}`),
  );
  const posterior = posteriorOf(record);
  const needsOutcome = purpose === "logLikelihood";
  const request = {
    ...subject,
    ...{ fresh, needsOutcome, newGroups: newGroups === "sample" },
    missing: missingFor(subject.model, missing),
  };
  const { declare, rows, warnings, hidden = [] } = rowsFor(request, posterior);
  const outputs: Outputs = needsOutcome
    ? logLikelihoods
    : (declared, watch) =>
        predictions(declared, watch).filter(
          ({ name, isObserved }) => isObserved || !hidden.includes(name),
        );
  const table = overPosterior(declare, outputs, posterior, streams, most);
  return predictionsOf(
    table,
    [...warnings, ...table.warnings],
    rows,
    needsOutcome ? undefined : record.formula,
  );
}
