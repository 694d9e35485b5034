// run.json: what a run is, and once it has finished, what it found.

import { existsSync } from "node:fs";
import { join } from "node:path";
import { CaromError } from "@carom/core";
import { readJsonFile } from "../data/index.ts";
import { replaceBytes } from "../write.ts";
import { digest } from "./sealed.ts";

export const FORMAT_VERSION = 2;
export const MANIFEST = "run.json";

export interface Manifest {
  settings: { sampler: string; seed: number; chains: number; chainIds?: number[] };
  /** The same for any two runs of one model on one set of data. */
  model: string;
  /** The names of the files that the run was made from, for people. */
  sources: string[];
  /** Present unless the sampler is built in. One that was given as an object has no file. */
  plugin?: { file?: string; sha256?: string };
  /** If the model is a formula: its text, its family, its priors and all else that the data settled. */
  formula?: object;
  variables: {
    name: string;
    shape: number[];
    labels?: (string[] | null)[];
    spiked?: number[];
    derived: boolean;
  }[];
  summary: unknown;
  preconditioner?: unknown;
  /** Of each chain's first `draws`, by its id, from when the run last finished. */
  checksums?: { draws: number; chains: Record<string, string> };
  /** That of the settings which fix the draws, as they were written. */
  fingerprint?: string;
}

/** These say how many draws there are, and not what they are. */
const EXTENT = ["chains", "chainIds", "draws", "ess", "seconds"];

/** It does not depend on the order of keys, which an editor may change. */
export function fingerprintOf(settings: Manifest["settings"]): string {
  const plain = JSON.parse(JSON.stringify(settings));
  for (const key of EXTENT) delete plain[key];
  const text = JSON.stringify(plain, (_, value) =>
    value?.constructor === Object
      ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
      : value,
  );
  return digest(Buffer.from(text)).toString("hex", 0, 12);
}

/** Whether it has the parts that every release has written, with a row for each of `count` variables. */
function isSummary(summary: unknown, count: number): boolean {
  const { sampler, draws, chainIds, variables, cost, statistics, tuning, warnings } =
    Object(summary);
  const areObjects = (list: unknown): boolean =>
    Array.isArray(list) && list.every((each) => Object(each) === each);
  return (
    typeof sampler === "string" &&
    Number.isInteger(draws) &&
    Array.isArray(chainIds) &&
    chainIds.length > 0 &&
    chainIds.every(Number.isInteger) &&
    [variables, tuning, warnings, [cost, statistics]].every(areObjects) &&
    variables.length === count
  );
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
  const { settings, model, variables, sources, summary } = manifest;
  const isWhole =
    Number.isInteger(settings?.seed) &&
    Number.isInteger(settings.chains) &&
    typeof model === "string" &&
    Array.isArray(sources) &&
    Array.isArray(variables) &&
    variables.every((each) => typeof each?.name === "string" && Array.isArray(each.shape));
  if (!isWhole)
    throw new CaromError("file", `${file} is damaged: its settings or variables are missing.`);
  const count = variables.reduce((sum, { shape }) => sum + shape.reduce((a, b) => a * b, 1), 0);
  if (summary === null || summary === undefined || isSummary(summary, count)) return manifest;
  throw new CaromError(
    "file",
    `${file} is damaged: part of its summary is missing. Set "summary" to null there, and \`carom resume\` will work it out again from the draws.`,
  );
}

export function writeManifest(folder: string, manifest: Manifest): void {
  const fingerprint = fingerprintOf(manifest.settings);
  const text = JSON.stringify({ ...manifest, fingerprint, formatVersion: FORMAT_VERSION }, null, 2);
  replaceBytes(join(folder, MANIFEST), [`${text}\n`]);
}

/** The preconditioner that a finished run stored, unchecked. */
export function readPreconditioner(folder: string): unknown {
  const file = join(folder, MANIFEST);
  const { preconditioner } = readVersioned(file, FORMAT_VERSION);
  if (!preconditioner) throw new CaromError("file", `${file} is not that of a finished run.`);
  return preconditioner;
}
