// A finished run as users hold it, and the predictive draws that come from it or from the prior.

import {
  allFinite,
  CaromError,
  checkKeys,
  freshSeed,
  listed,
  Random,
  type Warning,
  wholeNumber,
} from "@carom/core";
import { statistics } from "@carom/diagnostics";
import type { Outcome, Preconditioner, Summary, VariableSummary } from "@carom/inference";
import {
  checkSummaries,
  DECLARE,
  type Declare,
  logLikelihoods,
  type Model,
  overPosterior,
  overPrior,
  predictions,
  type Table,
} from "@carom/model";
import type { TargetSpec } from "@carom/targets";
import { byName, type Draws } from "./draws.ts";

/** Draws that were made from a fit's, or from the prior. */
export interface Predictions extends Draws {
  /** Reasons not to trust them. */
  warnings: Warning[];
  /** It is worked out when it is first read. */
  readonly summary: { variables: VariableSummary[]; warnings: Warning[] };
}

export interface Fit<Data = unknown> extends Draws {
  summary: Summary;
  /** What warm-up learnt of the posterior's shape. Another run can take it as `precondition`. */
  preconditioner: Preconditioner;
  /** For each draw: the variables, and new values of all that is observed. By default, on the same data. */
  predict(options?: { data?: Data; seed?: number }): Predictions;
  /** For each draw: the log density of each observed value. By default, on the same data. */
  logLikelihood(options?: { data?: Data }): Predictions;
}

function notFinite({ names, chains }: Table): Warning[] {
  const isBad = (k: number): boolean =>
    chains.some((chain) => {
      const count = chain.length / names.length;
      return !allFinite(chain.subarray(k * count, (k + 1) * count));
    });
  const bad = names.filter((_, k) => isBad(k));
  const message = `Some draws of ${listed(bad)} are NaN or infinite. Look for a prior so wide that a number overflows, or a value that the model can't give.`;
  return bad.length > 0 ? [{ code: "not-finite", message }] : [];
}

function predictionsOf(table: Table, doubts: Warning[]): Predictions {
  const { names, labels, draws } = byName(table.names, table.labels, table.chains);
  const warnings = [...doubts, ...notFinite(table)];
  let variables: VariableSummary[] | undefined;
  return {
    names,
    labels,
    draws,
    warnings,
    get summary() {
      variables ??= names.map((name, k) => ({
        name,
        label: labels[k],
        ...statistics(draws(name)),
      }));
      return { variables, warnings };
    },
  };
}

function asModel(source: unknown, owner: string): Model {
  if (DECLARE in Object(source)) return source as Model;
  throw new CaromError("invalid-option", `${owner} needs a model, from defineModel.`);
}

export function makeFit<Data>(
  { summary, chains, preconditioner }: Outcome,
  { variables, remembered = {} }: Pick<TargetSpec, "variables" | "remembered">,
  source: unknown,
  fitted?: Data,
): Fit<Data> {
  const table = {
    names: summary.variables.map(({ name }) => name),
    labels: summary.variables.map(({ label }) => label),
    chains: chains.map(({ draws }) => draws),
    variables,
  };
  const over = (
    owner: string,
    outputs: typeof predictions,
    data = fitted,
    seed = summary.seed,
  ): Predictions => {
    const streams = chains.map(
      ({ id }) => new Random(wholeNumber(seed, "seed", 0), `predict ${id}`),
    );
    const model = asModel(source, owner);
    const declareOn = (rows: unknown): Declare => model[DECLARE](rows, remembered);
    const doubts = checkSummaries(declareOn, table, fitted, data);
    return predictionsOf(overPosterior(declareOn(data), outputs, table, streams), doubts);
  };
  return {
    ...byName(table.names, table.labels, table.chains),
    summary,
    preconditioner,
    predict(options = {}) {
      checkKeys(options, ["data", "seed"], "predict", "invalid-option");
      return over("predict", predictions, options.data, options.seed);
    },
    logLikelihood(options = {}) {
      checkKeys(options, ["data"], "logLikelihood", "invalid-option");
      return over("logLikelihood", logLikelihoods, options.data);
    },
  };
}

/**
 * Independent draws, as one chain, of the variables from their priors and of all that is observed.
 * The observed values give only their shape.
 */
export function priorPredictive<Data>(options: {
  model: Model<Data>;
  data?: Data;
  draws?: number;
  seed?: number;
}): Predictions {
  checkKeys(options, ["model", "data", "draws", "seed"], "priorPredictive", "invalid-option");
  const { model, data, draws = 1000, seed = freshSeed() } = options;
  const random = new Random(wholeNumber(seed, "seed", 0), "prior");
  const declare = asModel(model, "priorPredictive")[DECLARE](data);
  const table = overPrior(declare, wholeNumber(draws, "draws", 1), random);
  return predictionsOf(table, table.warnings);
}
