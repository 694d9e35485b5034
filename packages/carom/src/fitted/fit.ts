// A run as users hold it.

import { CaromError, checkKeys } from "@carom/core";
import type { Loo } from "@carom/diagnostics";
import type { Preconditioner, Summary } from "@carom/inference";
import { formatReport } from "../present/report.ts";
import type { Predictive, View } from "../present/shown.ts";
import { formatSummary } from "../present/table.ts";
import { byName, type Draws } from "./draws.ts";
import { evened } from "./even.ts";
import { crossValidate, predictiveOf } from "./likelihood.ts";
import { overDraws, PREDICT_KEYS, type PredictOptions } from "./predict.ts";
import type { Predictions } from "./predictions.ts";
import { type FitRecord, posteriorOf } from "./record.ts";

/** A fit from a folder or from chain files. Only a folder whose run has finished has a preconditioner. */
export interface StoredFit<Data = unknown> extends Draws {
  summary: Summary;
  preconditioner?: Preconditioner;
  /** For each draw: the variables, and new values of all that is observed. By default, on the same data. */
  predict(options?: PredictOptions<Data>): Predictions;
  /** For each draw: the log density of each observed value. By default, on the same data. */
  logLikelihood(options?: PredictOptions<Data>): Predictions;
  /** Leave-one-out cross-validation, by Pareto-smoothed importance sampling. */
  loo(): Promise<Loo>;
  /** What `carom report` writes: one HTML document, with no script and no link. */
  report(options?: Pick<View, "variables">): Promise<string>;
  /** The table that the command prints. The warnings are not in it, but in `summary`. */
  toString(options?: View): string;
}

export interface Fit<Data = unknown> extends StoredFit<Data> {
  /** What warm-up learnt of the posterior's shape. Another run can take it as `precondition`. */
  preconditioner: Preconditioner;
}

/** The key under which a fit keeps its record. */
const RECORD = Symbol.for("carom.record");

export function recordOf(fit: unknown): FitRecord | undefined {
  return Object(fit)[RECORD];
}

/** A report goes without its predictive check if the run can't give one, but not if a file is damaged. */
function predictiveIn(record: FitRecord): Predictive | undefined {
  try {
    return predictiveOf(record.observations("report"), record);
  } catch (thrown) {
    if (thrown instanceof CaromError && thrown.code !== "file") return undefined;
    throw thrown;
  }
}

export function makeFit<Data>(record: FitRecord): StoredFit<Data> {
  const { summary } = record;
  const { names, chains } = posteriorOf(record);
  const labels = summary.variables.map(({ label }) => label);
  const over =
    (purpose: "predict" | "logLikelihood") =>
    (options: PredictOptions<Data> = {}): Predictions => {
      checkKeys(options, PREDICT_KEYS, purpose, "invalid-option");
      return overDraws(record, purpose, options as PredictOptions);
    };
  const fit: StoredFit<Data> = {
    ...byName(names, labels, chains),
    summary,
    predict: over("predict"),
    logLikelihood: over("logLikelihood"),
    loo: async () => crossValidate(record.observations("loo"), record),
    async report(view = {}) {
      checkKeys(view, ["variables"], "report", "invalid-option");
      const parts = { warmup: record.warmup(), predictive: predictiveIn(record) };
      return formatReport({ ...evened(record), ...parts }, view);
    },
    toString(view = {}) {
      checkKeys(view, ["variables", "details"], "toString", "invalid-option");
      return formatSummary(evened(record), view);
    },
  };
  return Object.defineProperty(fit, RECORD, { value: record });
}
