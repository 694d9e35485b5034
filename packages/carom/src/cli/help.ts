// What `--help` says of each command: a line for the list, a paragraph, and examples.

/** The source of the theory behind `advise` and `study`. */
export const CITATION =
  'Bierkens, Kamatani and Roberts, "Scaling of piecewise deterministic Monte Carlo for anisotropic targets" (arXiv:2305.00694)';

const FORMULA = '"y ~ x + (1 | group)" --data table.csv';

export const HELP = {
  sample: {
    summary: "Fit a model, and summarise its posterior.",
    description:
      "Fit a model by Markov chain Monte Carlo, and print a summary of its posterior. Warm-up chooses the sampler, the metric and the step size, so none of the options is needed.",
    examples: [
      `sample ${FORMULA} --out run`,
      "sample \"died ~ dose\" --data trial.xlsx --family bernoulli --prior 'b=normal(0,1)'",
      "sample model.ts --data data.json --seed 1 --ess 1000",
    ],
  },
  resume: {
    summary: "Continue a stopped run, or extend a finished one.",
    description:
      "Continue a run that was stopped, or extend one that finished. Its draws will be those of an unbroken run. It needs neither the model's file nor the data's.",
    examples: ["resume run", "resume run --draws 5000"],
  },
  summary: {
    summary: "Summarise stored chains, Carom's or Stan's.",
    description:
      "Print the posterior summary and the convergence diagnostics of stored chains, taken together.",
    examples: ["summary run --variables sigma", "summary output_1.csv output_2.csv"],
  },
  report: {
    summary: "Write plots and diagnostics as one HTML file.",
    description:
      "Write the plots and diagnostics of a run, a comparison or a study as one self-contained HTML file.",
    examples: ["report run"],
  },
  predict: {
    summary: "Predict from a stored run, for fitted or new rows.",
    description:
      "Draw from a stored run's posterior predictive distribution, and print each row's mean and 90% interval.",
    examples: [
      "predict run --data new.csv --out predictions.csv",
      "predict run --data new.csv --new-groups sample",
      "predict run --data new.csv --model model.ts",
    ],
  },
  prior: {
    summary: "Draw from the prior predictive distribution.",
    description:
      "Draw the parameters from their priors and the outcome given those, and summarise both. Use it before fitting, to check that the priors imply plausible data.",
    examples: [`prior ${FORMULA}`],
  },
  loo: {
    summary: "Rank stored runs by cross-validation (PSIS-LOO).",
    description:
      "Estimate each run's expected log predictive density (elpd) by leave-one-out cross-validation with Pareto-smoothed importance sampling, and rank the runs. They must have been fitted to the same rows.",
    examples: ["loo run other-run"],
  },
  compare: {
    summary: "Compare the costs of several samplers on one model.",
    description:
      "Run several samplers to the same effective sample size, and compare their costs with that of random-walk Metropolis. To compare models, use `carom loo`.",
    examples: ["compare model.ts --data data.csv --samplers bps,nuts"],
  },
  worker: {
    summary: "Run chains from a Redis queue.",
    description: "Run the chains that other commands send with --queue, until it is stopped.",
    examples: ["worker --queue redis://localhost:6379"],
  },
  samplers: {
    summary: "List the samplers and their options.",
    description: "List the values that --sampler takes, with the options that --set can give each.",
    examples: [],
  },
  "check-sampler": {
    summary: "Test a sampler for bias.",
    description:
      "Test a sampler for bias, on distributions whose moments are known. The exit status is 1 if it fails.",
    examples: ["check-sampler mala --plugin mala.ts"],
  },
  advise: {
    summary: "Find a posterior's wide and narrow directions.",
    description: `Find a posterior's wide and narrow directions, name the parameters in each, and predict their cost to the Zig-Zag, Bouncy Particle and random-walk samplers. The predictions are for a Gaussian approximation, and follow ${CITATION}.`,
    examples: ["advise model.ts --data data.csv"],
  },
  study: {
    summary: "Reproduce experiments on how samplers scale.",
    description: `Run a numerical experiment on how the Zig-Zag and Bouncy Particle samplers slow down as a Gaussian target narrows. Its table sets each measurement beside the value, in the column "paper", from ${CITATION}.`,
    examples: ["study costs --quick"],
  },
};

export const FIRST_EXAMPLES = [
  `sample ${FORMULA} --out run`,
  "report run",
  "predict run --data new.csv",
  "loo run other-run",
];

export function examplesText(examples: string[]): string {
  const lines = examples.map((example) => `\n  carom ${example}`).join("");
  return lines && `\nExamples:${lines}`;
}
