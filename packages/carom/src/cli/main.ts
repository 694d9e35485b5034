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
import { examplesText, FIRST_EXAMPLES, HELP } from "./help.ts";
import { guardSecrets } from "./secrets.ts";

const FAULT = 1;
const WRONG_USAGE = 2;

const program = guardSecrets(new Command("carom"))
  .description(
    "Carom fits Bayesian models, from a formula or a TypeScript file. It is built for posteriors with strong correlations and very different scales.",
  )
  .version(version, "-V, --version", "Print the version.")
  .helpOption("-h, --help", "Print this help.")
  .helpCommand("help [command]", "Print a command's options and examples.")
  .configureHelp({
    // Each description names its choices itself, in a sentence.
    optionDescription: ({ description }) => description,
    subcommandTerm: (each) => each.name(),
  })
  .addHelpText("after", examplesText(FIRST_EXAMPLES))
  .exitOverride();

function command(name: keyof typeof HELP): Command {
  const { summary, description, examples } = HELP[name];
  return program
    .command(name)
    .summary(summary)
    .description(description)
    .addHelpText("after", examplesText(examples));
}

withModel(
  command("sample")
    .option(
      "--sampler <name>",
      "Use this sampler, of those that `carom samplers` lists. The default, auto, chooses one by pilot runs.",
    )
    .addOption(plugin)
    .option("--chains <n>", "Run this many chains. The default is 4.", wholeNumber)
    .option(
      "--draws <n>",
      "Keep this many draws from each chain, after warm-up and thinning. The default is 1000.",
      wholeNumber,
    )
    .addOption(ess)
    .option("--seconds <n>", "Stop after about this many seconds.", number)
    .option(
      "--seed <n>",
      "Set the random seed, which fixes every draw. By default a new one is chosen.",
      wholeNumber,
    )
    .option(
      "--threads <n>",
      "Run this many chains at once. The default is one for each core, unless the fit is small.",
      wholeNumber,
    )
    .option(
      "--precondition <kind>",
      "Adapt this kind of metric (mass matrix): none, diagonal, sparse, low-rank, dense or auto, the default.",
    )
    .addOption(
      new Option(
        "--precondition-from <dir>",
        "Use the metric of an earlier run, without adapting it.",
      ).conflicts("precondition"),
    )
    .addOption(reparameterise)
    .addOption(subsample)
    .addOption(bounds)
    .addOption(set)
    .addOption(init)
    .addOption(
      new Option(
        "--chain-ids <list>",
        "Run only these chains, such as 3,4 or 5-8, as one task of a job array. It needs --seed.",
      )
        .argParser(chainIds)
        .conflicts(["ess", "seconds"]),
    )
    .addOption(queue)
    .option("--out <dir>", "Store the run in this folder, for resume, report, predict and loo.")
    .option("--overwrite", "Let --out replace an earlier run.")
    .addOption(variables)
    .addOption(details)
    .option("--json", "Print the summary as JSON."),
).action(async (file, flags) => {
  const { sampleCommand } = await import("./sample-command.ts");
  await sampleCommand(file, flags);
});

command("resume")
  .argument("<dir>", "Give the folder that `carom sample --out` made.")
  .option("--draws <n>", "Extend each chain to this total of draws.", wholeNumber)
  .addOption(ess)
  .option("--seconds <n>", "Sample for about this many seconds.", number)
  .option("--threads <n>", "Run this many chains at once.", wholeNumber)
  .option("--plugin <file>", "Load the run's plugin from here, if it has moved.", (file) => [file])
  .addOption(queue)
  .addOption(variables)
  .addOption(details)
  .option("--json", "Print the summary as JSON.")
  .action(async (path, flags) => {
    const { resumeCommand } = await import("./resume-command.ts");
    await resumeCommand(path, flags);
  });

command("summary")
  .argument("<paths...>", "Give run folders, or chain files in Stan's CSV format.")
  .addOption(variables)
  .addOption(details)
  .option("--json", "Print the summary as JSON.")
  .action(async (paths, flags) => {
    const { summaryCommand } = await import("./summary-command.ts");
    summaryCommand(paths, flags);
  });

command("report")
  .argument(
    "<paths...>",
    "Give a folder that --out made, several folders of one run, or chain files.",
  )
  .option("--out <file>", "Write this file. The default is report.html, in the folder.")
  .addOption(variables)
  .action(async (paths, flags) => {
    const { reportCommand } = await import("./report-command.ts");
    await reportCommand(paths, flags);
  });

withData(
  command("predict")
    .argument("<run...>", "Give a folder that `carom sample --out` made, or several of one run.")
    .option("--model <file>", "Load the model from this file. A formula's run does not need it.")
    .addOption(fittedData)
    .option(
      "--log-likelihood",
      "Give the pointwise log likelihood of the rows' own outcomes, in place of predictions.",
    )
    .addOption(
      choice(
        "--new-groups <action>",
        "With sample, draw the effects of a group that was not fitted from their fitted distribution. The default is error.",
        "error",
        "sample",
      ),
    )
    .option("--draws <n>", "Use only this many evenly spaced draws from each chain.", wholeNumber)
    .option(
      "--seed <n>",
      "Set the random seed of the predictions. The default is the run's.",
      wholeNumber,
    )
    .addOption(variables)
    .option("--out <file>", "Also write the table, with every row, as CSV.")
    .option("--out-draws <file>", "Also write the draws of the table's variables as CSV.")
    .option("--json", "Print the summary as JSON."),
  "Predict for these rows, which need no outcome, in place of the fitted ones.",
).action(async (paths, flags) => {
  const { predictCommand } = await import("./predict-command.ts");
  await predictCommand(paths, flags);
});

withModel(
  command("prior")
    .option("--draws <n>", "Make this many independent draws. The default is 1000.", wholeNumber)
    .option(
      "--seed <n>",
      "Set the random seed, which fixes every draw. By default a new one is chosen.",
      wholeNumber,
    )
    .addOption(variables)
    .option("--out <file>", "Also write the table, with every row, as CSV.")
    .option("--out-draws <file>", "Also write the draws of the table's variables as CSV.")
    .option("--json", "Print the summary as JSON."),
).action(async (model, flags) => {
  const { priorCommand } = await import("./predict-command.ts");
  await priorCommand(model, flags);
});

command("loo")
  .argument("<runs...>", "Give one folder that `carom sample --out` made for each model.")
  .option(
    "--model <file>",
    "For runs that hold no log likelihood, such as those of format version 1, give each one's model, in the same order.",
    repeated,
  )
  .addOption(fittedData)
  .option("--json", "Print the results as JSON, in the order given.")
  .action(async (paths, flags) => {
    const { looCommand } = await import("./loo-command.ts");
    await looCommand(paths, flags);
  });

withModel(
  command("compare")
    .option(
      "--samplers <list>",
      "Run these samplers beside rwm. The default is zigzag,bps,forward,hmc,nuts and any plugins.",
      list,
    )
    .addOption(plugin)
    .option(
      "--precondition <list>",
      "Try each of these kinds of metric, such as none,auto. The default is auto.",
      list,
    )
    .option(
      "--ess <n>",
      "Run each sampler to this effective sample size. The default is 1000.",
      number,
    )
    .option(
      "--max-evaluations <n>",
      "Allow each run this many gradients, log densities or events. The default depends on the model's size.",
      number,
    )
    .option("--seeds <n>", "Run each sampler this many times. The default is 3.", wholeNumber)
    .option(
      "--seed <n>",
      "Begin with this random seed. By default a new one is chosen.",
      wholeNumber,
    )
    .option("--chains <n>", "Give each run this many chains. The default is 4.", wholeNumber)
    .option("--threads <n>", "Run this many chains at once.", wholeNumber)
    .addOption(reparameterise)
    .addOption(bounds)
    .addOption(set)
    .addOption(init)
    .addOption(queue)
    .option("--out <dir>", "Store the results in this folder, for `carom report`.")
    .option("--overwrite", "Let --out replace an earlier comparison.")
    .option("--json", "Print the results as JSON."),
).action(async (file, flags) => {
  const { compareCommand } = await import("./compare-command.ts");
  await compareCommand(file, flags);
});

command("worker")
  .requiredOption("--queue <url>", "Take jobs from this redis:// or rediss:// URL.")
  .addOption(plugin)
  .option(
    "--threads <n>",
    "Run this many jobs at once. The default is one for each core.",
    wholeNumber,
  )
  .action(async (flags) => {
    const { workerCommand } = await import("./worker-command.ts");
    await workerCommand(flags);
  });

command("samplers")
  .addOption(plugin)
  .option("--json", "Print the list as JSON.")
  .action(async (flags) => {
    const { samplersCommand } = await import("./samplers-command.ts");
    await samplersCommand(flags);
  });

command("check-sampler")
  .argument("<name>", "Name a built-in sampler, or one from --plugin.")
  .addOption(plugin)
  .addOption(set)
  .option("--seed <n>", "Set the random seed of the tests. The default is 1.", wholeNumber)
  .option(
    "--effort <n>",
    "Run this many times as long, to detect a smaller bias: 10 detects 1% in the variances. The default is 1.",
    number,
  )
  .option("--json", "Print the results as JSON.")
  .action(async (name, flags) => {
    const { checkCommand } = await import("./check-command.ts");
    if (!(await checkCommand(name, flags))) process.exitCode = FAULT;
  });

withModel(
  command("advise")
    .addOption(init)
    .option(
      "--seed <n>",
      "Set the random seed of the pilot run. By default a new one is chosen.",
      wholeNumber,
    )
    .option("--json", "Print the advice as JSON."),
).action(async (file, flags) => {
  const { adviseCommand } = await import("./advise-command.ts");
  await adviseCommand(file, flags);
});

command("study")
  .argument(
    "<name>",
    "Choose all, zigzag-paths, omega, event-rates, bps-paths, fluid-limit, no-refreshment, slopes, costs, warm-up, diagonal or three-scales.",
  )
  .option(
    "--out <dir>",
    "Write the figures and their numbers to this folder. The default is carom-study.",
  )
  .option("--quick", "Use shorter runs, which have larger Monte Carlo errors.")
  .option("--seed <n>", "Set the random seed of the experiment. The default is 1.", wholeNumber)
  .option(
    "--threads <n>",
    "Do this many runs at once. The default is one for each core.",
    wholeNumber,
  )
  .addOption(queue)
  .option("--overwrite", "Replace results that have another seed or size.")
  .option("--json", "Print the tables as JSON.")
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
