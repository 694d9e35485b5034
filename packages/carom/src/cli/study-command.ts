// `carom study`.

import { existsSync, mkdirSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { CaromError, wholeNumber } from "@carom/core";
import { attempt, readJsonFile } from "@carom/io";
import { Lab, studiesNamed, type TaskRunner } from "@carom/study";
import { taskThreads } from "@carom/study/threads";
import { taskFile } from "../platform/node.ts";
import { align, wrap } from "../present/text.ts";
import { connectQueue } from "../runs/remote.ts";
import { CITATION } from "./help.ts";
import { notify } from "./print.ts";
import { ProgressBar } from "./progress.ts";
import { STUDY_FORMAT, type StoredStudy, saveStudy, studyRows } from "./study-files.ts";

interface Flags {
  out?: string;
  quick?: boolean;
  seed?: number;
  threads?: number;
  queue?: string;
  overwrite?: boolean;
  json?: boolean;
}

function describe(stored: StoredStudy): string {
  const { study, title, method } = stored;
  return [`${study}: ${title}`, wrap(method), "", ...align(studyRows(stored)), "", ""].join("\n");
}

/** The same study, seed and size would give the same files, so only another is worth keeping. */
function checkFree(file: string, seed: number, quick: boolean): void {
  if (!existsSync(file)) return;
  const earlier = Object(readJsonFile(file));
  if (earlier.seed === seed && earlier.quick === quick) return;
  throw new CaromError(
    "file",
    `${file} holds other results. Choose another folder with --out, or add --overwrite.`,
  );
}

function withProgress(runner: TaskRunner, bar: ProgressBar): TaskRunner {
  let [asked, done] = [0, 0];
  return {
    async run(task) {
      asked++;
      const result = await runner.run(task);
      bar.show(++done, asked, "runs");
      return result;
    },
    close: () => runner.close(),
  };
}

export async function studyCommand(name: string, flags: Flags): Promise<void> {
  const studies = studiesNamed(name);
  const { out = "carom-study", seed = 1, quick = false } = flags;
  const threads = wholeNumber(flags.threads ?? availableParallelism(), "threads", 1);
  if (!flags.overwrite)
    for (const study of studies) checkFree(join(out, `${study.name}.json`), seed, quick);
  attempt(`make the folder ${out}`, () => mkdirSync(out, { recursive: true }));

  const bar = new ProgressBar(process.stderr);
  const runner = withProgress(
    flags.queue === undefined
      ? taskThreads(taskFile(), threads)
      : (await import("@carom/queue")).queueTasks(await connectQueue(flags.queue, notify)),
    bar,
  );
  const lab = new Lab(runner, seed, quick);
  try {
    const running = studies.map((study) => study.run(lab));
    // Each is awaited in turn below, and a later one's fault must wait until then.
    for (const each of running) each.catch(() => {});
    const results: Omit<StoredStudy, "figures">[] = [];
    for (const [k, { name: study, title }] of studies.entries()) {
      const stored = {
        formatVersion: STUDY_FORMAT,
        study,
        title,
        seed,
        quick,
        ...(await running[k]),
      };
      const { figures: _, ...result } = stored;
      saveStudy(out, stored);
      results.push(result);
      bar.clear();
      if (flags.json) process.stderr.write(`${study} is done.\n`);
      else process.stdout.write(describe(stored));
    }
    if (flags.json) process.stdout.write(`${JSON.stringify({ studies: results }, null, 2)}\n`);
    process.stderr.write(`The figures and their numbers are in ${out}.\n`);
    process.stderr.write(`The column "paper" is from ${CITATION}.\n`);
  } finally {
    bar.clear();
    await runner.close();
  }
}
