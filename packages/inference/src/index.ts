export type { Batch, Tuning } from "./chain.ts";
export type { ChainResult, Progress } from "./collect/chains.ts";
export { drawsOf, type Table, tabulate } from "./collect/kept.ts";
export { createContainer, executorModule, pluginModule, resolveSamplers } from "./container.ts";
export { Driver } from "./driver.ts";
export type { Executor, Job, Order } from "./executor.ts";
export { type Exploration, explore } from "./explore.ts";
export { callingThread } from "./host.ts";
export type { Keeper, WarmupRecord } from "./keeper.ts";
export { AUTO, samplerNamed } from "./names.ts";
export { unmetNeed } from "./needs.ts";
export type { Plugin, PluginSource } from "./plugins/gather.ts";
export { gatherPlugins } from "./plugins/gather.ts";
export type { Preconditioner } from "./preconditioner.ts";
export { type Conduct, type Outcome, type Prepared, prepare, Run } from "./run.ts";
export { type Scales, scalesOf } from "./scales.ts";
export {
  chainIdsOf,
  type PreconditionKind,
  RUN_KEYS,
  type RunOptions,
  type Settings,
  type StopRule,
  samplerOptions,
} from "./settings.ts";
export { likeliestModels, summariserFor } from "./spikes/summary.ts";
export { subsamples } from "./subsampling/ability.ts";
export { type Cost, poolCosts, type Summary, type VariableSummary } from "./summary.ts";
export { type Trajectory, type TrajectoryOptions, trajectory } from "./trajectory.ts";
export * from "./validate.ts";
export { evaluationCost } from "./warmup/cost.ts";
export { knobsOf, type Plan } from "./warmup/plan.ts";
export { findWarnings, LEAST_ESS, MOST_RHAT } from "./warnings.ts";
