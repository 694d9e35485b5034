export { effectiveSize } from "./autocorrelation.ts";
export { type Chains, mean, quantile, variance } from "./chains.ts";
export * from "./convergence.ts";
export * from "./cost.ts";
export { histogram } from "./histogram.ts";
export * from "./inclusion.ts";
export * from "./loo.ts";
export { normalQuantile } from "./normal-quantile.ts";
export * from "./path.ts";
