// Samples into a run's folder, and says how to go on if the run stops short.

import { CaromError } from "@carom/core";
import type { Outcome, Plugin, Prepared, Run } from "@carom/inference";
import { type Manifest, modelId, RunFolder } from "@carom/io";
import { type About, type Attendant, declaredIn, titleOf } from "../launch.ts";
import type { Traced } from "../trace.ts";
import { changedDraws, checksumsOf, keptChecksums } from "./checksums.ts";
import { fileHash } from "./remote.ts";

/** One spell of sampling. A run that is resumed has several. */
export interface Sitting {
  run: Run;
  prepared: Prepared;
  about: About;
  watchers: ReturnType<Attendant["begin"]>;
  attendant: Attendant;
}

/** Faults that another try may not meet. */
const PASSING = ["interrupted", "file", "queue"];

/** A word that a shell takes as it stands. */
function quoted(path: string): string {
  const word = path.startsWith("-") ? `./${path}` : path;
  return /^[\w./:@=+-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

export function howToResume(path: string): string {
  return `The run is saved. To go on: carom resume ${quoted(path)}`;
}

export async function sampleInto(
  folder: RunFolder,
  { run, prepared, about, watchers, attendant }: Sitting,
): Promise<Outcome> {
  const before = folder.manifest;
  const outcome = await run.execute(prepared, { ...watchers, keeper: folder });
  const { summary, chains, preconditioner } = outcome;
  const isWhole = !summary.warnings.some(({ code }) => code === "interrupted");
  const changed = isWhole ? changedDraws(folder.path, before, chains) : [];
  summary.warnings.unshift(...changed);
  attendant.end?.({ ...about, summary, tables: chains });
  if (!isWhole) return outcome;
  const checksums = changed.length > 0 ? keptChecksums(before) : checksumsOf(chains, summary.draws);
  folder.finish({ summary, preconditioner, checksums });
  return outcome;
}

export async function storeRun(
  path: string,
  overwrite: boolean,
  traced: Traced & { sources?: string[]; plugin?: Plugin },
  sitting: Sitting,
): Promise<Outcome> {
  const { spec, inits, formula, plugin } = traced;
  const manifest: Manifest = {
    settings: Object.assign({ init: inits }, sitting.run.settings),
    model: modelId(spec),
    variables: declaredIn(spec),
    sources: traced.sources ?? [titleOf(traced)],
    plugin: plugin && (plugin.file ? { file: plugin.file, sha256: fileHash(plugin.file) } : {}),
    formula,
    summary: null,
  };
  const { storableObservations } = await import("../fitted/observations.ts");
  const parts = { target: spec, observations: storableObservations(traced) };
  const folder = await RunFolder.create(path, manifest, parts, overwrite, sitting.attendant.notify);
  try {
    return await sampleInto(folder, sitting);
  } catch (error) {
    if (!(error instanceof CaromError)) throw error;
    if (!PASSING.includes(error.code) && !folder.hasDraws) folder.abandon();
    else error.message += ` ${howToResume(path)}`;
    throw error;
  } finally {
    folder.release();
  }
}
