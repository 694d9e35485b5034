// `carom sample`.

import { setFlagsFromString } from "node:v8";
import { CaromError, type SamplerOptions } from "@carom/core";
import type { Preconditioner, RunOptions } from "@carom/inference";
import { type DataOptions, RunFolder, readData, readJsonFile, readPreconditioner } from "@carom/io";
import { listInits, localRun } from "../sample.ts";
import { loadModel, traceModel } from "./model-file.ts";
import { ProgressLine } from "./progress.ts";
import { formatSummary } from "./table.ts";

interface Flags extends Omit<RunOptions, "options">, DataOptions {
  data?: string;
  set?: SamplerOptions;
  plugin?: string[];
  init?: string;
  preconditionFrom?: string;
  out?: string;
  overwrite?: boolean;
  json?: boolean;
}

export async function sampleCommand(file: string, flags: Flags): Promise<void> {
  const began = performance.now();
  // V8 would let the garbage from converting a large table grow to several times the live data.
  setFlagsFromString("--heap-growing-percent=10");

  const { preconditionFrom } = flags;
  const precondition =
    preconditionFrom === undefined
      ? flags.precondition
      : (readPreconditioner(preconditionFrom) as Preconditioner);
  const run = await localRun({ ...flags, precondition, options: flags.set, plugins: flags.plugin });
  const { settings } = run;
  const folder = flags.out === undefined ? undefined : new RunFolder(flags.out, !!flags.overwrite);
  const model = await loadModel(file);
  if (model.kind === "target" && flags.data !== undefined) {
    throw new CaromError("invalid-option", `${file} exports a target, which takes no --data.`);
  }
  const data = flags.data === undefined ? undefined : readData(flags.data, flags);
  const inits = listInits(flags.init === undefined ? undefined : readJsonFile(flags.init));
  const spec = traceModel(model, file, data, inits);

  const layout = { ...settings, variables: spec.variables };
  const stored = { ...settings, init: inits };
  folder?.begin(stored, layout);
  const progress = new ProgressLine(process.stderr, settings.chains);
  try {
    const { summary, chains, preconditioner } = await run.execute(spec, began, (update) =>
      progress.update(update),
    );
    progress.clear();
    // The summary comes first, so that a full disk does not lose it too.
    process.stdout.write(
      `${flags.json ? JSON.stringify(summary, null, 2) : formatSummary(summary)}\n`,
    );
    for (const { message } of summary.warnings) process.stderr.write(`warning: ${message}\n`);
    folder?.finish(stored, { ...layout, sampler: summary.sampler }, chains, {
      summary,
      preconditioner,
    });
  } catch (error) {
    progress.clear();
    folder?.abandon();
    throw error;
  }
}
