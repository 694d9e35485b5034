export type { ModelBuilder } from "./builder.ts";
export type { ContinuousDistribution, Distribution } from "./distribution.ts";
export { dist } from "./distributions/index.ts";
export { groups } from "./groups.ts";
export { linalg } from "./linalg.ts";
export { DECLARE, defineModel, type Model } from "./model.ts";
export { logLikelihoods, overPosterior, overPrior, predictions, type Table } from "./predictive.ts";
