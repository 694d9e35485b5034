// Turns the `plugins` option into samplers.

import { CaromError, type Sampler, show } from "@carom/core";
import { asSampler } from "./declaration.ts";

/** A path, the name of an installed package, a file URL, or the sampler itself. */
export type PluginSource = string | URL | Sampler;

export interface Plugin {
  sampler: Sampler;
  /** Where it came from, in the user's words. */
  source: string;
  /** Its absolute path, if another thread can load it. */
  file?: string;
}

export async function gatherPlugins(
  sources: readonly PluginSource[] | undefined,
  loadFile: (source: string) => Promise<Plugin[]>,
): Promise<Plugin[]> {
  if (sources !== undefined && !Array.isArray(sources)) {
    throw new CaromError("invalid-option", `plugins must be an array, not ${show(sources)}.`);
  }
  const plugins: Plugin[] = [];
  for (const [k, each] of (sources ?? []).entries()) {
    const source = `plugins[${k}]`;
    if (typeof each === "string" || each instanceof URL)
      plugins.push(...(await loadFile(`${each}`)));
    else plugins.push({ sampler: asSampler(each, source, source), source });
  }
  return plugins;
}
