export type { ChainResult, Progress } from "./chain.ts";
export { executorModule, samplerModule } from "./container.ts";
export { callingThread } from "./executor.ts";
export { type Outcome, Run } from "./run.ts";
export { RUN_KEYS, type RunOptions, type Settings, wholeNumber } from "./settings.ts";
export { type Cost, drawsOf, type Summary } from "./summary.ts";
export { type Trajectory, type TrajectoryOptions, trajectory } from "./trajectory.ts";
export type { VariableSummary } from "./warnings.ts";
