// Runs a fit in a terminal: its progress, its folder, its result, and how to go on if it stops short.

import { CaromError } from "@carom/core";
import type { Prepared, Run } from "@carom/inference";
import type { RunFolder } from "@carom/io";
import { formatSummary } from "../present/table.ts";
import { notify, print, quoted } from "./print.ts";
import { chainProgress, ProgressBar } from "./progress.ts";

export interface Occasion {
  signal: AbortSignal;
  json?: boolean;
  folder?: RunFolder;
  /** Whether this process made the folder, and so may clear it if there is nothing to keep. */
  isNew?: boolean;
}

/** Faults that another try may not meet. */
const PASSING = ["interrupted", "file", "queue"];

function howToGoOn(folder?: RunFolder): string {
  if (!folder) return "Nothing was saved. With --out DIR, a run that is stopped can be resumed.";
  return `The run is saved. To go on: carom resume ${quoted(folder.path)}`;
}

export async function conduct(
  run: Run,
  prepared: Prepared,
  { signal, json, folder, isNew }: Occasion,
): Promise<void> {
  const bar = new ProgressBar(process.stderr);
  const onProgress = chainProgress(bar, run.settings.chains);
  try {
    const { summary, chains, preconditioner } = await run
      .execute(prepared, { keeper: folder, signal, onProgress })
      .finally(() => bar.clear());
    const has = (code: string): boolean =>
      summary.warnings.some((warning) => warning.code === code);
    // The summary comes first, so that a full disk does not lose it too.
    print(summary, () => formatSummary({ summary, tables: chains }), json);
    if (has("interrupted")) return notify(howToGoOn(folder));
    folder?.finish({ summary, preconditioner });
    process.exitCode = has("chain-failed") ? 1 : 0;
  } catch (error) {
    if (!(error instanceof CaromError)) throw error;
    if (error.code === "interrupted") return notify(`${error.message} ${howToGoOn(folder)}`);
    if (isNew && !PASSING.includes(error.code) && !folder?.hasDraws) folder?.abandon();
    else if (folder && isNew) error.message += ` ${howToGoOn(folder)}`;
    throw error;
  }
}
