// Stands in for "./node.ts" in a browser, where chains run on the calling thread.

import { CaromError } from "@carom/core";
import {
  callingThread,
  type Executor,
  gatherPlugins,
  type Plugin,
  type PluginSource,
} from "@carom/inference";

export function loadPlugins(sources?: readonly PluginSource[]): Promise<Plugin[]> {
  return gatherPlugins(sources, (source) => {
    const message = `A browser can't load the plugin ${source}. Import it, and pass the object.`;
    throw new CaromError("invalid-option", message);
  });
}

export function localExecutor(): Executor {
  return callingThread;
}

export async function loadRuns(asker: string): Promise<never> {
  throw new CaromError("invalid-option", `${asker} needs Node, and can't be used in a browser.`);
}

export function loadModelFile(): Promise<never> {
  return loadRuns("loadModel");
}
