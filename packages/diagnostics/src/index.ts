export { type Chains, mean, variance } from "./chains.ts";
export * from "./convergence.ts";
export * from "./cost.ts";
export * from "./path.ts";
