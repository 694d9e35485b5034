// The `m` that a model's function is given. It checks and collects what the model declares.

import { alwaysHolds, knownValues, tf } from "@carom/autodiff/trace";
import { CaromError, checkKeys, placeOf, show, type Warning } from "@carom/core";
import type { AxisLabels } from "@carom/targets";
import { broadcastFault, broadcastIn } from "./broadcasts.ts";
import { type Distribution, lawOf } from "./distribution.ts";
import { isWithin } from "./distributions/family.ts";
import { checkLabels, type Labels, readLabels } from "./labels.ts";
import type { Law } from "./law.ts";
import type { Growth, Memory } from "./memory.ts";
import { declareParameter, type Parameter, type ParamOptions } from "./parameter.ts";
import { checkOperand, NUMBER, type Operand, refuse, toTensor } from "./values.ts";

export interface ModelBuilder {
  /** Declares a parameter, and returns its value. Jacobians are added. */
  param(name: string, options?: ParamOptions): tf.Tensor;
  /**
   * Adds the log density of each of the values. Predictions and the pointwise log likelihood go by
   * `name`, which is by default that of the data's column.
   */
  observe(distribution: Distribution, values: Operand, options?: { name?: string }): void;
  /** Adds the sum of these terms to the log density. */
  factor(terms: Operand): void;
  /** Reports a quantity along with the parameters, and returns it. */
  derive(name: string, value: Operand, options?: { labels?: Labels }): tf.Tensor;
  /**
   * Works out plain data from the fitted data, such as a predictor's mean, and gives the same value
   * back when the model predicts for new rows.
   */
  remember<Value>(name: string, compute: () => Value): Value;
}

/**
 * Supplies a parameter's value. Sampling, starting and predicting each do so in their own way.
 * `grown` has the groupings so far to which new rows have added groups.
 */
export type ValueSource = (
  parameter: Parameter,
  grown: readonly Growth[],
) => { value: tf.Tensor; logJacobian?: tf.Tensor };

export interface Observation {
  name: string;
  distribution: Distribution;
  law: Law;
  values: tf.Tensor;
  logProb: tf.Tensor;
}

export interface Declarations {
  /** A derived quantity has no `parameter`. */
  variables: {
    name: string;
    value: tf.Tensor;
    labels?: AxisLabels;
    parameter?: Parameter;
    /** The place of its prior among the terms. */
    priorTerm?: number;
  }[];
  /** The log density is the sum of all their elements. */
  terms: { label: string; value: tf.Tensor }[];
  observations: Observation[];
  factors: number;
  warnings: Warning[];
}

/** The log density of each value, refused if broadcasting would count any value twice. */
function logProbOf(law: Law, x: tf.Tensor, label: string): tf.Tensor {
  const logProb = law.logProb(x);
  const fault = broadcastFault(law, x, logProb);
  return fault ? refuse(`${label}: ${fault}`) : logProb;
}

/** Refuses data that the distribution can never give, as far as its bounds are known. */
function checkSupport(law: Law, x: tf.Tensor, label: string): void {
  const values = knownValues(x);
  for (const side of ["lower", "upper"] as const) {
    const bound = law.support[side];
    const test = bound && isWithin(x, { [side]: bound, open: law.support.open });
    const within = test && !alwaysHolds(test) && knownValues(test);
    const at = within ? Array.prototype.indexOf.call(within, 0) : -1;
    if (!bound || !values || at < 0) continue;
    const limit = knownValues(tf.broadcastTo(bound, x.shape))?.[at];
    refuse(
      `${label}: ${law.name} can't give the value ${values[at]}${placeOf(at, x.shape)}. Its ${side} bound is ${limit}.`,
    );
  }
}

/** Placeholders need not be values that the distribution can give for their rows, as a multinomial's total shows. */
function logProbOfPlaceholders(law: Law, x: tf.Tensor, label: string): tf.Tensor {
  try {
    law.logProb(x);
  } catch (thrown) {
    if (thrown instanceof CaromError) return tf.scalar(0);
  }
  return logProbOf(law, x, label);
}

export function modelBuilder(
  declarations: Declarations,
  source: ValueSource,
  columnName: (values: unknown) => string | undefined,
  memory: Memory,
  hasPlaceholders = false,
): ModelBuilder {
  const { variables, terms, observations } = declarations;
  const names = new Set<string>();
  const claim = (name: string): string => {
    if (typeof name !== "string" || !/^[\p{L}_][\p{L}\p{N}_]*(?<!__)$/u.test(name)) {
      refuse(
        `${show(name)} can't be a variable's name. Use letters, digits and underscores, with no ` +
          "digit first and no double underscore last.",
      );
    }
    if (names.has(name)) refuse(`The name ${show(name)} is used twice.`);
    names.add(name);
    return name;
  };

  return {
    param(name, options = {}) {
      const parameter = declareParameter(claim(name), options);
      const { value, logJacobian } = source(parameter, memory.grown);
      if (logJacobian) terms.push({ label: `the bounds of ${show(name)}`, value: logJacobian });
      if (parameter.prior) {
        const logProb = logProbOf(parameter.prior, value, `m.param(${show(name)})`);
        terms.push({ label: `the prior of ${show(name)}`, value: logProb });
      }
      const priorTerm = parameter.prior && terms.length - 1;
      variables.push({ name, value, labels: parameter.labels, parameter, priorTerm });
      return value;
    },
    observe(distribution, values, options = {}) {
      const number = observations.length + 1;
      const column = columnName(values);
      const label = `m.observe number ${number}${column ? ` (${show(column)})` : ""}`;
      checkKeys(options, ["name"], label, "invalid-model");
      checkOperand(values, `${label}: each value`);
      const law = lawOf(distribution, `${label}: the first argument`);
      const x = toTensor(values);
      const logProb = (hasPlaceholders ? logProbOfPlaceholders : logProbOf)(law, x, label);
      if (!hasPlaceholders) checkSupport(law, x, label);
      const isFree =
        column && !names.has(column) && !observations.some((each) => each.name === column);
      const name =
        options.name === undefined ? (isFree ? column : `observed${number}`) : claim(options.name);
      observations.push({ name, distribution, law, values: x, logProb });
      terms.push({ label, value: logProb });
    },
    factor(value) {
      const label = `m.factor number ${++declarations.factors}`;
      checkOperand(value, `${label}: each term`);
      const term = toTensor(value);
      const fault = broadcastIn(term);
      if (fault) declarations.warnings.push({ code: "broadcast", message: `${label}: ${fault}` });
      terms.push({ label, value: term });
    },
    derive(name, quantity, options = {}) {
      const label = `m.derive(${show(claim(name))})`;
      checkKeys(options, ["labels"], label, "invalid-model");
      checkOperand(quantity, `${label}: the value`, NUMBER);
      const value = toTensor(quantity);
      const labels = readLabels(options.labels, label);
      checkLabels(labels, value.shape, label);
      variables.push({ name, value, labels });
      return value;
    },
    remember: (name, compute) => memory.remember(name, compute),
  };
}
