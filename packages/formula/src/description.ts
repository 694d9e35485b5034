// What a formula model says of itself, as plain JSON.

import type { Remembered } from "@carom/targets";
import type { Cell } from "./design/frame.ts";
import type { Learnt } from "./design/variables.ts";
import type { FamilyName } from "./families.ts";
import type { Prior } from "./priors/choose.ts";

/** What the user asked for. `formula(text, { family, priors })` makes the same model again. */
export interface FormulaSource {
  text: string;
  family: FamilyName;
  priors: Record<string, string>;
}

/** A column that the population-level terms or the offsets read. */
export interface Predictor {
  column: string;
  /** Where it is held while another is varied: its mean, or else its commonest value. */
  typical: Cell;
  /** Its least and greatest values, if it is continuous. */
  range?: [number, number];
  /** Its values, if it is not. */
  levels?: Cell[];
}

/** A grouping's variables are `sd_NAME`, `r_NAME` and, if any effects are correlated, `cor_NAME`. */
export interface Grouping {
  name: string;
  /** As the formula has it, such as "batch:cask". */
  text: string;
  effects: string[];
  /** The places in `effects` of each set that is correlated, and of each other effect alone. */
  blocks: number[][];
  /**
   * If the default priors are for the intercept at the means of the columns that are correlated with it: those means, and 0
   * for the other effects. The parameters are then `sdCentred_NAME` and that form's Cholesky factor.
   */
  means?: number[];
}

/** All that the fitted data settled. */
export interface FormulaDescription extends FormulaSource {
  version: 1;
  outcome: {
    /** As the formula has it, such as "log(Ozone)". */
    text: string;
    /** That of its predictions and its pointwise log likelihood, such as "log_Ozone". */
    name: string;
    /** The columns that only the outcome needs, which new rows may lack. */
    columns: string[];
    /** Those of a binary or an ordered outcome. */
    levels?: string[];
  };
  /** Every column that the fit read. */
  columns: string[];
  /** The columns that "." stood for. */
  rest: string[];
  /** The columns of digits that were read as text, to keep their labels apart. */
  asText?: string[];
  /** How many rows were fitted. */
  rows: number;
  predictors: Predictor[];
  /** The labels of `b`. */
  coefficients: string[];
  /** The mean of each coefficient's column. */
  means: number[];
  groupings: Grouping[];
  /** Every parameter's prior, whether it is the user's or a default. */
  allPriors: Prior[];
  learnt: Learnt;
}

/** The name under which a model remembers its description. */
export const DESCRIPTION = "carom.formula";

/** Undefined unless this is what a formula model remembered. */
export function descriptionOf(remembered: Remembered | undefined): FormulaDescription | undefined {
  return remembered?.[`m.remember ${DESCRIPTION}`]?.value as FormulaDescription | undefined;
}

/** A line for each prior, such as `b["Days"] ~ normal(0, 49)`. */
export function priorLines({ allPriors }: FormulaDescription): string[] {
  return allPriors.map(
    ({ label, distribution, isCentred }) =>
      `${label} ~ ${distribution}${isCentred ? ", with the predictors at their means" : ""}`,
  );
}
