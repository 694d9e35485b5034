// The "carom" entry point. Whatever is exported here is kept working in every later release.

export { tf } from "@carom/autodiff/trace";
export { CaromError, type ErrorCode, type Warning } from "@carom/core";
export {
  type Cost,
  type Progress,
  type Summary,
  type Trajectory,
  type TrajectoryOptions,
  trajectory,
  type VariableSummary,
} from "@carom/inference";
export { type Distribution, defineModel, dist, type Model, type ModelBuilder } from "@carom/model";
export { anisotropic, defineTarget, gaussian, studentT, type Target } from "@carom/targets/define";
export { type Fit, type SampleOptions, sample } from "./sample.ts";
