// `carom predict` and `carom prior`.

import { existsSync } from "node:fs";
import { CaromError } from "@carom/core";
import { type FormulaDescription, isFormula, priorLines } from "@carom/formula";
import type { Summary } from "@carom/inference";
import { csvLine, replaceFile, startOf } from "@carom/io";
import type { Model } from "@carom/model";
import type { PredictOptions } from "../fitted/predict.ts";
import { formatLines, type Line, linesOf, type Predictions } from "../fitted/predictions.ts";
import { priorPredictive } from "../fitted/prior.ts";
import { outline } from "../present/outline.ts";
import { traceModel } from "../trace.ts";
import { warn, warnOfRun } from "./print.ts";
import {
  dataIn,
  inModel,
  type ModelFlags,
  modelIn,
  openWithModel,
  type RunFlags,
} from "./read-model.ts";

interface Flags extends Pick<PredictOptions, "draws" | "seed"> {
  variables?: string[];
  out?: string;
  outDraws?: string;
  json?: boolean;
}

const COLUMNS = ["mean", "sd", "q5", "median", "q95", "mcseMean"] as const;
const HEADER = csvLine(["variable", "row", ...COLUMNS]);
/** As R's posterior package names them. */
const DRAW_COLUMNS = [".chain", ".iteration"];

function checkReplaceable({ out, outDraws }: Flags): void {
  if (out !== undefined && out === outDraws)
    throw new CaromError("invalid-option", "--out and --out-draws need a file each.");
  for (const [file, header] of [
    [out, HEADER],
    [outDraws, csvLine(DRAW_COLUMNS)],
  ] as const) {
    if (file === undefined || !existsSync(file) || (startOf(file) ?? header).startsWith(header))
      continue;
    throw new CaromError(
      "file",
      `${file} is not a file of predictions, so it is left alone. Choose another name.`,
    );
  }
}

function* drawLines(predictions: Predictions, lines: Line[]): Generator<string> {
  yield csvLine([...DRAW_COLUMNS, ...lines.map(({ label }) => label)]);
  const series = lines.map(({ name }) => predictions.draws(name));
  for (const [chain, { length }] of series[0].entries())
    for (let n = 0; n < length; n++)
      yield csvLine([chain + 1, n + 1, ...series.map((each) => each[chain][n])]);
}

function deliver(
  predictions: Predictions,
  lines: Line[],
  { variables, out, outDraws, json }: Flags,
  notes: string[] = [],
): void {
  const text = json
    ? JSON.stringify(predictions.summary, null, 2)
    : [formatLines(predictions, lines, !variables), ...notes].join("\n");
  process.stdout.write(`${text}\n`);
  warn(predictions.warnings);
  if (outDraws !== undefined) replaceFile(outDraws, drawLines(predictions, lines));
  if (out === undefined) return;
  const rows = lines.map(({ label, row, summary }) =>
    csvLine([label, row, ...COLUMNS.map((key) => summary()[key])]),
  );
  replaceFile(out, [HEADER, ...rows]);
}

export async function predictCommand(
  paths: string[],
  flags: Flags &
    RunFlags &
    Pick<PredictOptions, "newGroups"> & { model?: string; logLikelihood?: boolean },
): Promise<void> {
  checkReplaceable(flags);
  const { newGroups, missing, draws, seed } = flags;
  const fit = await openWithModel(paths, flags.model, flags);
  const options = { data: await dataIn(flags), newGroups, missing, draws, seed };
  const predictions = flags.logLikelihood ? fit.logLikelihood(options) : fit.predict(options);
  deliver(predictions, linesOf(predictions, flags.variables), flags);
  warnOfRun(paths.join(" "), fit.summary.warnings);
}

/** The variables that a fit's table would lead with, and then the outcomes. */
function priorTable(prior: Predictions, formula?: FormulaDescription): Line[] {
  const arrays = [...new Set(prior.names.map((name) => name.split("[")[0]))];
  const names = arrays.filter((name) => !prior.outcomes.includes(name));
  const lines = names.length > 0 ? linesOf(prior, names) : [];
  const summary = { variables: lines.map((line) => line.summary()) } as Summary;
  const { blocks } = outline({ summary, formula, tables: [] }, {});
  const leading = blocks.flatMap(({ places, isLatent }) => (isLatent ? [] : places));
  return [...leading.map((k) => lines[k]), ...(prior.outcomes.length > 0 ? linesOf(prior) : [])];
}

export async function priorCommand(text: string, flags: Flags & ModelFlags): Promise<void> {
  checkReplaceable(flags);
  const { missing, draws, seed } = flags;
  const model = (await modelIn(text, flags)) as Model;
  const data = await dataIn(flags);
  const prior = inModel(text, model, () => priorPredictive({ model, data, missing, draws, seed }));
  const formula = isFormula(model) ? traceModel(model, { data, missing }).formula : undefined;
  const notes = formula ? ["", "Priors:", ...priorLines(formula).map((line) => `  ${line}`)] : [];
  deliver(
    prior,
    flags.variables ? linesOf(prior, flags.variables) : priorTable(prior, formula),
    flags,
    notes,
  );
}
