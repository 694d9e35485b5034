// Goes on with the run in a folder.

import { existsSync } from "node:fs";
import { CaromError } from "@carom/core";
import {
  type Outcome,
  type Plugin,
  prepare,
  type Settings,
  type StopRule,
  type Summary,
} from "@carom/inference";
import { type Manifest, RunFolder, readTarget } from "@carom/io";
import { type TargetSpec, validateSpec } from "@carom/targets";
import type { Attendant, LaunchOptions } from "../launch.ts";
import { loadPlugins } from "../platform/node.ts";
import { pluginFor, wireRun, withQueue } from "../wiring.ts";
import { aboutRun } from "./open.ts";
import { fileHash } from "./remote.ts";
import { howToResume, sampleInto } from "./store.ts";

export type Resumption = StopRule & Pick<LaunchOptions, "threads" | "plugins" | "queue">;

/** The run's plugin, from where it was or where the user says. A file that has changed is not loaded unasked. */
async function samePlugin(
  { plugin, settings }: Manifest,
  given: Resumption["plugins"],
): Promise<Plugin[]> {
  if (!plugin) return [];
  const isSame = (file?: string): file is string =>
    !!file && existsSync(file) && fileHash(file) === plugin.sha256;
  const plugins = await loadPlugins(given ?? [plugin.file].filter(isSame));
  const used = pluginFor(settings.sampler, plugins);
  if (plugin.file ? isSame(used?.file) : used) return plugins;
  throw new CaromError(
    "file",
    plugin.file
      ? `The run's plugin, ${plugin.file}, has moved or changed. Give the file as it was with --plugin.`
      : `The run's sampler, ${settings.sampler}, was given as an object. Give it again in plugins (--plugin).`,
  );
}

/** Any of the three options replaces the whole rule for stopping. */
function stopRule(
  stored: Settings,
  summary: Summary | null,
  { draws, ess, seconds }: StopRule,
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

export async function resumeRun(
  path: string,
  options: Resumption,
  attendant: Attendant,
): Promise<{ outcome: Outcome; manifest: Manifest }> {
  const began = performance.now();
  const folder = await RunFolder.open(path, attendant.notify);
  try {
    const { manifest } = folder;
    const stored = manifest.settings as Settings;
    const rule = stopRule(stored, manifest.summary as Summary | null, options);
    const plugins = await samePlugin(manifest, options.plugins);
    const outcome = await withQueue(options.queue, attendant.notify, (remote) => {
      // A run of format version 1 was made in the model's own coordinates.
      const reparameterise = stored.reparameterise ?? "none";
      const run = wireRun(
        { ...stored, ...rule, reparameterise, threads: options.threads },
        { plugins, apart: attendant.apart, remote },
      );
      const spec = readTarget(path, manifest) as TargetSpec;
      validateSpec(spec);
      run.check(spec);
      const about = aboutRun(manifest);
      const watchers = attendant.begin(about, run.settings.chains);
      if ("draws" in rule) folder.changeSettings({ ...stored, ...run.settings });
      // The stored spec is lean already.
      const prepared = prepare(spec, began, (lean) => lean);
      return sampleInto(folder, { run, prepared, about, watchers, attendant });
    });
    return { outcome, manifest: folder.manifest };
  } catch (error) {
    if (error instanceof CaromError && error.code === "interrupted")
      error.message += ` ${howToResume(path)}`;
    throw error;
  } finally {
    folder.release();
  }
}
