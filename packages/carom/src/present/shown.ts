// What a table or a report is made from, and what a reader may ask of either.

import type { FormulaDescription } from "@carom/formula";
import type { Summary, Table, WarmupRecord } from "@carom/inference";
import type { AxisLabels, TargetSpec } from "@carom/targets";

/** One of the model's parameters or derived quantities, as run.json lists it. */
export interface Declared {
  name: string;
  shape: number[];
  labels?: AxisLabels;
  derived?: boolean;
}

export interface Shown {
  summary: Summary;
  /** One for each chain, with the draws of `summary.variables` in their order. */
  tables: readonly Table[];
  /** Where it is absent, as for another tool's files, every variable is taken to be a parameter. */
  declared?: readonly Declared[];
  /** If the model is a formula. */
  formula?: FormulaDescription;
}

/** What was observed, and the means to draw it again. */
export interface Predictive {
  /** `values` is absent where they depend on a parameter. */
  observations: readonly { name: string; values?: Float64Array; isDiscrete: boolean }[];
  /** New values for each observation, at draw `n` of `tables[chain]`. The next call may overwrite them. */
  replicate(chain: number, n: number): Float64Array[];
}

export interface Reported extends Shown {
  /** Plain text, such as "radon.ts on radon.csv". */
  title: string;
  /** The target and what warm-up chose for it. Without them the report has no section on scales. */
  warmup?: { spec: TargetSpec; plan: NonNullable<WarmupRecord["chosen"]>["plan"] };
  /** Without it the report has no posterior predictive check. */
  predictive?: Predictive;
}

export interface View {
  /** Names or labels, of whole arrays or of elements. These alone are shown. One that matches nothing is an error. */
  variables?: readonly string[];
  /** Whether the table also gives the reasons for the sampler's selection, its tuning and its statistics. */
  details?: boolean;
}
