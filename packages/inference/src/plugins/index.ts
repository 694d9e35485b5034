// Loads plugins from files and packages. Worker threads use it too, so it stays light.

import { existsSync, realpathSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { stripVTControlCharacters } from "node:util";
import { CaromError, messageOf } from "@carom/core";
import * as pluginApi from "@carom/plugin";
import type { Jiti } from "jiti";
import { asSampler } from "./declaration.ts";
import { gatherPlugins, type Plugin, type PluginSource } from "./gather.ts";

async function makeLoader(): Promise<Jiti> {
  const { createJiti } = await import("jiti");
  // Wherever the file is, `import "carom/plugin"` gives it the copy that is running.
  return createJiti(join(process.cwd(), "index.js"), {
    virtualModules: { "carom/plugin": pluginApi },
  });
}

function locate(source: string, jiti: Jiti): string {
  const path = source.startsWith("file:") ? fileURLToPath(source) : resolve(source);
  if (existsSync(path) && statSync(path).isFile()) return realpathSync(path);
  const found = [source, path].map((name) => jiti.esmResolve(name, { try: true })).find(Boolean);
  if (found?.startsWith("file:") && existsSync(new URL(found))) return fileURLToPath(found);
  throw new CaromError(
    "file",
    `The plugin ${source} is neither a file nor an installed package, from ${process.cwd()}.`,
  );
}

async function loadFile(source: string): Promise<Plugin[]> {
  const jiti = await makeLoader();
  const file = locate(source, jiti);
  let exported: unknown;
  try {
    exported = await jiti.import(file, { default: true });
  } catch (cause) {
    const [reason] = stripVTControlCharacters(messageOf(cause)).split("\n");
    const message = `The plugin ${source} could not be loaded: ${reason.trim()}`;
    throw new CaromError("plugin", message, { cause });
  }
  const label = `The default export of ${source}`;
  return [exported]
    .flat()
    .map((each) => ({ sampler: asSampler(each, label, source), source, file }));
}

/** A file's default export may be one sampler, or an array of them. */
export function loadPlugins(sources?: readonly PluginSource[]): Promise<Plugin[]> {
  return gatherPlugins(sources, loadFile);
}
