// Reads all that a fit is made from out of stored chains and their folder.

import { basename, resolve } from "node:path";
import type { FormulaDescription } from "@carom/formula";
import type { Preconditioner, WarmupRecord } from "@carom/inference";
import { type Manifest, readObservations, readTarget, readWarmup } from "@carom/io";
import type { TargetSpec } from "@carom/targets";
import type { StoredObservations } from "../fitted/observations.ts";
import type { About } from "../launch.ts";
import type { Shown } from "../present/shown.ts";
import { readStored } from "./join.ts";

/** What stands beside the draws. Chain files with no folder have only a path and a title. */
export interface Parts extends About {
  path: string;
  title: string;
  preconditioner?: Preconditioner;
  /** Each throws if its file is damaged, which stops only what needs that file. */
  target?(): TargetSpec;
  warmup?(): WarmupRecord | undefined;
  observations?(): StoredObservations | undefined;
}

export type Opened = Parts & Shown;

/** Reads now, since the folder may change or go, and puts off any fault until the value is asked for. */
function settled<Value>(read: () => unknown): () => Value {
  try {
    const value = read() as Value;
    return () => value;
  } catch (fault) {
    return () => {
      throw fault;
    };
  }
}

export function aboutRun(manifest?: Manifest): About {
  return { declared: manifest?.variables, formula: manifest?.formula as FormulaDescription };
}

export function partsOf(path: string, manifest?: Manifest): Parts {
  if (!manifest) return { path, title: basename(resolve(path)) };
  return {
    ...aboutRun(manifest),
    path,
    title: manifest.sources.join(" on "),
    preconditioner: manifest.preconditioner as Preconditioner | undefined,
    target: settled(() => readTarget(path, manifest)),
    warmup: settled(() => readWarmup(path, manifest)),
    observations: settled(() => readObservations(path, manifest)),
  };
}

export function openStored(paths: readonly string[]): Opened {
  const { summary, tables, lead } = readStored(paths);
  return { ...partsOf(lead.path, lead.manifest), summary, tables };
}
