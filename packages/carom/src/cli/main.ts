#!/usr/bin/env node
// The `carom` command's arguments and exit status. The heavy modules load only once they are needed.

import { Console } from "node:console";
import { Command, CommanderError, InvalidArgumentError, Option } from "commander";
import { version } from "../../../../package.json";

const FAULT = 1;
const WRONG_USAGE = 2;

function wholeNumber(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError("Expected a whole number.");
  return Number(text);
}

function number(text: string): number {
  if (!(Number(text) > 0)) throw new InvalidArgumentError("Expected a positive number.");
  return Number(text);
}

function assignment(text: string, earlier: object = {}): object {
  const [, key, value] = /^([^=]+)=(.*\S.*)$/.exec(text) ?? [];
  if (key === undefined) throw new InvalidArgumentError("Expected KEY=VALUE.");
  if (value === "true" || value === "false") return { ...earlier, [key]: value === "true" };
  return { ...earlier, [key]: Number.isNaN(Number(value)) ? value : Number(value) };
}

function delimiter(text: string): string {
  if (text === "tab" || text === "\\t") return "\t";
  if (text.length !== 1) throw new InvalidArgumentError('Expected one character, or "tab".');
  return text;
}

function choice(flags: string, description: string, ...choices: string[]): Option {
  return new Option(flags, description).choices(choices);
}

function repeated(text: string, earlier: string[] = []): string[] {
  return [...earlier, text];
}

const plugin = new Option(
  "--plugin <file>",
  "a file or package of samplers; may be repeated",
).argParser(repeated);
const set = new Option(
  "--set <key=value>",
  "one of the sampler's own options; may be repeated",
).argParser(assignment);

const program = new Command("carom")
  .description("Bayesian inference for anisotropic posteriors")
  .version(version)
  .exitOverride();

program
  .command("sample")
  .description("fit a model, and print its posterior with the ESS and the cost")
  .argument("<model>", "a .ts, .js or .mjs file whose default export is a model or a target")
  .option("--data <file>", "a CSV, TSV or JSON file")
  .option("--sampler <name>", "one that `carom samplers` lists (default: auto)")
  .addOption(plugin)
  .option("--chains <n>", "how many chains (default: 4)", wholeNumber)
  .option("--draws <n>", "how many draws each chain keeps (default: 1000)", wholeNumber)
  .option("--ess <n>", "go on until the least ESS is this, and every R-hat below 1.01", number)
  .option("--seconds <n>", "stop after about this long", number)
  .option("--seed <n>", "the same seed gives the same draws (default: a fresh one)", wholeNumber)
  .option(
    "--threads <n>",
    "how many chains run at once (default: one for each core, unless the fit is small)",
    wholeNumber,
  )
  .option("--precondition <kind>", "auto, none, diagonal, dense or low-rank (default: auto)")
  .addOption(
    new Option("--precondition-from <dir>", "use the preconditioner of an earlier run").conflicts(
      "precondition",
    ),
  )
  .option("--init <file>", "starting values by parameter, as JSON")
  .option("--bounds <kind>", "auto, certified or estimated (default: auto)")
  .addOption(set)
  .option("--out <dir>", "write the draws and the summary to this folder")
  .option("--overwrite", "let --out replace an earlier run")
  .option("--json", "print the summary as JSON")
  .optionsGroup("Where a data file is ambiguous:")
  .option("--encoding <name>", "such as windows-1252")
  .option("--delimiter <character>", 'one character, or "tab"', delimiter)
  .option("--skip <n>", "how many lines come before the header", wholeNumber)
  .addOption(choice("--decimal <mark>", "the decimal mark", "point", "comma"))
  .addOption(choice("--date-order <order>", "how to read 01/02/2024", "dmy", "mdy"))
  .addOption(choice("--totals <action>", "for a last row that seems to be a total", "keep", "drop"))
  .option("--text <column>", "leave a column as text; may be repeated", repeated)
  .action(async (file, flags) => {
    const { sampleCommand } = await import("./sample-command.ts");
    await sampleCommand(file, flags);
  });

program
  .command("samplers")
  .description("list the samplers, with their options")
  .addOption(plugin)
  .option("--json", "print the list as JSON")
  .action(async (flags) => {
    const { samplersCommand } = await import("./samplers-command.ts");
    await samplersCommand(flags);
  });

program
  .command("check-sampler")
  .description("test a sampler against exact answers")
  .argument("<name>", "a built-in sampler, or one from --plugin")
  .addOption(plugin)
  .addOption(set)
  .option("--seed <n>", "(default: 1)", wholeNumber)
  .option("--json", "print the results as JSON")
  .action(async (name, flags) => {
    const { checkCommand } = await import("./check-command.ts");
    if (!(await checkCommand(name, flags))) process.exitCode = FAULT;
  });

// Standard output is for results alone, so what a model or a plugin prints goes to standard error.
globalThis.console = new Console(process.stderr);

// A reader such as `head` may close the pipe early, which is no fault.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : WRONG_USAGE;
  } else if (error instanceof Error && error.name === "CaromError") {
    process.stderr.write(`error: ${error.message}\n`);
    process.exitCode = "code" in error && error.code === "invalid-option" ? WRONG_USAGE : FAULT;
  } else {
    throw error;
  }
}
