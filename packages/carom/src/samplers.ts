// The samplers that a user can name: the built-in ones, and those of their plugins.

import type { Sampler } from "@carom/core";
import {
  createContainer,
  type PluginSource,
  pluginModule,
  resolveSamplers,
} from "@carom/inference";
import { loadPlugins } from "./platform/node.ts";

export async function loadSamplers(sources?: readonly PluginSource[]): Promise<Sampler[]> {
  const plugins = await loadPlugins(sources);
  return resolveSamplers(createContainer(...plugins.map(pluginModule)));
}
