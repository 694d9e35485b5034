// `carom resume`.

import { existsSync } from "node:fs";
import { CaromError } from "@carom/core";
import { type Plugin, prepare, type Settings, type StopRule, type Summary } from "@carom/inference";
import { type Manifest, RunFolder, readTarget } from "@carom/io";
import { type TargetSpec, validateSpec } from "@carom/targets";
import { loadPlugins } from "../platform/node.ts";
import { pluginFor, wireRun } from "../wiring.ts";
import { conduct } from "./conduct.ts";
import { onInterrupt } from "./interrupt.ts";
import { notify } from "./print.ts";
import { fileHash, withQueue } from "./remote.ts";

interface Flags extends StopRule {
  threads?: number;
  plugin?: string[];
  queue?: string;
  json?: boolean;
}

/** The run's plugin, from where it was or where the user says. A file that has changed is not loaded unasked. */
async function samePlugin({ plugin, settings }: Manifest, given?: string[]): Promise<Plugin[]> {
  if (!plugin) return [];
  const isSame = (file?: string): boolean =>
    !!file && existsSync(file) && fileHash(file) === plugin.sha256;
  const plugins = await loadPlugins(given ?? [plugin.file ?? ""].filter(isSame));
  if (isSame(pluginFor(settings.sampler, plugins)?.file)) return plugins;
  throw new CaromError(
    "file",
    `The run's plugin, ${plugin.file}, has moved or changed. Give the file as it was with --plugin.`,
  );
}

/** Any of the three flags replaces the whole rule for stopping. */
function stopRule(
  stored: Settings,
  summary: Summary | null,
  { draws, ess, seconds }: Flags,
): StopRule {
  if ((draws ?? ess ?? seconds) === undefined) return {};
  if (stored.chainIds && (ess ?? seconds) !== undefined)
    throw new CaromError(
      "invalid-option",
      "A run of --chain-ids can be extended only with --draws.",
    );
  if (summary && draws !== undefined && draws < summary.draws)
    throw new CaromError(
      "invalid-option",
      `The run has ${summary.draws} draws from each chain already. --draws is the new total.`,
    );
  return { draws: draws ?? (ess ? (summary?.draws ?? stored.draws) : undefined), ess, seconds };
}

export async function resumeCommand(path: string, flags: Flags): Promise<void> {
  const began = performance.now();
  const folder = await RunFolder.open(path, notify);
  try {
    const { manifest } = folder;
    const stored = manifest.settings as Settings;
    const rule = stopRule(stored, manifest.summary as Summary | null, flags);
    const plugins = await samePlugin(manifest, flags.plugin);
    await withQueue(flags.queue, async (remote) => {
      // A run of format version 1 was made in the model's own coordinates.
      const run = wireRun(
        {
          ...stored,
          ...rule,
          reparameterise: stored.reparameterise ?? "none",
          threads: flags.threads,
        },
        { plugins, apart: "early", remote },
      );
      const spec = readTarget(path, manifest) as TargetSpec;
      validateSpec(spec);
      run.check(spec);
      const signal = onInterrupt();
      if ("draws" in rule) folder.changeSettings({ ...stored, ...run.settings });
      // The stored spec is lean already.
      await conduct(
        run,
        prepare(spec, began, (lean) => lean),
        { signal, json: flags.json, folder },
      );
    });
  } finally {
    folder.release();
  }
}
