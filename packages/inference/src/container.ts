// Wires one run together. Samplers and the executor come in as inversify modules.

import { CaromError, type Sampler, show } from "@carom/core";
import { builtInSamplers } from "@carom/samplers";
import { Container, ContainerModule } from "inversify";
import type { Executor } from "./executor.ts";

const SAMPLER = Symbol("Sampler");
const EXECUTOR = Symbol("Executor");

function samplerModule(sampler: Sampler): ContainerModule {
  return new ContainerModule(({ bind }) => {
    bind<Sampler>(SAMPLER).toConstantValue(sampler);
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
  container.load(...builtInSamplers.map(samplerModule), ...modules);
  return container;
}

export function resolveSampler(container: Container, name = "auto"): Sampler {
  const samplers = container.getAll<Sampler>(SAMPLER);
  const found = samplers.find((sampler) => sampler.name === (name === "auto" ? "zigzag" : name));
  if (found) return found;
  const names = samplers.map((sampler) => sampler.name);
  const choices = `The samplers are ${names.join(", ")} and auto.`;
  throw new CaromError("invalid-option", `There is no sampler ${show(name)}. ${choices}`);
}

export function resolveExecutor(container: Container): Executor {
  return container.get<Executor>(EXECUTOR);
}
