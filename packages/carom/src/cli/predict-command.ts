// `carom predict` and `carom prior`.

import { existsSync, readFileSync } from "node:fs";
import { CaromError } from "@carom/core";
import { isFormula, priorLines } from "@carom/formula";
import { attempt, csvLine, replaceFile } from "@carom/io";
import type { Model } from "@carom/model";
import type { PredictOptions } from "../fitted/predict.ts";
import { formatLines, type Line, linesOf, type Predictions } from "../fitted/predictions.ts";
import { priorPredictive } from "../fitted/prior.ts";
import { loadModel, openRun } from "../stored.ts";
import { traceModel } from "../trace.ts";
import { print, warnOfRun } from "./print.ts";
import { type DataFlags, dataIn, inModel, type ModelFlags, modelIn } from "./read-model.ts";

interface Flags extends Pick<PredictOptions, "draws" | "seed"> {
  variables?: string[];
  out?: string;
  json?: boolean;
}

const COLUMNS = ["row", "mean", "sd", "q5", "median", "q95", "mcseMean"] as const;
const HEADER = csvLine(["variable", ...COLUMNS]);

function checkReplaceable({ out }: Flags): void {
  if (out === undefined || !existsSync(out)) return;
  const text = attempt(`write ${out}`, () => readFileSync(out, "latin1"));
  if (text === "" || text.startsWith(HEADER)) return;
  throw new CaromError(
    "file",
    `${out} is not a file of predictions, so it is left alone. Choose another name with --out.`,
  );
}

function deliver(
  { summary }: Predictions,
  lines: Line[],
  { variables, out, json }: Flags,
  notes: string[] = [],
): void {
  print(summary, () => [formatLines(lines, !variables), ...notes].join("\n"), json);
  if (out === undefined) return;
  const rows = lines.map((line) => csvLine([line.label, ...COLUMNS.map((key) => line[key])]));
  replaceFile(out, [HEADER, ...rows]);
}

export async function predictCommand(
  paths: string[],
  flags: Flags & DataFlags & Pick<PredictOptions, "newGroups"> & { model?: string },
): Promise<void> {
  checkReplaceable(flags);
  const { newGroups, missing, draws, seed } = flags;
  const model = flags.model === undefined ? undefined : await loadModel(flags.model);
  const fit = await openRun(paths, { model });
  const predictions = fit.predict({ data: await dataIn(flags), newGroups, missing, draws, seed });
  deliver(predictions, linesOf(predictions, flags.variables), flags);
  warnOfRun(paths.join(" "), fit.summary.warnings);
}

export async function priorCommand(text: string, flags: Flags & ModelFlags): Promise<void> {
  checkReplaceable(flags);
  const { missing, draws, seed } = flags;
  const model = (await modelIn(text, flags)) as Model;
  const data = await dataIn(flags);
  const prior = inModel(text, model, () => priorPredictive({ model, data, missing, draws, seed }));
  const arrays = [...new Set(prior.names.map((name) => name.split("[")[0]))];
  const formula = isFormula(model) && traceModel(model, { data, missing }).formula;
  const notes = formula ? ["", "Priors:", ...priorLines(formula).map((line) => `  ${line}`)] : [];
  deliver(prior, linesOf(prior, flags.variables ?? arrays), flags, notes);
}
