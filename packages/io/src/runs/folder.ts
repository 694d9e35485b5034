// A run's folder, held by the one process that may write it.

import * as fs from "node:fs";
import { join } from "node:path";
import { CaromError } from "@carom/core";
import { attempt } from "../file-error.ts";
import { DRAFT, rename } from "../write.ts";
import { ChainFile } from "./chain-file.ts";
import { Lock } from "./lock.ts";
import { MANIFEST, type Manifest, readManifest, writeManifest } from "./manifest.ts";
import { checkUnedited, OBSERVATIONS, readWarmup, TARGET, WARMUP } from "./parts.ts";
import { writeSealed } from "./sealed.ts";
import { versionOf } from "./stan-csv.ts";

/** Where an overwritten run stays until the new one has finished. */
const REPLACED = "replaced-run";
/** A target and its observations alone are no run: they are written first, and a crash may have left them. */
const RUN_FILE = /^(run\.json|warmup\.checkpoint|chain-\d+\.(csv|checkpoint(\.previous)?))$/;
const CHAIN = /^chain-\d+\.csv$/;

type Notify = (message: string) => void;

function filesIn(path: string, pattern: RegExp): string[] {
  if (!fs.existsSync(path)) return [];
  const names = attempt(`use the folder ${path}`, () => fs.readdirSync(path));
  return names.filter((name) => pattern.test(name));
}

/** Moves a run's files to another folder, or with none, removes them. run.json goes first. */
function moveRun(from: string, to?: string): void {
  for (const name of new Set([MANIFEST, TARGET, OBSERVATIONS, ...filesIn(from, RUN_FILE)])) {
    if (!fs.existsSync(join(from, name))) continue;
    if (to) rename(join(from, name), join(to, name));
    else fs.rmSync(join(from, name));
  }
}

export function checkFree(path: string): void {
  if (filesIn(path, RUN_FILE).length === 0) return;
  throw new CaromError(
    "file",
    `${path} already holds a run. Choose another folder, continue that run with \`carom resume\`, or replace it with --overwrite.`,
  );
}

export class RunFolder {
  readonly path: string;
  manifest: Manifest;
  private readonly lock: Lock;
  private readonly notify: Notify;
  private readonly chains: ChainFile[] = [];
  private nextSettings?: Manifest["settings"];
  /** Of the chain files' format. */
  private version?: number;

  private constructor(path: string, lock: Lock, manifest: Manifest, notify: Notify) {
    this.path = path;
    this.lock = lock;
    this.manifest = manifest;
    this.notify = notify;
  }

  private static async held(
    path: string,
    notify: Notify,
    begin: () => Manifest,
  ): Promise<RunFolder> {
    const lock = new Lock(path);
    await lock.take();
    try {
      return attempt(`write to the folder ${path}`, () => {
        for (const name of filesIn(path, DRAFT)) fs.rmSync(join(path, name));
        return new RunFolder(path, lock, begin(), notify);
      });
    } catch (error) {
      lock.release();
      throw error;
    }
  }

  /** Once run.json is there, so is all that a resume needs. */
  static create(
    path: string,
    manifest: Manifest,
    { target, observations }: { target: object; observations?: object },
    overwrite: boolean,
    notify: Notify,
  ): Promise<RunFolder> {
    attempt(`make the folder ${path}`, () => fs.mkdirSync(path, { recursive: true }));
    return RunFolder.held(path, notify, () => {
      if (!overwrite) checkFree(path);
      const replaced = join(path, REPLACED);
      // If one is there already, it is the last run that finished.
      if (filesIn(path, RUN_FILE).length === 0 || fs.existsSync(join(replaced, MANIFEST)))
        moveRun(path);
      else {
        fs.mkdirSync(replaced, { recursive: true });
        moveRun(path, replaced);
      }
      try {
        writeSealed(join(path, TARGET), target);
        if (observations)
          writeSealed(join(path, OBSERVATIONS), { ...observations, owner: manifest.model });
        writeManifest(path, manifest);
      } catch (error) {
        RunFolder.putBack(path);
        throw error;
      }
      return manifest;
    });
  }

  static open(path: string, notify: Notify): Promise<RunFolder> {
    readManifest(path);
    return RunFolder.held(path, notify, () => {
      const manifest = readManifest(path);
      checkUnedited(path, manifest, filesIn(path, CHAIN));
      return manifest;
    });
  }

  private static putBack(path: string): void {
    const replaced = join(path, REPLACED);
    moveRun(path);
    if (!fs.existsSync(replaced)) return;
    moveRun(replaced, path);
    fs.rmdirSync(replaced);
  }

  get hasDraws(): boolean {
    return filesIn(this.path, CHAIN).length > 0;
  }

  /** A finished run keeps its settings and its summary until it has a new draw, in case it proves unable to go on. */
  changeSettings(settings: Manifest["settings"]): void {
    this.nextSettings = settings;
    if (!this.manifest.summary) this.update({});
  }

  private update(changes: Partial<Manifest>): void {
    this.lock.check();
    const settings = this.nextSettings ?? this.manifest.settings;
    const manifest = { ...this.manifest, settings, ...changes };
    writeManifest(this.path, manifest);
    this.manifest = manifest;
  }

  readWarmup(): unknown {
    const record = readWarmup(this.path, this.manifest);
    const file = join(this.path, WARMUP);
    if (!record && fs.existsSync(file))
      this.notify(`${file} is damaged, or is another run's, so warm-up is done again.`);
    return record;
  }

  saveWarmup(record: object): void {
    this.lock.check();
    writeSealed(join(this.path, WARMUP), { ...record, owner: this.manifest.model });
  }

  chain(id: number, sampler: string): ChainFile {
    const { model, settings, variables } = this.manifest;
    const beforeWrite = (): void => {
      this.lock.check();
      if (this.manifest.summary) this.update({ summary: null });
    };
    const begun = filesIn(this.path, CHAIN).map((name) => join(this.path, name));
    this.version ??= versionOf(begun);
    const layout = { id, model, sampler, seed: settings.seed, variables, version: this.version };
    const file = new ChainFile(this.path, layout, { beforeWrite, notify: this.notify });
    this.chains.push(file);
    return file;
  }

  finish(outcome: Pick<Manifest, "summary" | "preconditioner" | "checksums">): void {
    this.lock.check();
    for (const chain of this.chains) chain.finish();
    this.update(outcome);
    const replaced = join(this.path, REPLACED);
    if (!fs.existsSync(replaced)) return;
    attempt(`remove ${replaced}`, () => {
      moveRun(replaced);
      if (fs.readdirSync(replaced).length === 0) fs.rmdirSync(replaced);
    });
  }

  /** After a run that failed with nothing to keep: leaves the folder as it was before. */
  abandon(): void {
    this.lock.check();
    attempt(`clear the folder ${this.path}`, () => RunFolder.putBack(this.path));
  }

  release(): void {
    this.lock.release();
  }
}
