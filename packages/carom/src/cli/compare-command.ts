// `carom compare`.

import type { SamplerOptions } from "@carom/core";
import { prepare } from "@carom/inference";
import { type CompareSettings, type Comparison, Contest } from "@carom/study/compare";
import { loadPlugins } from "../platform/node.ts";
import { align, wrap } from "../present/text.ts";
import { comparisonStore } from "../runs/comparison.ts";
import { wireRun, withQueue } from "../wiring.ts";
import { COMPARISON_KEY, comparisonHeadline, comparisonRows } from "./comparison-table.ts";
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

export async function compareCommand(model: string, flags: Flags): Promise<void> {
  const plugins = await loadPlugins(flags.plugin);
  await withQueue(flags.queue, notify, async (remote) => {
    const contest = new Contest({ ...flags, options: flags.set }, plugins, (options) =>
      wireRun(options, { plugins, apart: true, remote }),
    );
    const began = performance.now();
    const { spec, sources } = await readModel(model, flags);
    const prepared = prepare(spec, began);
    const { out, overwrite } = flags;
    const store = out === undefined ? undefined : comparisonStore(out, overwrite, sources);
    const bar = new ProgressBar(process.stderr);
    const comparison = await contest
      .run(prepared, {
        onProgress: ({ done, total, sampler }) => bar.show(done, total, `runs, now ${sampler}`),
      })
      .finally(() => bar.clear());
    print(comparison, describe, flags.json);
    store?.(comparison);
  });
}
