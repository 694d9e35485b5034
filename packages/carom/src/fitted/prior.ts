// `priorPredictive`.

import { CaromError, checkKeys, freshSeed, Random, wholeNumber } from "@carom/core";
import { formulaColumns, isFormula } from "@carom/formula";
import { DECLARE, type Model, overPrior } from "@carom/model";
import type { Missing } from "../problem.ts";
import { formulaKeeps, missingFor, onRows } from "../trace.ts";
import { type Predictions, predictionsOf } from "./predictions.ts";

/**
 * Independent draws, as one chain, of the variables from their priors and of all that is observed.
 * The observed values give only their shape, and the scale of a formula's default priors.
 */
export function priorPredictive<Data>(options: {
  model: Model<Data>;
  data?: Data;
  missing?: Missing;
  draws?: number;
  seed?: number;
}): Predictions {
  const keys = ["model", "data", "missing", "draws", "seed"];
  checkKeys(options, keys, "priorPredictive", "invalid-option");
  const { model, draws = 1000, seed = freshSeed() } = options;
  if (!(DECLARE in Object(model)))
    throw new CaromError("invalid-option", "priorPredictive needs a model, from defineModel.");
  const [count, start] = [wholeNumber(draws, "draws", 1), wholeNumber(seed, "seed", 0)];
  const missing = missingFor(model, options.missing);
  const used = onRows(model, options.data, missing, (data) =>
    overPrior(model[DECLARE](data as Data), count, new Random(start, "prior")),
  );
  const { result, data } = used;
  const kept =
    isFormula(model) && formulaKeeps(data, Object.keys(formulaColumns(model, data)), missing);
  const warnings = [...used.warnings, ...(kept ? kept.warnings : []), ...result.warnings];
  return predictionsOf(result, warnings, (kept || used).rows);
}
