#!/usr/bin/env node
// The `carom` command's arguments and exit status. The heavy modules load only once they are needed.

import { Console } from "node:console";
import { Command, CommanderError, Option } from "commander";
import { version } from "../../../../package.json";
import { number, plugin, set, wholeNumber, withModel } from "./flags.ts";

const FAULT = 1;
const WRONG_USAGE = 2;

const program = new Command("carom")
  .description("Bayesian inference for anisotropic posteriors")
  .version(version)
  .exitOverride();

withModel(
  program
    .command("sample")
    .description("fit a model, and print its posterior with the ESS and the cost")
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
    .option("--bounds <kind>", "auto, certified or estimated (default: auto)")
    .addOption(set)
    .option("--out <dir>", "write the draws and the summary to this folder")
    .option("--overwrite", "let --out replace an earlier run")
    .option("--json", "print the summary as JSON"),
).action(async (file, flags) => {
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

withModel(
  program
    .command("advise")
    .description("find a posterior's scales, and predict each sampler's cost")
    .option("--seed <n>", "(default: a fresh one)", wholeNumber)
    .option("--json", "print the advice as JSON"),
).action(async (file, flags) => {
  const { adviseCommand } = await import("./advise-command.ts");
  await adviseCommand(file, flags);
});

program
  .command("study")
  .description("repeat one of the paper's experiments, or go past it")
  .argument(
    "<name>",
    "all, zigzag-paths, omega, event-rates, bps-paths, fluid-limit, no-refreshment, slopes, costs, warm-up, diagonal or three-scales",
  )
  .option("--out <dir>", "the folder for figures and numbers (default: carom-study)")
  .option("--quick", "smaller runs, with wider errors")
  .option("--seed <n>", "(default: 1)", wholeNumber)
  .option("--threads <n>", "(default: one for each core)", wholeNumber)
  .option("--overwrite", "replace results of another seed or size")
  .option("--json", "print the tables as JSON")
  .action(async (name, flags) => {
    const { studyCommand } = await import("./study-command.ts");
    await studyCommand(name, flags);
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
