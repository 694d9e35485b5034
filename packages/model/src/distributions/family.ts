// Makes a distribution of one variable from its formulas. The checks on its arguments, what happens
// outside its support, and broadcasting are all dealt with here.

import { allRowsOf, isData, knownValues, tf } from "@carom/autodiff/trace";
import type { Random } from "@carom/core";
import { type ContinuousDistribution, distribution } from "../distribution.ts";
import type { Law, Support } from "../law.ts";
import {
  broadcastShape,
  checkOperand,
  choose,
  fenced,
  type Operand,
  type Requirement,
  refuse,
  toTensor,
  WHOLE,
} from "../values.ts";
import type { DistributionName } from "./edges.ts";

type Formula = (x: tf.Tensor, ...args: tf.Tensor[]) => tf.Tensor;

/** The plain formulas lose about log₁₀(n log n) digits, where n is a count or a shape. */
const MODERATE = 1e4;

export interface Family {
  name: DistributionName;
  arguments: Record<string, Requirement>;
  discrete?: boolean;
  support?(...args: tf.Tensor[]): Support;
  /** True where the arguments are valid. It is needed only if `logProb` is not NaN elsewhere. */
  valid?(...args: tf.Tensor[]): tf.Tensor;
  /** These three need be right only within the support. */
  logProb: Formula;
  logCdf?: Formula;
  logSurvival?: Formula;
  draw(random: Random, ...args: number[]): number;
  /** A count, given that it is not 0, however rare that is. */
  drawPositive?: Family["draw"];
}

export interface FamilyLaw extends Law {
  positiveDrawer?: Law["drawer"];
}

export function isWithin(x: tf.Tensor, { lower, upper, open }: Support): tf.Tensor {
  const precedes = open ? tf.less : tf.lessEqual;
  return tf.logicalAnd(lower ? precedes(lower, x) : true, upper ? precedes(x, upper) : true);
}

/**
 * `inside`, within the support, and −∞ beyond it. A parameter is kept inside by its transform. Data
 * against a bound that moves make a wall, so that test is left in the open, to be counted as one.
 */
export function supported(x: tf.Tensor, support: Support, inside: tf.Tensor): tf.Tensor {
  if (isData(x)) return tf.where(isWithin(x, support), inside, -Infinity);
  return fenced(() => isWithin(x, support), inside, -Infinity);
}

/** Whether a shape or a count is known to be small enough that the plain formula keeps its digits. */
export function isModerate(...sizes: tf.Tensor[]): boolean {
  return sizes.every((size) => {
    const values = knownValues(size);
    return !!values && Array.prototype.every.call(values, (value) => value <= MODERATE);
  });
}

export function clip(x: tf.Tensor, { lower, upper }: Support): tf.Tensor {
  const raised = lower ? choose(() => tf.less(x, lower), lower, x) : x;
  return upper ? choose(() => tf.less(upper, x), upper, raised) : raised;
}

/** Makes a log density NaN wherever its arguments are not `valid`. */
export function guarded(logProb: tf.Tensor, valid: () => tf.Tensor): tf.Tensor {
  return tf.add(logProb, fenced(valid, 0, Number.NaN));
}

/** Refuses counts that are not whole, or that depend on a parameter. */
export function checkCounts(x: tf.Tensor, name: string, requirement = WHOLE): void {
  if (!isData(x))
    refuse(
      `${name} is discrete, so its values must be data. Sum a discrete unknown out, as dist.mixture does.`,
    );
  checkOperand(allRowsOf(x), `${name}: each value`, requirement);
}

function lawOfFamily(spec: Family, args: tf.Tensor[]): FamilyLaw {
  const { valid, logCdf, logSurvival, discrete = false } = spec;
  const name = `dist.${spec.name}` as const;
  const support = spec.support?.(...args) ?? {};
  const checked = (value: tf.Tensor): tf.Tensor =>
    valid ? guarded(value, () => valid(...args)) : value;
  const drawerOf =
    (draw: Family["draw"]): Law["drawer"] =>
    (shape, watch) => {
      const handles = args.map((arg) => watch(tf.broadcastTo(arg, shape)));
      return (i, random, out) => {
        out[i] = draw(random, ...handles.map((handle) => handle.values[i]));
      };
    };
  return {
    name,
    discrete,
    operands: args,
    shape: broadcastShape(...args.map((arg) => arg.shape)),
    valueRank: 0,
    support,
    logProb(x) {
      if (discrete) checkCounts(x, name);
      const inside = spec.logProb(x, ...args);
      return checked(spec.support ? supported(x, support, inside) : inside);
    },
    tails: logCdf &&
      logSurvival && {
        logCdf: (x) => checked(logCdf(clip(x, support), ...args)),
        logSurvival: (x) => checked(logSurvival(clip(x, support), ...args)),
      },
    drawer: drawerOf(spec.draw),
    positiveDrawer: spec.drawPositive && drawerOf(spec.drawPositive),
  };
}

export function family(spec: Family): (...operands: Operand[]) => ContinuousDistribution {
  return (...operands) => {
    const given = Object.entries(spec.arguments).map(([name, requirement], k) => {
      checkOperand(operands[k], `dist.${spec.name}: ${name}`, requirement);
      return operands[k];
    });
    if (operands.length > given.length) {
      refuse(`dist.${spec.name} takes only (${Object.keys(spec.arguments).join(", ")}).`);
    }
    return distribution(() => lawOfFamily(spec, given.map(toTensor)));
  };
}
