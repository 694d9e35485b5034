export type { Progress, Tuning } from "./chain.ts";
export {
  createContainer,
  executorModule,
  pluginModule,
  resolveSamplers,
  samplerNamed,
} from "./container.ts";
export { Driver } from "./driver.ts";
export { callingThread } from "./executor.ts";
export { type Exploration, explore } from "./explore.ts";
export { unmetNeed } from "./needs.ts";
export type { Preconditioner } from "./preconditioner.ts";
export { type Outcome, Run } from "./run.ts";
export { RUN_KEYS, type RunOptions, samplerOptions } from "./settings.ts";
export type { Cost, Summary } from "./summary.ts";
export { type Trajectory, type TrajectoryOptions, trajectory } from "./trajectory.ts";
export type { VariableSummary } from "./warnings.ts";
