// What the library needs of this package to choose a model's rows, and to use the model once it is fitted.

export { type Likelihood, replicator, traceLikelihood } from "./likelihood.ts";
export { findOutcomes, withPlaceholders } from "./new-rows/outcomes.ts";
export { checkSummaries } from "./new-rows/summaries.ts";
export type { Posterior } from "./posterior.ts";
export {
  logLikelihoods,
  type Outputs,
  overPosterior,
  overPrior,
  predictions,
  type Table,
} from "./predictive.ts";
export {
  asRead,
  asTyped,
  columnNames,
  columnOf,
  hasColumn,
  hasGap,
  isRecord,
  lazyRecord,
  withoutColumns,
  withTyped,
} from "./rows/columns.ts";
export { gapsIn, onCompleteRows, type Used } from "./rows/complete.ts";
