// Wires one run together. Samplers and the executor come in as inversify modules.

import type { Sampler } from "@carom/core";
import { builtInSamplers } from "@carom/samplers";
import { Container, ContainerModule } from "inversify";
import type { Executor } from "./executor.ts";
import { AUTO } from "./names.ts";
import { samplerFault } from "./plugins/fault.ts";
import type { Plugin } from "./plugins/gather.ts";

const PLUGIN = Symbol("Plugin");
const EXECUTOR = Symbol("Executor");
const BUILT_IN = "Carom itself";

export function pluginModule(plugin: Plugin): ContainerModule {
  return new ContainerModule(({ bind }) => {
    bind<Plugin>(PLUGIN).toConstantValue(plugin);
  });
}

export function executorModule(executor: Executor): ContainerModule {
  return new ContainerModule(({ bind }) => {
    bind<Executor>(EXECUTOR).toConstantValue(executor);
  });
}

/** A new container that holds the built-in samplers and these modules. */
export function createContainer(...modules: ContainerModule[]): Container {
  const container = new Container();
  const builtIn = builtInSamplers.map((sampler) => pluginModule({ sampler, source: BUILT_IN }));
  container.load(...builtIn, ...modules);
  return container;
}

/** Every sampler. No two may share a name. */
export function resolveSamplers(container: Container): Sampler[] {
  const sources = new Map([[AUTO, BUILT_IN]]);
  return container.getAll<Plugin>(PLUGIN).map(({ sampler, source }) => {
    const earlier = sources.get(sampler.name);
    if (earlier)
      throw samplerFault(sampler, `from ${source} repeats the name of one from ${earlier}`);
    sources.set(sampler.name, source);
    return sampler;
  });
}

export function resolveExecutor(container: Container): Executor {
  return container.get<Executor>(EXECUTOR);
}
