// A run's settings, checked, with their defaults filled in.

import {
  type BoundsRequest,
  CaromError,
  checkKeys,
  type Sampler,
  type SamplerOptions,
  show,
} from "@carom/core";

export type PreconditionKind = "auto" | "none" | "diagonal" | "dense";

export interface RunOptions {
  /** "zigzag", "bps", "rwm" or "auto", the default, which is Zig-Zag. */
  sampler?: string;
  /** By default, 4. */
  chains?: number;
  /** How many draws each chain keeps. By default, 1000. */
  draws?: number;
  /** By default a fresh one, which the summary reports. */
  seed?: number;
  /** By default, one for each chain up to the number of cores. The draws don't depend on it. */
  threads?: number;
  precondition?: PreconditionKind;
  bounds?: BoundsRequest;
  /** The sampler's own options, such as `refreshRate` for BPS. */
  options?: SamplerOptions;
}

export const RUN_KEYS: readonly (keyof RunOptions)[] = [
  "sampler",
  "chains",
  "draws",
  "seed",
  "threads",
  "precondition",
  "bounds",
  "options",
];

/** With the target, these fix every draw. */
export type Settings = Required<Omit<RunOptions, "threads">>;

function refuse(label: string, wanted: string, value: unknown): never {
  throw new CaromError("invalid-option", `${label} must be ${wanted}, not ${show(value)}.`);
}

export function wholeNumber(value: number, label: string, least: number): number {
  if (Number.isSafeInteger(value) && value >= least) return value;
  return refuse(label, `a whole number, ${least} or more`, value);
}

function oneOf<Choice extends string>(value: Choice, label: string, choices: Choice[]): Choice {
  if (choices.includes(value)) return value;
  return refuse(label, `one of ${choices.map(show).join(", ")}`, value);
}

function samplerOptions(sampler: Sampler, given: SamplerOptions): SamplerOptions {
  const owner = `The sampler ${show(sampler.name)}`;
  checkKeys(given, Object.keys(sampler.options), owner, "invalid-option");
  const entries = Object.entries(sampler.options).map(([name, spec]) => {
    const value = given[name] ?? spec.default;
    if (value === undefined) return [name, value];
    const inRange = spec.range === "positive" ? value > 0 : value >= 0;
    if (Number.isFinite(value) && inRange) return [name, value];
    return refuse(`The ${sampler.name} option ${name}`, `a ${spec.range} number`, value);
  });
  return Object.fromEntries(entries);
}

function freshSeed(): number {
  return crypto.getRandomValues(new Uint32Array(1))[0] >>> 1;
}

export function resolveSettings(options: RunOptions, sampler: Sampler): Settings {
  const { chains = 4, draws = 1000, seed = freshSeed() } = options;
  const { precondition = "auto", bounds = "auto" } = options;
  return {
    sampler: sampler.name,
    chains: wholeNumber(chains, "chains", 1),
    draws: wholeNumber(draws, "draws", 1),
    seed: wholeNumber(seed, "seed", 0),
    precondition: oneOf(precondition, "precondition", ["auto", "none", "diagonal", "dense"]),
    bounds: oneOf(bounds, "bounds", ["auto", "certified", "estimated"]),
    options: samplerOptions(sampler, options.options ?? {}),
  };
}
