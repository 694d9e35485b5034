// A finished run as users hold it, and the predictive draws that come from it or from the prior.

import { CaromError, checkKeys, freshSeed, Random, show, suggest, wholeNumber } from "@carom/core";
import type { Outcome, Preconditioner, Summary } from "@carom/inference";
import {
  DECLARE,
  logLikelihoods,
  type Model,
  overPosterior,
  overPrior,
  predictions,
  type Table,
} from "@carom/model";

export interface Draws {
  /** Such as "sigma" and "beta[0]". */
  names: string[];
  /** One array for each chain. */
  draws(name: string): Float64Array[];
}

export interface Fit<Data = unknown> extends Draws {
  summary: Summary;
  /** What warm-up learnt of the posterior's shape. Another run can take it as `precondition`. */
  preconditioner: Preconditioner;
  /** For each draw: the variables, and new values of all that is observed. By default, on the same data. */
  predict(options?: { data?: Data; seed?: number }): Draws;
  /** For each draw: the log density of each observed value. By default, on the same data. */
  logLikelihood(options?: { data?: Data }): Draws;
}

function byName({ names, chains }: Table): Draws {
  const places = new Map(names.map((name, k) => [name, k]));
  return {
    names,
    draws(name) {
      const k = places.get(name);
      if (k === undefined) {
        throw new CaromError(
          "invalid-option",
          `There is no variable ${show(name)}. ${suggest(String(name), names)}`,
        );
      }
      return chains.map((chain) => {
        const count = chain.length / names.length;
        return chain.slice(k * count, (k + 1) * count);
      });
    },
  };
}

function asModel(source: unknown, owner: string): Model {
  if (DECLARE in Object(source)) return source as Model;
  throw new CaromError("invalid-option", `${owner} needs a model, from defineModel.`);
}

export function makeFit<Data>(
  { summary, chains, preconditioner }: Outcome,
  source: unknown,
  fitted?: Data,
): Fit<Data> {
  const table = {
    names: summary.variables.map(({ name }) => name),
    chains: chains.map(({ draws }) => draws),
  };
  const over = (
    owner: string,
    outputs: typeof predictions,
    data = fitted,
    seed = summary.seed,
  ): Draws => {
    const streams = chains.map(
      ({ id }) => new Random(wholeNumber(seed, "seed", 0), `predict ${id}`),
    );
    return byName(overPosterior(asModel(source, owner)[DECLARE](data), outputs, table, streams));
  };
  return {
    ...byName(table),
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
}): Draws {
  checkKeys(options, ["model", "data", "draws", "seed"], "priorPredictive", "invalid-option");
  const { model, data, draws = 1000, seed = freshSeed() } = options;
  const random = new Random(wholeNumber(seed, "seed", 0), "prior");
  return byName(
    overPrior(
      asModel(model, "priorPredictive")[DECLARE](data),
      wholeNumber(draws, "draws", 1),
      random,
    ),
  );
}
