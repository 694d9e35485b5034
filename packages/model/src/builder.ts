// The `m` that a model's function is given: it collects parameters and terms of the log density.

import { type NextInput, tf } from "@carom/autodiff/trace";
import { CaromError, checkKeys, show } from "@carom/core";
import type { VariableSpec } from "@carom/targets";
import { type Bounds, constrain } from "./bounds.ts";
import type { Distribution } from "./distribution.ts";
import { checkOperand, type Operand, toTensor } from "./values.ts";

export interface ParamOptions extends Bounds {
  /** By default, a single number. */
  shape?: number[];
  /** By default, flat. Bounds do not renormalise it. */
  prior?: Distribution;
}

export interface ModelBuilder {
  /** Declares a parameter, and returns its value. The Jacobian for any bounds is added. */
  param(name: string, options?: ParamOptions): tf.Tensor;
  /** Adds the log density of each of the values. */
  observe(distribution: Distribution, values: Operand): void;
  /** Adds the sum of these terms to the log density. */
  factor(terms: Operand): void;
  /** Reports a quantity along with the parameters, and returns it. */
  derive(name: string, value: Operand): tf.Tensor;
}

export interface Declarations {
  variables: { spec: VariableSpec; value: tf.Tensor }[];
  terms: { label: string; value: tf.Tensor }[];
}

function refuse(message: string): never {
  throw new CaromError("invalid-model", message);
}

/** Refuses a tensor that broadcasting has made larger than it should be. */
function checkNotGrown(tensor: tf.Tensor, expected: tf.Tensor, fault: string): void {
  if (tensor.size === expected.size) return;
  refuse(
    `${fault}: shape [${expected.shape}] would be broadcast to [${tensor.shape}], so each element ` +
      "would count several times. Make the shapes agree, with tf.reshape or the `shape` option.",
  );
}

function logProbOf(distribution: Distribution, value: tf.Tensor, label: string): tf.Tensor {
  if (typeof distribution?.logProb !== "function") {
    refuse(
      `${label} must be a distribution, such as dist.normal(0, 1), not ${show(distribution)}.`,
    );
  }
  const logProb = distribution.logProb(value);
  checkNotGrown(logProb, value, `${label} does not fit its values`);
  return logProb;
}

/** Makes an `m` that adds what it is told to `declarations`. */
export function modelBuilder(
  nextInput: NextInput,
  { variables, terms }: Declarations,
): ModelBuilder {
  const names = new Set<string>();
  const calls = { observe: 0, factor: 0 };

  const claim = (name: string): void => {
    if (typeof name !== "string" || !/^[\p{L}_][\p{L}\p{N}_]*(?<!__)$/u.test(name)) {
      refuse(
        `${show(name)} can't be a variable's name. Use letters, digits and underscores, with no ` +
          "digit first and no double underscore last.",
      );
    }
    if (names.has(name)) refuse(`The name ${show(name)} is used twice.`);
    names.add(name);
  };
  const addTerm = (label: string, value: tf.Tensor): void => {
    terms.push({ label, value: tf.sum(value) });
  };
  const nextLabel = (kind: keyof typeof calls): string => `m.${kind} number ${++calls[kind]}`;

  return {
    param(name, options = {}) {
      claim(name);
      const label = `m.param(${show(name)})`;
      checkKeys(options, ["shape", "prior", "lower", "upper"], label, "invalid-model");
      const { shape = [], prior } = options;
      if (!Array.isArray(shape) || !shape.every((n) => Number.isSafeInteger(n) && n >= 0)) {
        refuse(`${label}: shape must be an array of whole numbers, such as [3].`);
      }
      const free = nextInput([...shape]);
      const { value, logJacobian } = constrain(free, options, label);
      checkNotGrown(value, free, `${label}: a bound does not fit the parameter`);
      if (logJacobian) addTerm(`the bounds of ${show(name)}`, logJacobian);
      const priorLabel = `the prior of ${show(name)}`;
      if (prior !== undefined) addTerm(priorLabel, logProbOf(prior, value, `${label}: the prior`));
      variables.push({ spec: { name, shape: [...shape], isParameter: true }, value });
      return value;
    },
    observe(distribution, values) {
      const label = nextLabel("observe");
      checkOperand(values, `${label}: each value`);
      addTerm(label, logProbOf(distribution, toTensor(values), `${label}: the first argument`));
    },
    factor(value) {
      const label = nextLabel("factor");
      checkOperand(value, `${label}: each term`);
      addTerm(label, toTensor(value));
    },
    derive(name, quantity) {
      claim(name);
      checkOperand(quantity, `m.derive(${show(name)}): the value`);
      const value = toTensor(quantity);
      variables.push({ spec: { name, shape: value.shape, isParameter: false }, value });
      return value;
    },
  };
}
