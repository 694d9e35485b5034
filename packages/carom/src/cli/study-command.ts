// `carom study`.

import { existsSync, mkdirSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { CaromError, wholeNumber } from "@carom/core";
import { attempt, csvLine, readJsonFile, replaceFile } from "@carom/io";
import { figureSvg } from "@carom/report";
import { type Findings, Lab, type Row, studiesNamed, type TaskRunner } from "@carom/study";
import { taskThreads } from "@carom/study/threads";
import { ProgressBar } from "./progress.ts";
import { align, figure, wrap } from "./text.ts";

const FORMAT_VERSION = 1;
const COLUMNS = [
  "quantity",
  "paper",
  "expected",
  "measured",
  "standardError",
  "tolerance",
  "agrees",
] as const;

interface Flags {
  out?: string;
  quick?: boolean;
  seed?: number;
  threads?: number;
  overwrite?: boolean;
  json?: boolean;
}

interface Stored extends Findings {
  formatVersion: number;
  study: string;
  title: string;
  seed: number;
  quick: boolean;
}

function save(folder: string, stored: Stored): void {
  const { study, rows, figures } = stored;
  for (const each of figures) {
    const points = each.panels.flatMap(({ title, x, y, series }) =>
      series.flatMap((one) =>
        one.x.map((at, k) => [
          title,
          one.label,
          one.kind,
          x.label,
          at,
          y.label,
          one.y[k],
          one.error?.[k],
        ]),
      ),
    );
    const header = ["panel", "series", "kind", "xLabel", "x", "yLabel", "y", "standardError"];
    replaceFile(join(folder, `${each.name}.svg`), [figureSvg(each)]);
    replaceFile(join(folder, `${each.name}-points.csv`), [header, ...points].map(csvLine));
  }
  replaceFile(
    join(folder, `${study}.csv`),
    [COLUMNS, ...rows.map((row) => COLUMNS.map((key) => row[key]))].map(csvLine),
  );
  replaceFile(join(folder, `${study}.json`), [JSON.stringify(stored)]);
}

function line({
  quantity,
  paper,
  expected,
  measured,
  standardError,
  tolerance,
  agrees,
}: Row): string[] {
  const optional = (value?: number): string => (value === undefined ? "" : figure(value, 4));
  const verdict =
    tolerance === undefined ? "" : `${agrees ? "within" : "NOT within"} ${figure(tolerance, 2)}`;
  const error = standardError === undefined ? "" : `± ${figure(standardError, 2)}`;
  return [quantity, optional(paper), optional(expected), figure(measured, 4), error, verdict];
}

function describe({ study, title, method, rows }: Stored): string {
  const header = ["", "paper", "expected", "measured", "error", ""];
  return [
    `${study}: ${title}`,
    wrap(method),
    "",
    ...align([header, ...rows.map(line)]),
    "",
    "",
  ].join("\n");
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
    taskThreads(new URL("./study-worker.js", import.meta.url), threads),
    bar,
  );
  const lab = new Lab(runner, seed, quick);
  try {
    const running = studies.map((study) => study.run(lab));
    // Each is awaited in turn below, and a later one's fault must wait until then.
    for (const each of running) each.catch(() => {});
    const results: Omit<Stored, "figures">[] = [];
    for (const [k, { name: study, title }] of studies.entries()) {
      const stored = {
        formatVersion: FORMAT_VERSION,
        study,
        title,
        seed,
        quick,
        ...(await running[k]),
      };
      const { figures: _, ...result } = stored;
      save(out, stored);
      results.push(result);
      bar.clear();
      if (flags.json) process.stderr.write(`${study} is done.\n`);
      else process.stdout.write(describe(stored));
    }
    if (flags.json) process.stdout.write(`${JSON.stringify({ studies: results }, null, 2)}\n`);
    process.stderr.write(`The figures and their numbers are in ${out}.\n`);
  } finally {
    bar.clear();
    await runner.close();
  }
}
