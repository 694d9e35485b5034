// The "carom/testing" entry point. Whatever is exported here is kept working in every later release.

import {
  CaromError,
  checkKeys,
  type Sampler,
  type SamplerOptions,
  show,
  wholeNumber,
} from "@carom/core";
import { type PluginSource, samplerNamed, samplerOptions } from "@carom/inference";
import { type CheckResult, MOST_EFFORT, runChecks } from "@carom/testing";
import { loadPlugins } from "./platform/node.ts";
import { loadSamplers } from "./samplers.ts";

export type { CheckResult };

export interface CheckOptions {
  /** The sampler's own. */
  options?: SamplerOptions;
  /** Where to look for a sampler that is given by name. */
  plugins?: readonly PluginSource[];
  /** By default, 1. */
  seed?: number;
  /** How many times as many draws the tests of invariance use. By default, 1. */
  effort?: number;
  /** Called as each check ends. */
  onResult?: (result: CheckResult) => void;
}

export interface CheckReport {
  sampler: string;
  seed: number;
  passed: boolean;
  results: CheckResult[];
}

async function find(
  sampler: string | Sampler,
  plugins?: CheckOptions["plugins"],
): Promise<Sampler> {
  if (sampler === "auto") {
    throw new CaromError(
      "invalid-option",
      '"auto" is not a sampler. It chooses among hmc, nuts, forward and rwm, so check those.',
    );
  }
  if (typeof sampler === "string") return samplerNamed(await loadSamplers(plugins), sampler);
  return (await loadPlugins([sampler]))[0].sampler;
}

/** Puts a sampler through every check. A right one fails with a chance of at most 0.1%. */
export async function checkSampler(
  given: string | Sampler,
  settings: CheckOptions = {},
): Promise<CheckReport> {
  checkKeys(
    settings,
    ["options", "plugins", "seed", "effort", "onResult"],
    "checkSampler",
    "invalid-option",
  );
  const seed = wholeNumber(settings.seed ?? 1, "seed", 0);
  const { effort = 1 } = settings;
  if (!(typeof effort === "number" && effort >= 1 && effort <= MOST_EFFORT)) {
    const message = `effort must be a number from 1 to ${MOST_EFFORT}, not ${show(effort)}.`;
    throw new CaromError("invalid-option", message);
  }
  const sampler = await find(given, settings.plugins);
  const options = samplerOptions(sampler, settings.options);
  const results: CheckResult[] = [];
  for (const result of runChecks({ sampler, options, seed }, effort)) {
    results.push(result);
    settings.onResult?.(result);
  }
  const passed = results.every(({ status }) => status !== "failed");
  return { sampler: sampler.name, seed, passed, results };
}
