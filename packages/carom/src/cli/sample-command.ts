// `carom sample`.

import type { SamplerOptions } from "@carom/core";
import type { Preconditioner, RunOptions } from "@carom/inference";
import { RunFolder, readPreconditioner } from "@carom/io";
import { localRun } from "../sample.ts";
import { type ModelFlags, readModel } from "./model-file.ts";
import { print } from "./print.ts";
import { chainProgress, ProgressBar } from "./progress.ts";
import { formatSummary } from "./table.ts";

interface Flags extends Omit<RunOptions, "options">, ModelFlags {
  set?: SamplerOptions;
  plugin?: string[];
  preconditionFrom?: string;
  out?: string;
  overwrite?: boolean;
  json?: boolean;
}

export async function sampleCommand(file: string, flags: Flags): Promise<void> {
  const began = performance.now();
  const { preconditionFrom } = flags;
  const precondition =
    preconditionFrom === undefined
      ? flags.precondition
      : (readPreconditioner(preconditionFrom) as Preconditioner);
  const run = await localRun({ ...flags, precondition, options: flags.set, plugins: flags.plugin });
  const { settings } = run;
  const folder = flags.out === undefined ? undefined : new RunFolder(flags.out, !!flags.overwrite);
  const { spec, inits } = await readModel(file, flags);

  const layout = { ...settings, variables: spec.variables };
  const stored = { ...settings, init: inits };
  folder?.begin(stored, layout);
  const progress = new ProgressBar(process.stderr);
  try {
    const { summary, chains, preconditioner } = await run.execute(
      spec,
      began,
      chainProgress(progress, settings.chains),
    );
    progress.clear();
    // The summary comes first, so that a full disk does not lose it too.
    print(summary, formatSummary, flags.json);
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
