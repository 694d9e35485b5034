export type { Chains } from "./chains.ts";
export * from "./convergence.ts";
export * from "./cost.ts";
export * from "./path.ts";
