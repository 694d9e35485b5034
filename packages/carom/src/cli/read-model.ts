// Turns the command's MODEL and its flags into a model and its data.

import { existsSync } from "node:fs";
import { basename } from "node:path";
import { setFlagsFromString } from "node:v8";
import { CaromError } from "@carom/core";
import { formula, isFormula, parsePriors } from "@carom/formula";
import { type DataOptions, readData, readJsonFile } from "@carom/io";
import type { Model } from "@carom/model";
import type { Traceable } from "@carom/targets";
import type { StoredFit } from "../fitted/fit.ts";
import { loadModel, located } from "../model-file.ts";
import { listInits, type Missing } from "../problem.ts";
import { openRun } from "../stored.ts";
import { type Traced, traceModel } from "../trace.ts";

export interface DataFlags extends DataOptions {
  data?: string;
  missing?: Missing;
}

export interface ModelFlags extends DataFlags {
  init?: string;
  family?: string;
  prior?: string[];
}

export interface RunFlags extends DataFlags {
  fittedData?: string;
}

function refuse(message: string): never {
  throw new CaromError("invalid-option", message);
}

export async function dataIn(flags: DataFlags): Promise<object | undefined> {
  const { data, encoding, delimiter, skip, skipAfter, decimal, dateOrder, totals, text, sheet } =
    flags;
  if (data === undefined) return undefined;
  // V8 would let the garbage from converting a large table grow to several times the live data.
  setFlagsFromString("--heap-growing-percent=10");
  const layout = { encoding, delimiter, skip, skipAfter, sheet };
  return readData(data, { ...layout, decimal, dateOrder, totals, text });
}

/** `text` is a formula if it holds a tilde, unless it is a file or is plainly meant as one. */
export async function modelIn(text: string, flags: ModelFlags): Promise<Traceable> {
  const { data, family, prior } = flags;
  if (text.includes("~") && !existsSync(text) && !/[/\\]\S*\.[cm]?[jt]s$/i.test(text)) {
    const model = formula(text, { family, priors: parsePriors(prior ?? []) });
    return data === undefined ? refuse("A formula needs a table. Give one with --data.") : model;
  }
  if ((family ?? prior) !== undefined)
    refuse(`--family and --prior are for a formula, such as "y ~ x", and ${text} is not one.`);
  const model = await loadModel(text);
  if (model.kind === "target" && data !== undefined)
    refuse(`${text} exports a target, which takes no --data.`);
  return model;
}

/** A stored run, with any model file and fitted data that the flags name. */
export async function openWithModel(
  paths: string[],
  file: string | undefined,
  flags: RunFlags,
): Promise<StoredFit> {
  if (file === undefined) return openRun(paths);
  const model = (await loadModel(file)) as Model;
  return openRun(paths, { model, data: await dataIn({ ...flags, data: flags.fittedData }) });
}

/** Runs `action`, and points its faults at the model's file, if it has one. */
export function inModel<Result>(text: string, model: Traceable, action: () => Result): Result {
  try {
    return action();
  } catch (thrown) {
    throw isFormula(model) ? thrown : located(thrown, text, "");
  }
}

/** Reads the model, its data and any starting values, and traces them. `sources` names them for people. */
export async function readModel(
  text: string,
  flags: ModelFlags,
): Promise<Traced & { sources: string[] }> {
  const model = await modelIn(text, flags);
  const data = await dataIn(flags);
  const init = listInits(flags.init === undefined ? undefined : readJsonFile(flags.init));
  const { missing } = flags;
  const files = flags.data === undefined ? [] : [basename(flags.data)];
  return {
    ...inModel(text, model, () => traceModel(model, { data, init, missing })),
    sources: [isFormula(model) ? text : basename(text), ...files],
  };
}
