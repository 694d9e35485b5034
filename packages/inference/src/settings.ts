// A run's settings, checked, with their defaults filled in.

import {
  type BoundsRequest,
  CaromError,
  checkKeys,
  describeOption,
  freshSeed,
  optionAllows,
  type Sampler,
  type SamplerOptions,
  show,
  wholeNumber,
} from "@carom/core";
import { checkPreconditioner, isOnlyLinear, type Preconditioner } from "./preconditioner.ts";

export type PreconditionKind = "auto" | "none" | "diagonal" | "dense" | "low-rank" | "sparse";

export interface RunOptions {
  /** "zigzag", "bps", "forward", "boomerang", "hmc", "nuts", "rwm", a plugin's name, or "auto", the default. */
  sampler?: string;
  /** By default, 4. */
  chains?: number;
  /** How many draws each chain keeps. By default, 1000. */
  draws?: number;
  /** Go on past `draws` until the least ESS reaches this and every R-hat is below 1.01. */
  ess?: number;
  /** Stop after about this long. With neither `draws` nor `ess`, go on until then. */
  seconds?: number;
  /** By default a fresh one, which the summary reports. */
  seed?: number;
  /** By default, one for each core, or just one for a small fit. The draws don't depend on it. */
  threads?: number;
  /** A kind to learn in warm-up, or another fit's `preconditioner`, to use as it is. */
  precondition?: PreconditionKind | Preconditioner;
  /**
   * Whether warm-up may change the coordinates of latent effects and of heavy tails. By default, "auto". With
   * `precondition: "none"`, a preconditioner that has no map, or certified bounds, it does not.
   */
  reparameterise?: "auto" | "none";
  /**
   * Whether events look at single rows of a regression's data, which is exact. By default, "auto": where
   * counted work says that it wins. With `true`, a model that does not qualify is an error.
   */
  subsample?: "auto" | boolean;
  bounds?: BoundsRequest;
  /** The sampler's own options, such as `refreshRate` for BPS. */
  options?: SamplerOptions;
}

export const RUN_KEYS: readonly (keyof RunOptions)[] = [
  "sampler",
  "chains",
  "draws",
  "ess",
  "seconds",
  "seed",
  "threads",
  "precondition",
  "reparameterise",
  "subsample",
  "bounds",
  "options",
];

/** These decide only when to stop. */
export type StopRule = Pick<RunOptions, "draws" | "ess" | "seconds">;

/** With the target and any starting values, the rest fix every draw. */
export interface Settings extends StopRule, Required<Omit<RunOptions, "threads" | keyof StopRule>> {
  /** The chains to run, if not all from the first. `chains` is then their number. */
  chainIds?: number[];
}

export function chainIdsOf({ chains, chainIds }: Pick<Settings, "chains" | "chainIds">): number[] {
  return chainIds ?? Array.from({ length: chains }, (_, k) => k + 1);
}

function refuse(label: string, wanted: string, value: unknown): never {
  throw new CaromError("invalid-option", `${label} must be ${wanted}, not ${show(value)}.`);
}

function positive(value: number | undefined, label: string): number | undefined {
  if (value === undefined || (Number.isFinite(value) && value > 0)) return value;
  return refuse(label, "a positive number", value);
}

function oneOf<Choice extends string>(value: Choice, label: string, choices: Choice[]): Choice {
  if (choices.includes(value)) return value;
  return refuse(label, `one of ${choices.map(show).join(", ")}`, value);
}

/** The given options, checked, with the sampler's defaults. */
export function samplerOptions(
  sampler: Pick<Sampler, "name" | "options">,
  given: SamplerOptions = {},
): SamplerOptions {
  const { name, options = {} } = sampler;
  checkKeys(given, Object.keys(options), `The sampler ${show(name)}`, "invalid-option");
  const entries = Object.entries(options).map(([key, spec]) => {
    const value = given[key] ?? spec.default;
    if (value === undefined || optionAllows(spec, value)) return [key, value];
    return refuse(`The option ${key} of the sampler ${show(name)}`, describeOption(spec), value);
  });
  return Object.fromEntries(entries);
}

function resolveReparameterise({
  reparameterise = "auto",
  precondition,
  bounds,
}: RunOptions): Settings["reparameterise"] {
  const isOff =
    oneOf(reparameterise, "reparameterise", ["auto", "none"]) === "none" || bounds === "certified";
  if (precondition === "sparse" && bounds === "certified")
    throw new CaromError(
      "invalid-option",
      "There are no certified bounds under a sparse preconditioner.",
    );
  if (typeof precondition !== "object") return isOff || precondition === "none" ? "none" : "auto";
  if (precondition?.map === undefined) return "none";
  if (!isOff) return "auto";
  if (bounds !== "certified" && isOnlyLinear(checkPreconditioner(precondition))) return "none";
  throw new CaromError(
    "invalid-option",
    'This preconditioner was learnt under a reparameterisation, which reparameterise "none" and certified bounds rule out. Learn one with the same options.',
  );
}

/** The option that rules subsampling out, if one does. */
export function againstSubsampling({
  precondition = "auto",
  bounds,
}: RunOptions): string | undefined {
  if (bounds === "estimated") return 'bounds "estimated"';
  if (typeof precondition === "object") return "a saved preconditioner";
  return ["auto", "dense"].includes(precondition)
    ? undefined
    : `precondition ${show(precondition)}`;
}

function resolveSubsample(options: RunOptions): Settings["subsample"] {
  const { subsample = "auto" } = options;
  if (subsample !== "auto" && typeof subsample !== "boolean")
    refuse("subsample", '"auto", true or false', subsample);
  const against = subsample === true && againstSubsampling(options);
  if (!against) return subsample;
  throw new CaromError(
    "invalid-option",
    `Subsampling can't be combined with ${against}: it has certified bounds, in coordinates that it whitens at the mode.`,
  );
}

export function resolveSettings(
  options: RunOptions & Pick<Settings, "chainIds">,
  sampler: Pick<Sampler, "name" | "options">,
): Settings {
  const { chainIds, seed = freshSeed(), precondition = "auto", bounds = "auto" } = options;
  const ess = positive(options.ess, "ess");
  const seconds = positive(options.seconds, "seconds");
  const draws = options.draws ?? (seconds && !ess ? undefined : 1000);
  return {
    sampler: sampler.name,
    chains: wholeNumber(chainIds?.length ?? options.chains ?? 4, "chains", 1),
    chainIds: chainIds?.map((id) => wholeNumber(id, "A chain's id", 1)),
    draws: draws === undefined ? draws : wholeNumber(draws, "draws", 1),
    ess,
    seconds,
    seed: wholeNumber(seed, "seed", 0),
    precondition:
      typeof precondition === "object"
        ? checkPreconditioner(precondition)
        : oneOf<PreconditionKind>(precondition, "precondition", [
            "auto",
            "none",
            "diagonal",
            "dense",
            "low-rank",
            "sparse",
          ]),
    reparameterise: resolveReparameterise(options),
    subsample: resolveSubsample(options),
    bounds: oneOf(bounds, "bounds", ["auto", "certified", "estimated"]),
    options: samplerOptions(sampler, options.options),
  };
}
