// `carom compare`.

import { existsSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { CaromError, type SamplerOptions } from "@carom/core";
import { prepare } from "@carom/inference";
import { attempt, replaceFile } from "@carom/io";
import { type CompareSettings, type Comparison, Contest } from "@carom/study/compare";
import { loadPlugins } from "../platform/node.ts";
import { align, wrap } from "../present/text.ts";
import { wireRun, withQueue } from "../wiring.ts";
import {
  COMPARISON,
  COMPARISON_KEY,
  comparisonHeadline,
  comparisonRows,
} from "./comparison-table.ts";
import { notify, print } from "./print.ts";
import { ProgressBar } from "./progress.ts";
import { type ModelFlags, readModel } from "./read-model.ts";

interface Flags extends Omit<CompareSettings, "options">, ModelFlags {
  set?: SamplerOptions;
  plugin?: string[];
  queue?: string;
  out?: string;
  overwrite?: boolean;
  json?: boolean;
}

function describe(comparison: Comparison): string {
  return [
    wrap(comparisonHeadline(comparison)),
    "",
    ...align(comparisonRows(comparison)),
    "",
    wrap(COMPARISON_KEY),
  ].join("\n");
}

function readyFile({ out, overwrite }: Flags): string | undefined {
  if (out === undefined) return undefined;
  const file = join(out, COMPARISON.file);
  if (existsSync(file) && !overwrite)
    throw new CaromError(
      "file",
      `${out} already holds a comparison. Choose another folder, or add --overwrite.`,
    );
  attempt(`make the folder ${out}`, () => mkdirSync(out, { recursive: true }));
  return file;
}

export async function compareCommand(model: string, flags: Flags): Promise<void> {
  const plugins = await loadPlugins(flags.plugin);
  await withQueue(flags.queue, notify, async (remote) => {
    const contest = new Contest({ ...flags, options: flags.set }, plugins, (options) =>
      wireRun(options, { plugins, apart: true, remote }),
    );
    const began = performance.now();
    const { spec, sources } = await readModel(model, flags);
    const prepared = prepare(spec, began);
    const file = readyFile(flags);
    const bar = new ProgressBar(process.stderr);
    const comparison = await contest
      .run(prepared, {
        onProgress: ({ done, total, sampler }) => bar.show(done, total, `runs, now ${sampler}`),
      })
      .finally(() => bar.clear());
    print(comparison, describe, flags.json);
    const { formatVersion } = COMPARISON;
    if (file)
      replaceFile(file, [JSON.stringify({ formatVersion, sources, ...comparison }, null, 2)]);
  });
}
