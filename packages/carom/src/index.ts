// The "carom" entry point. Whatever is exported here is kept working in every later release.

export { type OdeOptions, ode, scan, tf } from "@carom/autodiff/trace";
export { CaromError, type ErrorCode, type Warning } from "@carom/core";
export type { Loo } from "@carom/diagnostics";
export { type FormulaModel, type FormulaOptions, formula } from "@carom/formula";
export {
  type Cost,
  type Preconditioner,
  type Progress,
  type Summary,
  type Trajectory,
  type TrajectoryOptions,
  trajectory,
  type VariableSummary,
} from "@carom/inference";
export {
  type ContinuousDistribution,
  type Distribution,
  defineModel,
  dist,
  groups,
  linalg,
  type Model,
  type ModelBuilder,
} from "@carom/model";
export type { Advice } from "@carom/study/advice";
export type { Comparison, ComparisonResult } from "@carom/study/compare";
export { anisotropic, defineTarget, gaussian, studentT, type Target } from "@carom/targets/define";
export { type AdviseOptions, advise } from "./advise.ts";
export { type CompareOptions, compare } from "./compare.ts";
export type { Draws } from "./fitted/draws.ts";
export type { Fit, StoredFit } from "./fitted/fit.ts";
export type { PredictOptions } from "./fitted/predict.ts";
export type { Predictions } from "./fitted/predictions.ts";
export { priorPredictive } from "./fitted/prior.ts";
export { looCompare, type Ranked } from "./fitted/ranking.ts";
export { type SampleOptions, sample } from "./sample.ts";
export {
  loadModel,
  type OpenOptions,
  openRun,
  type ResumeOptions,
  readData,
  resume,
} from "./stored.ts";
