// Attends a run in a terminal: its progress, its result, and how to go on if it stops short.

import { CaromError } from "@carom/core";
import { elementLabels, elementNames } from "@carom/targets";
import { evened } from "../fitted/even.ts";
import type { Attendant } from "../launch.ts";
import { selected } from "../present/selection.ts";
import type { View } from "../present/shown.ts";
import { formatSummary } from "../present/table.ts";
import { howToResume } from "../runs/store.ts";
import { onInterrupt } from "./interrupt.ts";
import { notify, print } from "./print.ts";
import { chainProgress, ProgressBar } from "./progress.ts";

export interface TableFlags extends View {
  json?: boolean;
}

const UNSAVED = "Nothing was saved. With --out DIR, a run that is stopped can be resumed.";

/** `folder` is where the run is stored, if it is. */
export async function inTerminal(
  { variables, details, json }: TableFlags,
  folder: string | undefined,
  action: (attendant: Attendant) => Promise<unknown>,
): Promise<void> {
  const bar = new ProgressBar(process.stderr);
  const attendant: Attendant = {
    apart: "early",
    notify,
    begin({ declared = [] }, chains) {
      // A slip in --variables is refused before the run, and not after it.
      if (variables) {
        const labels = declared.flatMap(elementLabels);
        const all = declared.flatMap(elementNames).map((name, k) => ({ name, label: labels[k] }));
        selected(all, variables);
      }
      return { signal: onInterrupt(), onProgress: chainProgress(bar, chains) };
    },
    end(shown) {
      bar.clear();
      print(shown.summary, () => formatSummary(evened(shown), { variables, details }), json);
      const codes = shown.summary.warnings.map(({ code }) => code);
      if (codes.includes("interrupted"))
        notify(folder === undefined ? UNSAVED : howToResume(folder));
      else process.exitCode = codes.includes("chain-failed") ? 1 : 0;
    },
  };
  try {
    await action(attendant);
  } catch (error) {
    bar.clear();
    if (!(error instanceof CaromError && error.code === "interrupted")) throw error;
    notify(folder === undefined ? `${error.message} ${UNSAVED}` : error.message);
  }
}
