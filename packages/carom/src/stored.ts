// The library's functions that read files: data, models and stored runs. Each loads what it needs when it is called.

import { CaromError, checkKeys, show } from "@carom/core";
import type { Progress, StopRule } from "@carom/inference";
import type { DataOptions } from "@carom/io";
import type { Model } from "@carom/model";
import { makeFit, type StoredFit } from "./fitted/fit.ts";
import { type Given, storedRecord } from "./fitted/stored-record.ts";
import { loadModelFile, loadRuns } from "./platform/node.ts";
import { checkWatchers, type Problem } from "./problem.ts";

export type OpenOptions<Data = unknown> = Given<Data>;

export interface ResumeOptions<Data = unknown>
  extends StopRule,
    OpenOptions<Data>,
    Pick<Problem<Data>, "plugins" | "queue" | "signal" | "onNotice"> {
  threads?: number;
  onProgress?: (progress: Progress) => void;
}

const OPEN_KEYS = ["model", "data", "missing"];
const RESUME_KEYS = [
  ...OPEN_KEYS,
  ...["draws", "ess", "seconds", "threads", "plugins", "queue", "signal", "onProgress", "onNotice"],
];

function checkPath(path: unknown, owner: string): void {
  if (typeof path !== "string" || path === "")
    throw new CaromError("invalid-option", `${owner} takes a path, not ${show(path)}.`);
}

/** Reads a CSV, TSV, Excel or JSON file as the command's --data does. */
// biome-ignore lint/suspicious/noExplicitAny: a file's columns have no type until the caller gives one.
export async function readData<Data = any>(file: string, options?: DataOptions): Promise<Data> {
  checkPath(file, "readData");
  return (await loadRuns("readData")).readData(file, options) as Promise<Data>;
}

/** The default export of a .ts, .js or .mjs file, as the command loads it, on any version of Node. */
// biome-ignore lint/suspicious/noExplicitAny: as for defineModel.
export async function loadModel<Data = any>(file: string): Promise<Model<Data>> {
  checkPath(file, "loadModel");
  return (await loadModelFile(file)) as Model<Data>;
}

/** A run's folder; or several folders of one model, or chain files in Stan's CSV format, as one fit. */
export async function openRun<Data = unknown>(
  folder: string | readonly string[],
  options: OpenOptions<Data> = {},
): Promise<StoredFit<Data>> {
  checkKeys(options, OPEN_KEYS, "openRun", "invalid-option");
  const paths = Array.isArray(folder) && folder.length > 0 ? folder : [folder];
  for (const path of paths) checkPath(path, "openRun");
  const opened = (await loadRuns("openRun")).openStored(paths);
  const { preconditioner } = opened;
  return Object.assign(makeFit<Data>(storedRecord(opened, options)), { preconditioner });
}

/** Goes on with a run that was stopped, or extends one that finished. */
export async function resume<Data = unknown>(
  folder: string,
  options: ResumeOptions<Data> = {},
): Promise<StoredFit<Data>> {
  checkKeys(options, RESUME_KEYS, "resume", "invalid-option");
  checkPath(folder, "resume");
  checkWatchers(options);
  const { signal, onProgress, onNotice = () => {} } = options;
  const { resumeRun, partsOf } = await loadRuns("resume");
  const { outcome, manifest } = await resumeRun(folder, options, {
    apart: true,
    notify: onNotice,
    begin: () => ({ signal, onProgress }),
  });
  const { summary, chains: tables, preconditioner } = outcome;
  const opened = { ...partsOf(folder, manifest), summary, tables };
  return Object.assign(makeFit<Data>(storedRecord(opened, options)), { preconditioner });
}
