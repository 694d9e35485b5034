// `carom report`.

import { existsSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { CaromError, messageOf } from "@carom/core";
import { attempt, expandPatterns, MANIFEST, replaceFile } from "@carom/io";
import { pageHtml } from "@carom/report";
import { COMPARISON } from "../runs/comparison.ts";

/** The report on a run, if there is one, or else on a comparison or on studies. */
async function htmlOf(paths: string[], variables?: string[]): Promise<string> {
  const [path] = paths;
  if (paths.length === 1 && !existsSync(join(path, MANIFEST))) {
    const file = join(path, COMPARISON.file);
    if (existsSync(file))
      return pageHtml((await import("./report/comparison.ts")).comparisonPage(file));
    const { studyFiles, studyPage } = await import("./report/study.ts");
    if (studyFiles(path).length > 0) return pageHtml(studyPage(studyFiles(path)));
  }
  const { openRun } = await import("../stored.ts");
  return (await openRun(paths)).report({ variables });
}

function checkReplaceable(file: string): void {
  if (!existsSync(file)) return;
  const text = attempt(`write ${file}`, () => readFileSync(file, "latin1"));
  if (text === "" || text.includes('<meta name="generator" content="Carom">')) return;
  throw new CaromError(
    "file",
    `${file} is not a report, so it is left alone. Choose another name with --out.`,
  );
}

export async function reportCommand(
  given: string[],
  flags: { out?: string; variables?: string[] },
): Promise<void> {
  const paths = expandPatterns(given);
  const isFolder = attempt(`read ${paths[0]}`, () => statSync(paths[0])).isDirectory();
  const { out = join(isFolder && paths.length === 1 ? paths[0] : "", "report.html") } = flags;
  checkReplaceable(out);
  try {
    replaceFile(out, [await htmlOf(paths, flags.variables)]);
  } catch (cause) {
    if (!(cause instanceof TypeError)) throw cause;
    throw new CaromError("file", `The results in ${paths[0]} are damaged: ${messageOf(cause)}.`, {
      cause,
    });
  }
  process.stdout.write(`${out}\n`);
}
