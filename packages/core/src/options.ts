// A sampler's own options: how they are declared, and the types that follow from that.

interface NumberOption {
  type: "number" | "integer";
  /** The least value allowed. */
  min?: number;
  /** The greatest value allowed. */
  max?: number;
  /** Values must be greater than this. */
  above?: number;
  /** Values must be less than this. */
  below?: number;
  default?: number;
}

/** Without a default, an option is undefined unless the user sets it. */
export type OptionSpec = { description: string } & (
  | NumberOption
  | { type: "boolean"; default?: boolean }
  | { type: "choice"; choices: readonly string[]; default?: string }
);

export type OptionSpecs = Readonly<Record<string, OptionSpec>>;

type ValueOf<Spec> = Spec extends { choices: readonly (infer Choice)[] }
  ? Choice
  : Spec extends { type: "boolean" }
    ? boolean
    : number;

export type OptionValues<Specs> = {
  readonly [Name in keyof Specs]:
    | ValueOf<Specs[Name]>
    | (Specs[Name] extends { default: unknown } ? never : undefined);
};

export type SamplerOptions = OptionValues<OptionSpecs>;

/** What an option's values must be, to complete "must be ...". */
export function describeOption(spec: OptionSpec): string {
  if (spec.type === "boolean") return "true or false";
  if (spec.type === "choice") return `one of ${spec.choices.join(", ")}`;
  const limits = [
    spec.min !== undefined && `at least ${spec.min}`,
    spec.above !== undefined && `above ${spec.above}`,
    spec.max !== undefined && `at most ${spec.max}`,
    spec.below !== undefined && `below ${spec.below}`,
  ].filter(Boolean);
  const kind = spec.type === "integer" ? "a whole number" : "a number";
  return limits.length > 0 ? `${kind}, ${limits.join(" and ")}` : kind;
}

export function optionAllows(spec: OptionSpec, value: unknown): boolean {
  if (spec.type === "boolean") return typeof value === "boolean";
  if (spec.type === "choice") return spec.choices.includes(value as string);
  if (typeof value !== "number" || (spec.type === "integer" && value % 1 !== 0)) return false;
  const { min = -Infinity, max = Infinity, above = -Infinity, below = Infinity } = spec;
  return value >= min && value <= max && value > above && value < below;
}
