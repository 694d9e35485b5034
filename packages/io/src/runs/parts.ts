// Reads the files of a run's folder that stand beside its draws, and checks that each belongs to that run.

import { existsSync } from "node:fs";
import { join } from "node:path";
import { CaromError, pack } from "@carom/core";
import { eachLine } from "./lines.ts";
import { fingerprintOf, MANIFEST, type Manifest } from "./manifest.ts";
import { digest, readSealed } from "./sealed.ts";

export const TARGET = "target.bin";
export const WARMUP = "warmup.checkpoint";
export const OBSERVATIONS = "observations.bin";

/** The same for any two runs of one model on one set of data. */
export function modelId({ graph, variables }: { graph: unknown; variables: unknown }): string {
  return `carom_${digest(pack({ graph, variables })).toString("hex", 0, 12)}`;
}

function notItsOwn(file: string): CaromError {
  return new CaromError(
    "file",
    `${file} is of a different model, or different data, from the run that ${MANIFEST} describes. Put the run's own file back.`,
  );
}

export function readTarget(path: string, { model }: Manifest): unknown {
  const file = join(path, TARGET);
  const target = readSealed(file);
  if (!target)
    throw new CaromError("file", `${file} is damaged, and holds the only copy of the run's model.`);
  if (modelId(Object(target)) !== model) throw notItsOwn(file);
  return target;
}

/** Undefined if it is missing, damaged or another model's. Those of format version 1 name no owner. */
export function readWarmup(path: string, { model }: Manifest): unknown {
  const file = join(path, WARMUP);
  const record = existsSync(file) ? readSealed(file) : undefined;
  return (Object(record).owner ?? model) === model ? record : undefined;
}

/** Undefined if there is none, as in a folder of format version 1. */
export function readObservations(path: string, { model }: Manifest): unknown {
  const file = join(path, OBSERVATIONS);
  if (!existsSync(file)) return undefined;
  const stored = readSealed(file);
  if (!stored) throw new CaromError("file", `${file} is damaged, and holds the run's data.`);
  if (Object(stored).owner !== model) throw notItsOwn(file);
  return stored;
}

function seedIn(chainFile: string): string | undefined {
  let seed: string | undefined;
  eachLine(chainFile, ({ text, isWhole }) => {
    if (isWhole) seed = /^#\s*seed = (\d+)$/.exec(text)?.[1];
    return seed === undefined && text.startsWith("#");
  });
  return seed;
}

/** A checkpoint counts a file's bytes, so it fits only the line ends that were written. */
function checkLineEnds(chainFile: string): void {
  eachLine(chainFile, ({ text, end }) => {
    if (end < text.length + 2) return false;
    throw new CaromError(
      "file",
      `${chainFile} has been changed: its lines end in CRLF, as a Windows editor or Git may leave them. It can be read as it is, but to resume the run, change them back to LF.`,
    );
  });
}

/** Under other settings the chains would be drawn again over the old draws, or go on as if they were another run's. */
export function checkUnedited(path: string, manifest: Manifest, chainFiles: string[]): void {
  const { settings, fingerprint } = manifest;
  const file = join(path, MANIFEST);
  for (const chainFile of chainFiles.map((name) => join(path, name))) {
    checkLineEnds(chainFile);
    const seed = seedIn(chainFile);
    if (seed === undefined || seed === `${settings.seed}`) continue;
    throw new CaromError(
      "file",
      `${file} has the seed ${settings.seed}, but ${chainFile} was drawn with the seed ${seed}. One of them has been changed, so the run can't be resumed until it is put back.`,
    );
  }
  if (fingerprint === undefined || fingerprint === fingerprintOf(settings)) return;
  throw new CaromError(
    "file",
    `The settings in ${file} have been changed since the run began, so it can't be resumed until they are put back. For other settings, start a new run.`,
  );
}
