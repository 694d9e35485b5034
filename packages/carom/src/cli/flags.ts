// The flags that several commands share, and how their values are read.

import { type Command, InvalidArgumentError, Option } from "commander";

export function wholeNumber(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError("Expected a whole number.");
  return Number(text);
}

export function number(text: string): number {
  if (!(Number(text) > 0)) throw new InvalidArgumentError("Expected a positive number.");
  return Number(text);
}

export function list(text: string): string[] {
  return text.split(",").map((item) => item.trim());
}

/** Such as 3,4 or 5-8. */
export function chainIds(text: string): number[] {
  const ids = list(text).flatMap((item) => {
    const [first, last = first] = /^\d{1,9}(-\d{1,9})?$/.test(item)
      ? item.split("-").map(Number)
      : [0];
    if (first < 1 || last < first || last - first > 1e5)
      throw new InvalidArgumentError("Expected ids that count from 1, such as 3,4 or 5-8.");
    return Array.from({ length: last - first + 1 }, (_, k) => first + k);
  });
  if (new Set(ids).size < ids.length) throw new InvalidArgumentError("A chain is repeated.");
  return ids;
}

function assignment(text: string, earlier: object = {}): object {
  const [, key, value] = /^([^=]+)=(.*\S.*)$/.exec(text) ?? [];
  if (key === undefined) throw new InvalidArgumentError("Expected KEY=VALUE.");
  if (value === "true" || value === "false") return { ...earlier, [key]: value === "true" };
  return { ...earlier, [key]: Number.isNaN(Number(value)) ? value : Number(value) };
}

function delimiter(text: string): string {
  if (text === "tab" || text === "\\t") return "\t";
  if (text === "space") return " ";
  if (text.length !== 1)
    throw new InvalidArgumentError('Expected one character, "tab" or "space".');
  return text;
}

export function choice(flags: string, description: string, ...choices: string[]): Option {
  return new Option(flags, description).choices(choices);
}

export function repeated(text: string, earlier: string[] = []): string[] {
  return [...earlier, text];
}

export const plugin = new Option(
  "--plugin <file>",
  "a file or package of samplers; may be repeated",
).argParser(repeated);
export const bounds = new Option(
  "--bounds <kind>",
  "how a continuous-time sampler bounds its event rates: auto, certified or estimated (default: auto)",
);
export const reparameterise = new Option(
  "--reparameterise <kind>",
  "auto or none: whether warm-up may non-centre or otherwise reparameterise latent effects (default: auto)",
);
const SUBSAMPLE = new Map<string, "auto" | boolean>([
  ["auto", "auto"],
  ["always", true],
  ["never", false],
]);
export const subsample = new Option(
  "--subsample <when>",
  "auto, always or never: whether events look at single rows of a regression's data, which is exact (default: auto)",
).argParser((text) => {
  const when = SUBSAMPLE.get(text);
  if (when === undefined) throw new InvalidArgumentError("It must be auto, always or never.");
  return when;
});
export const queue = new Option(
  "--queue <url>",
  "run on `carom worker` processes, through this redis:// or rediss:// URL",
);
export const set = new Option(
  "--set <key=value>",
  "one of the sampler's own options, which `carom samplers` lists; may be repeated",
).argParser(assignment);
export const variables = new Option(
  "--variables <names...>",
  "show only these variables, by name or by label, such as mu,tau or 'b[Days]'",
);
export const details = new Option(
  "--details",
  "also show why the sampler was chosen, its tuning and its statistics",
);
export const fittedData = new Option(
  "--fitted-data <file>",
  "with --model: the data that were fitted, for a run that holds no copy, such as one from Carom 0.1",
);
export const ess = new Option(
  "--ess <n>",
  "sample until every effective sample size is at least this, and every R-hat is below 1.01",
).argParser(number);

/** Adds the data. It comes last, since it opens a group of its own in the help. */
export function withData(command: Command, description: string): Command {
  return command
    .optionsGroup("Data:")
    .option("--data <file>", `${description}: a CSV, TSV, Excel or JSON file`)
    .addOption(
      choice(
        "--missing <action>",
        "for a row that lacks a value which the model uses; drop for a formula, and else error",
        "error",
        "drop",
      ),
    )
    .option("--sheet <name>", "a workbook's sheet, by name or by number from 1")
    .optionsGroup("Where a data file is ambiguous:")
    .option("--encoding <name>", "such as windows-1252")
    .option("--delimiter <character>", 'one character, "tab" or "space"', delimiter)
    .option("--skip <n>", "how many lines come before the header", wholeNumber)
    .option(
      "--skip-after <n>",
      "how many rows below the header to leave out, such as units",
      wholeNumber,
    )
    .addOption(choice("--decimal <mark>", "the decimal mark", "point", "comma"))
    .addOption(choice("--date-order <order>", "how to read 01/02/2024", "dmy", "mdy"))
    .addOption(choice("--totals <action>", "for a row that seems to be a total", "keep", "drop"))
    .option("--text <column>", "read a column as text; may be repeated", repeated);
}

export const init = new Option("--init <file>", "initial values by parameter, as JSON");

/** Adds the model and its data. It too comes last. */
export function withModel(command: Command): Command {
  command
    .argument(
      "<model>",
      'a formula such as "y ~ x + (1 | group)", or a .ts, .js or .mjs file whose default export is a model or a target',
    )
    .optionsGroup("For a formula:")
    .option(
      "--family <name>",
      "the outcome's distribution, such as student, bernoulli, binomial or poisson (default: gaussian)",
    )
    .option(
      "--prior <name=prior>",
      "a prior in place of a default one, such as 'b=normal(0,10)'; may be repeated",
      repeated,
    );
  return withData(command, "the data");
}
