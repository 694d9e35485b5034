#!/usr/bin/env node
// The `carom` command's arguments and exit status. The heavy modules load only once they are needed.

import { Console } from "node:console";
import { Command, CommanderError, Option } from "commander";
import { version } from "../../../../package.json";
import {
  bounds,
  chainIds,
  choice,
  details,
  ess,
  fittedData,
  init,
  list,
  number,
  plugin,
  queue,
  reparameterise,
  repeated,
  set,
  subsample,
  variables,
  wholeNumber,
  withData,
  withModel,
} from "./flags.ts";
import { guardSecrets } from "./secrets.ts";

const FAULT = 1;
const WRONG_USAGE = 2;

const EXAMPLES = `
Examples:
  carom sample "y ~ x + (1 | group)" --data table.csv --out run
  carom report run
  carom predict run --data new.csv
  carom loo run other-run`;

const program = guardSecrets(new Command("carom"))
  .description("Bayesian inference for anisotropic posteriors")
  .version(version)
  .addHelpText("after", EXAMPLES)
  .exitOverride();

withModel(
  program
    .command("sample")
    .description("fit a model, and print a summary of its posterior")
    .option("--sampler <name>", "one that `carom samplers` lists (default: auto)")
    .addOption(plugin)
    .option("--chains <n>", "how many chains (default: 4)", wholeNumber)
    .option(
      "--draws <n>",
      "how many draws each chain keeps after warm-up (default: 1000)",
      wholeNumber,
    )
    .addOption(ess)
    .option("--seconds <n>", "stop after about this long", number)
    .option("--seed <n>", "the same seed gives the same draws (default: a fresh one)", wholeNumber)
    .option(
      "--threads <n>",
      "how many chains run at once (default: one for each core, unless the fit is small)",
      wholeNumber,
    )
    .option(
      "--precondition <kind>",
      "the metric that warm-up adapts: auto, none, diagonal, sparse, low-rank or dense (default: auto)",
    )
    .addOption(
      new Option(
        "--precondition-from <dir>",
        "use the metric of an earlier run, without adapting it",
      ).conflicts("precondition"),
    )
    .addOption(reparameterise)
    .addOption(subsample)
    .addOption(bounds)
    .addOption(set)
    .addOption(init)
    .addOption(
      new Option("--chain-ids <list>", "run only these chains of the seed, such as 3,4")
        .argParser(chainIds)
        .conflicts(["ess", "seconds"]),
    )
    .addOption(queue)
    .option("--out <dir>", "store the run in this folder, for resume, report, predict and loo")
    .option("--overwrite", "let --out replace an earlier run")
    .addOption(variables)
    .addOption(details)
    .option("--json", "print the summary as JSON"),
).action(async (file, flags) => {
  const { sampleCommand } = await import("./sample-command.ts");
  await sampleCommand(file, flags);
});

program
  .command("resume")
  .description("continue a run that was stopped, or extend one that finished")
  .argument("<dir>", "the folder that --out made")
  .option("--draws <n>", "the new total of draws for each chain", wholeNumber)
  .addOption(ess)
  .option("--seconds <n>", "sample for about this long", number)
  .option("--threads <n>", "how many chains run at once", wholeNumber)
  .option("--plugin <file>", "where the run's plugin is now", (file) => [file])
  .addOption(queue)
  .addOption(variables)
  .addOption(details)
  .option("--json", "print the summary as JSON")
  .action(async (path, flags) => {
    const { resumeCommand } = await import("./resume-command.ts");
    await resumeCommand(path, flags);
  });

program
  .command("summary")
  .description("summarise stored chains together: Carom's or Stan's")
  .argument("<paths...>", "run folders, or chain files in Stan's CSV format")
  .addOption(variables)
  .addOption(details)
  .option("--json", "print the summary as JSON")
  .action(async (paths, flags) => {
    const { summaryCommand } = await import("./summary-command.ts");
    summaryCommand(paths, flags);
  });

program
  .command("report")
  .description("write plots and diagnostics of a run, a comparison or a study as one HTML file")
  .argument("<paths...>", "a folder that --out made; or several of one run, or CSV files")
  .option("--out <file>", "the file to write (default: report.html, in the folder)")
  .addOption(variables)
  .action(async (paths, flags) => {
    const { reportCommand } = await import("./report-command.ts");
    await reportCommand(paths, flags);
  });

withData(
  program
    .command("predict")
    .description("draw from a stored run's posterior predictive distribution, and summarise it")
    .argument("<run...>", "a folder that --out made, or several of one run")
    .option("--model <file>", "the model's file, which a formula does not need")
    .addOption(fittedData)
    .option(
      "--log-likelihood",
      "give the log density of each row's outcome, in place of new outcomes",
    )
    .addOption(
      choice(
        "--new-groups <action>",
        "for a group that was not fitted: error, the default, or sample its effects from their distribution",
        "error",
        "sample",
      ),
    )
    .option("--draws <n>", "use only this many draws from each chain (default: all)", wholeNumber)
    .option("--seed <n>", "the seed of the predictions (default: the run's)", wholeNumber)
    .addOption(variables)
    .option("--out <file>", "also write the table, with every row, as CSV")
    .option("--out-draws <file>", "also write the draws of the table's variables as CSV")
    .option("--json", "print the summary as JSON"),
  "new rows, which need no outcome, in place of the fitted ones",
).action(async (paths, flags) => {
  const { predictCommand } = await import("./predict-command.ts");
  await predictCommand(paths, flags);
});

withModel(
  program
    .command("prior")
    .description("draw from a model's prior and prior predictive distributions, and summarise them")
    .option("--draws <n>", "how many independent draws (default: 1000)", wholeNumber)
    .option("--seed <n>", "the same seed gives the same draws (default: a fresh one)", wholeNumber)
    .addOption(variables)
    .option("--out <file>", "also write the table, with every row, as CSV")
    .option("--out-draws <file>", "also write the draws of the table's variables as CSV")
    .option("--json", "print the summary as JSON"),
).action(async (model, flags) => {
  const { priorCommand } = await import("./predict-command.ts");
  await priorCommand(model, flags);
});

program
  .command("loo")
  .description("rank stored runs by leave-one-out cross-validation (PSIS-LOO)")
  .argument("<runs...>", "folders that --out made, of models fitted to the same rows")
  .option(
    "--model <file>",
    "for runs from Carom 0.1: each one's model, in the same order",
    repeated,
  )
  .addOption(fittedData)
  .option("--json", "print the results as JSON, in the order given")
  .action(async (paths, flags) => {
    const { looCommand } = await import("./loo-command.ts");
    await looCommand(paths, flags);
  });

withModel(
  program
    .command("compare")
    .description(
      "run several samplers to the same effective sample size, and compare their costs with random-walk Metropolis",
    )
    .option(
      "--samplers <list>",
      "the samplers to run beside rwm (default: zigzag,bps,forward,hmc,nuts and any plugins)",
      list,
    )
    .addOption(plugin)
    .option(
      "--precondition <list>",
      "one kind of metric or several, such as none,auto (default: auto)",
      list,
    )
    .option(
      "--ess <n>",
      "the effective sample size that each run must reach (default: 1000)",
      number,
    )
    .option(
      "--max-evaluations <n>",
      "the most gradients, densities or events that each run may use (default: by the model's size)",
      number,
    )
    .option("--seeds <n>", "how many runs each sampler has (default: 3)", wholeNumber)
    .option("--seed <n>", "the first seed (default: a fresh one)", wholeNumber)
    .option("--chains <n>", "how many chains each run has (default: 4)", wholeNumber)
    .option("--threads <n>", "how many chains run at once", wholeNumber)
    .addOption(reparameterise)
    .addOption(bounds)
    .addOption(set)
    .addOption(init)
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
  .description("run chains from a Redis queue until stopped")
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
  .description("test a sampler for bias, on distributions whose moments are known")
  .argument("<name>", "a built-in sampler, or one from --plugin")
  .addOption(plugin)
  .addOption(set)
  .option("--seed <n>", "the seed of the tests (default: 1)", wholeNumber)
  .option(
    "--effort <n>",
    "run this many times as long, to see a smaller bias: 10 sees 1% in the variances (default: 1)",
    number,
  )
  .option("--json", "print the results as JSON")
  .action(async (name, flags) => {
    const { checkCommand } = await import("./check-command.ts");
    if (!(await checkCommand(name, flags))) process.exitCode = FAULT;
  });

withModel(
  program
    .command("advise")
    .description("find a posterior's wide and narrow directions, and predict each sampler's cost")
    .addOption(init)
    .option("--seed <n>", "the seed of the search for the mode (default: a fresh one)", wholeNumber)
    .option("--json", "print the advice as JSON"),
).action(async (file, flags) => {
  const { adviseCommand } = await import("./advise-command.ts");
  await adviseCommand(file, flags);
});

program
  .command("study")
  .description(
    "run a numerical experiment on how the Zig-Zag and Bouncy Particle samplers scale with anisotropy",
  )
  .argument(
    "<name>",
    "all, zigzag-paths, omega, event-rates, bps-paths, fluid-limit, no-refreshment, slopes, costs, warm-up, diagonal or three-scales",
  )
  .option("--out <dir>", "the folder for figures and numbers (default: carom-study)")
  .option("--quick", "use shorter runs, with larger Monte Carlo errors")
  .option("--seed <n>", "the seed of the experiment (default: 1)", wholeNumber)
  .option("--threads <n>", "how many runs go at once (default: one for each core)", wholeNumber)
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
