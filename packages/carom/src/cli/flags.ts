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
  "Load samplers from this file or package. It may be repeated.",
).argParser(repeated);
export const bounds = new Option(
  "--bounds <kind>",
  "Choose how a continuous-time sampler bounds its event rates: certified, estimated or auto, the default.",
);
export const reparameterise = new Option(
  "--reparameterise <kind>",
  "With auto, the default, warm-up may non-centre or otherwise reparameterise latent effects. With none, it may not.",
);
const SUBSAMPLE = new Map<string, "auto" | boolean>([
  ["auto", "auto"],
  ["always", true],
  ["never", false],
]);
export const subsample = new Option(
  "--subsample <when>",
  "Choose whether to subsample a regression's rows, which leaves the posterior exact: always, never or auto, the default.",
).argParser((text) => {
  const when = SUBSAMPLE.get(text);
  if (when === undefined) throw new InvalidArgumentError("It must be auto, always or never.");
  return when;
});
export const queue = new Option(
  "--queue <url>",
  "Send the work to `carom worker` processes, through this redis:// or rediss:// URL.",
);
export const set = new Option(
  "--set <key=value>",
  "Set one of the sampler's own options, which `carom samplers` lists. It may be repeated.",
).argParser(assignment);
export const variables = new Option(
  "--variables <names...>",
  "Show only these variables, by name or by label, such as mu,tau or 'b[Days]'.",
);
export const details = new Option(
  "--details",
  "Also show why the sampler was chosen, its tuning and its statistics.",
);
export const fittedData = new Option(
  "--fitted-data <file>",
  "With --model, give the fitted data of a run that holds no copy, such as one of format version 1.",
);
export const ess = new Option(
  "--ess <n>",
  "Sample until every effective sample size is at least this, and every R-hat is below 1.01.",
).argParser(number);

/** Adds the data. It comes last, since it opens a group of its own in the help. */
export function withData(command: Command, description: string): Command {
  return command
    .optionsGroup("Data:")
    .option("--data <file>", `${description} It may be CSV, TSV, Excel or JSON.`)
    .addOption(
      choice(
        "--missing <action>",
        "Choose drop or error for a row that lacks a value which the model uses. The default is drop for a formula, and error for a model file.",
        "error",
        "drop",
      ),
    )
    .option("--sheet <name>", "Read this sheet of a workbook, by name or by number from 1.")
    .optionsGroup("Where a data file is ambiguous:")
    .option("--encoding <name>", "Decode the text as this, such as windows-1252.")
    .option(
      "--delimiter <character>",
      'Split the columns at this character, or at "tab" or "space".',
      delimiter,
    )
    .option("--skip <n>", "Skip this many lines before the header.", wholeNumber)
    .option(
      "--skip-after <n>",
      "Skip this many rows below the header, such as a row of units.",
      wholeNumber,
    )
    .addOption(
      choice(
        "--decimal <mark>",
        "Take the decimal mark to be a point or a comma.",
        "point",
        "comma",
      ),
    )
    .addOption(
      choice(
        "--date-order <order>",
        "Read a date such as 01/02/2024 as dmy or as mdy.",
        "dmy",
        "mdy",
      ),
    )
    .addOption(
      choice(
        "--totals <action>",
        "Choose keep or drop for a row that seems to be a total.",
        "keep",
        "drop",
      ),
    )
    .option("--text <column>", "Read this column as text. It may be repeated.", repeated);
}

export const init = new Option(
  "--init <file>",
  "Read initial values from this JSON file, by parameter.",
);

/** Adds the model and its data. It too comes last. */
export function withModel(command: Command): Command {
  command
    .argument(
      "<model>",
      'Give a formula such as "y ~ x + (1 | group)", or a .ts, .js or .mjs file whose default export is a model or a target.',
    )
    .optionsGroup("For a formula:")
    .option(
      "--family <name>",
      "Choose the outcome's distribution: gaussian, the default, student, bernoulli, binomial, poisson, negativeBinomial, gamma, lognormal, beta, orderedLogistic, or a form such as zeroInflatedPoisson or hurdlePoisson.",
    )
    .option(
      "--prior <name=prior>",
      "Replace a default prior, as in 'b=normal(0,10)'. It may be repeated.",
      repeated,
    );
  return withData(command, "Read the data from this file.");
}
