// run.json: what a run is, and once it has finished, what it found.

import { existsSync } from "node:fs";
import { join } from "node:path";
import { CaromError } from "@carom/core";
import { readJsonFile } from "../data/index.ts";
import { replaceBytes } from "../write.ts";

export const FORMAT_VERSION = 2;
export const MANIFEST = "run.json";

export interface Manifest {
  settings: { sampler: string; seed: number; chains: number; chainIds?: number[] };
  /** The same for any two runs of one model on one set of data. */
  model: string;
  /** The names of the files that the run was made from, for people. */
  sources: string[];
  /** Where the sampler is, unless it is built in. */
  plugin?: { file: string; sha256: string };
  variables: { name: string; shape: number[]; labels?: (string[] | null)[]; derived: boolean }[];
  summary: unknown;
  preconditioner?: unknown;
}

/** The object in a JSON file that Carom wrote, unless a newer Carom did. */
export function readVersioned(file: string, known: number): Record<string, unknown> {
  const stored = Object(readJsonFile(file));
  const { formatVersion } = stored;
  if (!Number.isInteger(formatVersion) || formatVersion < 1)
    throw new CaromError("file", `${file} has no format version, so Carom did not write it.`);
  if (formatVersion <= known) return stored;
  throw new CaromError(
    "file",
    `${file} has format version ${formatVersion}, which needs a newer Carom. This one reads up to version ${known}.`,
  );
}

export function readManifest(folder: string): Manifest {
  const file = join(folder, MANIFEST);
  if (!existsSync(file)) {
    const fault = existsSync(folder) ? `has no ${MANIFEST}` : "does not exist";
    throw new CaromError("file", `${folder} is not a run's folder: it ${fault}.`);
  }
  const manifest = readVersioned(file, FORMAT_VERSION) as unknown as Manifest;
  const { settings, model, variables, sources } = manifest;
  if (
    Number.isInteger(settings?.seed) &&
    Number.isInteger(settings.chains) &&
    typeof model === "string" &&
    Array.isArray(sources) &&
    Array.isArray(variables) &&
    variables.every((each) => typeof each?.name === "string" && Array.isArray(each.shape))
  )
    return manifest;
  throw new CaromError("file", `${file} is damaged: its settings or variables are missing.`);
}

export function writeManifest(folder: string, manifest: Manifest): void {
  const text = JSON.stringify({ ...manifest, formatVersion: FORMAT_VERSION }, null, 2);
  replaceBytes(join(folder, MANIFEST), [`${text}\n`]);
}

/** The preconditioner that a finished run stored, unchecked. */
export function readPreconditioner(folder: string): unknown {
  const file = join(folder, MANIFEST);
  const { preconditioner } = readVersioned(file, FORMAT_VERSION);
  if (!preconditioner) throw new CaromError("file", `${file} is not that of a finished run.`);
  return preconditioner;
}
