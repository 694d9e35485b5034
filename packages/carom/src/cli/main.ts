#!/usr/bin/env node
// The `carom` command's arguments and exit status. The heavy modules load only once they are needed.

import { Console } from "node:console";
import { Command, CommanderError, Option } from "commander";
import { version } from "../../../../package.json";
import {
  bounds,
  chainIds,
  list,
  number,
  plugin,
  queue,
  reparameterise,
  set,
  wholeNumber,
  withModel,
} from "./flags.ts";

const FAULT = 1;
const WRONG_USAGE = 2;

const program = new Command("carom")
  .description("Bayesian inference for anisotropic posteriors")
  .version(version)
  .configureOutput({
    // A mistyped flag is echoed, and its value may be a URL with a password.
    outputError: (text, write) => write(text.replace(/:\/\/\S*@/g, "://")),
  })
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
    .option(
      "--precondition <kind>",
      "auto, none, diagonal, sparse, low-rank or dense (default: auto)",
    )
    .addOption(
      new Option("--precondition-from <dir>", "use the preconditioner of an earlier run").conflicts(
        "precondition",
      ),
    )
    .addOption(reparameterise)
    .addOption(bounds)
    .addOption(set)
    .addOption(
      new Option("--chain-ids <list>", "run only these chains of the seed, such as 3,4")
        .argParser(chainIds)
        .conflicts(["ess", "seconds"]),
    )
    .addOption(queue)
    .option("--out <dir>", "keep the draws, checkpoints and summary in this folder")
    .option("--overwrite", "let --out replace an earlier run")
    .option("--json", "print the summary as JSON"),
).action(async (file, flags) => {
  const { sampleCommand } = await import("./sample-command.ts");
  await sampleCommand(file, flags);
});

program
  .command("resume")
  .description("go on with a run that was stopped, or extend one that finished")
  .argument("<dir>", "the folder that --out made")
  .option("--draws <n>", "a new total for each chain", wholeNumber)
  .option("--ess <n>", "go on until the least ESS is this, and every R-hat below 1.01", number)
  .option("--seconds <n>", "go on for about this long", number)
  .option("--threads <n>", "how many chains run at once", wholeNumber)
  .option("--plugin <file>", "where the run's plugin is now", (file) => [file])
  .addOption(queue)
  .option("--json", "print the summary as JSON")
  .action(async (path, flags) => {
    const { resumeCommand } = await import("./resume-command.ts");
    await resumeCommand(path, flags);
  });

program
  .command("summary")
  .description("summarise stored chains together: Carom's or Stan's")
  .argument("<paths...>", "run folders, or CSV files")
  .option("--json", "print the summary as JSON")
  .action(async (paths, flags) => {
    const { summaryCommand } = await import("./summary-command.ts");
    summaryCommand(paths, flags);
  });

program
  .command("report")
  .description("draw a run, a comparison or a study as one HTML file")
  .argument("<paths...>", "a folder that --out made; or several of one run, or CSV files")
  .option("--out <file>", "(default: report.html, in the folder)")
  .action(async (paths, flags) => {
    const { reportCommand } = await import("./report-command.ts");
    await reportCommand(paths, flags);
  });

withModel(
  program
    .command("compare")
    .description("run several samplers to the same ESS, and give each one's gain over RWM")
    .option(
      "--samplers <list>",
      "(default: zigzag,bps,forward,nuts and any plugins; rwm always runs)",
      list,
    )
    .addOption(plugin)
    .option("--precondition <list>", "one kind or several, such as none,auto (default: auto)", list)
    .option("--ess <n>", "what each run must reach (default: 1000)", number)
    .option(
      "--max-evaluations <n>",
      "what each run may spend (default: by the model's size)",
      number,
    )
    .option("--seeds <n>", "how many runs each sampler has (default: 3)", wholeNumber)
    .option("--seed <n>", "the first seed (default: a fresh one)", wholeNumber)
    .option("--chains <n>", "(default: 4)", wholeNumber)
    .option("--threads <n>", "how many chains run at once", wholeNumber)
    .addOption(reparameterise)
    .addOption(bounds)
    .addOption(set)
    .addOption(queue)
    .option("--out <dir>", "keep the results in this folder, for `carom report`")
    .option("--overwrite", "let --out replace an earlier comparison")
    .option("--json", "print the results as JSON"),
).action(async (file, flags) => {
  const { compareCommand } = await import("./compare-command.ts");
  await compareCommand(file, flags);
});

program
  .command("worker")
  .description("take jobs from a queue until stopped")
  .requiredOption("--queue <url>", "a redis:// or rediss:// URL")
  .addOption(plugin)
  .option("--threads <n>", "how many jobs run at once (default: one for each core)", wholeNumber)
  .action(async (flags) => {
    const { workerCommand } = await import("./worker-command.ts");
    await workerCommand(flags);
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
  .addOption(queue)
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
