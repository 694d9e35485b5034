// A run's folder: run.json and a CSV file for each chain. No file is ever seen half written.

import * as fs from "node:fs";
import { join } from "node:path";
import { CaromError } from "@carom/core";
import { readJsonFile } from "../data/index.ts";
import { attempt } from "../file-error.ts";
import { draftOf, writeLines } from "../write.ts";
import { type ChainLayout, type StoredChain, stanCsvLines } from "./stan-csv.ts";

const FORMAT_VERSION = 1;
const MANIFEST = "run.json";
const RUN_FILE = /^(run\.json|chain-\d+\.csv)$/;

/** The preconditioner that a finished run stored, unchecked. */
export function readPreconditioner(path: string): unknown {
  const file = join(path, MANIFEST);
  const { formatVersion, preconditioner } = Object(readJsonFile(file));
  if (formatVersion > FORMAT_VERSION) {
    throw new CaromError(
      "file",
      `${file} has format version ${formatVersion}, which needs a newer Carom.`,
    );
  }
  if (!preconditioner) throw new CaromError("file", `${file} is not that of a finished run.`);
  return preconditioner;
}

export class RunFolder {
  private readonly path: string;
  private readonly overwrite: boolean;
  /** Whether run.json is this run's own, and still without a summary. */
  private claimed = false;

  /** Refuses a folder that holds a run, unless that may be overwritten. It writes nothing yet. */
  constructor(path: string, overwrite: boolean) {
    this.path = path;
    this.overwrite = overwrite;
    if (!overwrite && this.runFiles().length > 0) this.refuseTaken();
  }

  /** Marks the folder as this run's. An earlier run stays whole until `finish` replaces it. */
  begin(settings: object, layout: ChainLayout): void {
    this.withDrafts((draft) => {
      fs.mkdirSync(this.path, { recursive: true });
      const manifest = draft(MANIFEST, this.manifest(settings, layout, { summary: null }));
      if (this.runFiles().length > 0) {
        if (!this.overwrite) this.refuseTaken();
        return;
      }
      const final = join(this.path, MANIFEST);
      try {
        // Unlike a rename, a link fails if another process has just taken the name.
        fs.linkSync(manifest, final);
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code === "EEXIST") this.refuseTaken();
        fs.renameSync(manifest, final);
      }
      this.claimed = true;
    });
  }

  finish(
    settings: object,
    layout: ChainLayout,
    chains: readonly StoredChain[],
    outcome: object,
  ): void {
    this.withDrafts((draft) => {
      const drafts = new Map<string, string>();
      for (const chain of chains) {
        const name = `chain-${chain.id}.csv`;
        drafts.set(name, draft(name, stanCsvLines(layout, chain, FORMAT_VERSION)));
      }
      drafts.set(MANIFEST, draft(MANIFEST, this.manifest(settings, layout, outcome)));
      for (const name of this.runFiles()) if (!drafts.has(name)) fs.rmSync(join(this.path, name));
      for (const [name, path] of drafts) fs.renameSync(path, join(this.path, name));
      this.claimed = false;
    });
  }

  /** Frees the folder after a run that failed with nothing to keep. */
  abandon(): void {
    if (this.claimed) fs.rmSync(join(this.path, MANIFEST), { force: true });
  }

  private manifest(settings: object, { variables }: ChainLayout, outcome: object): string[] {
    const shapes = variables.map(({ name, shape }) => ({ name, shape }));
    return [
      JSON.stringify(
        { formatVersion: FORMAT_VERSION, settings, variables: shapes, ...outcome },
        null,
        2,
      ),
    ];
  }

  /** Lets `action` write files under temporary names, and removes any that it leaves. */
  private withDrafts(
    action: (draft: (name: string, lines: Iterable<string>) => string) => void,
  ): void {
    const paths: string[] = [];
    attempt(`write to the folder ${this.path}`, () => {
      try {
        action((name, lines) => {
          const path = draftOf(join(this.path, name));
          paths.push(path);
          writeLines(path, lines);
          return path;
        });
      } finally {
        for (const path of paths) fs.rmSync(path, { force: true });
      }
    });
  }

  private runFiles(): string[] {
    if (!fs.existsSync(this.path)) return [];
    const names = attempt(`use the folder ${this.path}`, () => fs.readdirSync(this.path));
    return names.filter((name) => RUN_FILE.test(name));
  }

  private refuseTaken(): never {
    throw new CaromError(
      "file",
      `${this.path} already holds a run. Choose another folder, or add --overwrite to replace it.`,
    );
  }
}
