// Finds a sampler by its name.

import { CaromError, type Sampler, show } from "@carom/core";

/** The name that asks for a sampler to be chosen. */
export const AUTO = "auto";

export function samplerNamed(samplers: readonly Sampler[], name: string): Sampler {
  const found = samplers.find((sampler) => sampler.name === name);
  if (found) return found;
  const choices = `The samplers are ${samplers.map((sampler) => sampler.name).join(", ")} and ${AUTO}.`;
  throw new CaromError("invalid-option", `There is no sampler ${show(name)}. ${choices}`);
}
