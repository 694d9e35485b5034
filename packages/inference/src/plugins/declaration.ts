// Checks that what a plugin declares of itself makes sense, before anything is run.

import {
  CaromError,
  describeOption,
  type OptionSpec,
  optionAllows,
  type Sampler,
  show,
} from "@carom/core";
import { samplerFault } from "./fault.ts";

const NAME = /^[A-Za-z][\w-]*$/;
const NEEDS = ["gradient", "smooth", "elliptical"];
const TYPES = ["number", "integer", "boolean", "choice"];

function optionFault(spec: OptionSpec): string | undefined {
  if (!TYPES.includes(spec?.type)) return `needs a type, from ${TYPES.join(", ")}`;
  if (spec.type === "choice" && !Array.isArray(spec.choices)) return "needs an array of choices";
  if (spec.default === undefined || optionAllows(spec, spec.default)) return undefined;
  return `has the default ${show(spec.default)}, but must be ${describeOption(spec)}`;
}

/** `label` is what to call the value until it is known to have a name. */
export function asSampler(value: unknown, label: string, source: string): Sampler {
  const sampler = value as Sampler | undefined;
  if (typeof sampler?.name !== "string" || typeof sampler.start !== "function") {
    throw new CaromError(
      "plugin",
      `${label} is not a sampler, which has a name and a start function. Make one with defineSampler.`,
    );
  }
  const refuse = (fault: string): never => {
    throw samplerFault(sampler, `from ${source} ${fault}`);
  };
  if (!NAME.test(sampler.name))
    refuse('must be named with a letter, then letters, digits, "-" or "_"');
  if (typeof sampler.description !== "string") refuse("has no description");
  const { needs = [], options = {}, statistics = {} } = sampler;
  if (!Array.isArray(needs) || needs.some((need) => !NEEDS.includes(need))) {
    refuse(`must list its needs in an array, from ${NEEDS.join(", ")}`);
  }
  for (const [name, spec] of Object.entries(options)) {
    const fault = optionFault(spec);
    if (fault) refuse(`has an option, ${show(name)}, that ${fault}`);
  }
  for (const [name, spec] of Object.entries(statistics)) {
    if (spec?.report !== "total" && spec?.report !== "mean") {
      refuse(`has a statistic, ${show(name)}, whose report must be "total" or "mean"`);
    }
  }
  return sampler;
}
