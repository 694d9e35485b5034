// A finite mixture, with the component summed out.

import { logAddExp, tf } from "@carom/autodiff/trace";
import {
  type ContinuousDistribution,
  type Distribution,
  distribution,
  lawOf,
  tailsOf,
} from "../distribution.ts";
import type { Law, Support } from "../law.ts";
import {
  broadcastShape,
  checkOperand,
  type Operand,
  PROBABILITY,
  refuse,
  toTensor,
} from "../values.ts";
import { isWithin } from "./family.ts";
import { categoryVariate } from "./variates.ts";
import { checkLength, checkSumsToOne, onSimplex, watchRows } from "./vectors.ts";

const NAME = "dist.mixture";

/** The least interval that holds every component's support. */
function hull(supports: Support[]): Support {
  const extreme = (
    bounds: (tf.Tensor | undefined)[],
    pick: typeof tf.minimum,
  ): tf.Tensor | undefined => bounds.reduce((a, b) => a && b && pick(a, b));
  const [{ constraint }] = supports;
  return {
    lower: extreme(
      supports.map((each) => each.lower),
      tf.minimum,
    ),
    upper: extreme(
      supports.map((each) => each.upper),
      tf.maximum,
    ),
    constraint: supports.every((each) => each.constraint === constraint) ? constraint : undefined,
  };
}

function mixtureLaw(weights: tf.Tensor, laws: Law[]): Law {
  const [{ discrete, valueRank }] = laws;
  if (laws.some((law) => law.discrete !== discrete || law.valueRank !== valueRank)) {
    refuse(
      `${NAME}: the components must be all discrete or all continuous, with values of one shape.`,
    );
  }
  checkLength(weights, laws.length, `${NAME}: weights`);
  checkSumsToOne(weights, `${NAME}: weights`);
  const logWeights = tf.unstack(tf.log(weights), weights.rank - 1);
  const mix = (logOf: (law: Law) => tf.Tensor): tf.Tensor => {
    const parts = laws.map((law, k) => tf.add(logWeights[k], logOf(law)));
    return onSimplex(
      weights,
      parts.reduce((a, b) => logAddExp(a, b)),
    );
  };
  const weightShape = [...logWeights[0].shape, ...new Array<number>(valueRank).fill(1)];
  return {
    name: NAME,
    discrete,
    shape: broadcastShape(weightShape, ...laws.map((law) => law.shape)),
    valueRank,
    support: hull(laws.map((law) => law.support)),
    // The edge of one component's support can be a step in the whole, so it is tested in the open.
    logProb: (x) => mix((law) => tf.where(isWithin(x, law.support), law.logProb(x), -Infinity)),
    tails: laws.every((law) => law.tails)
      ? {
          logCdf: (x) => mix((law) => tailsOf(law).logCdf(x)),
          logSurvival: (x) => mix((law) => tailsOf(law).logSurvival(x)),
        }
      : undefined,
    drawer(shape, watch) {
      const row = watchRows(
        weights,
        [...shape.slice(0, shape.length - valueRank), laws.length],
        watch,
      );
      const draws = laws.map((law) => law.drawer(shape, watch));
      return (i, random, out) => draws[categoryVariate(random, row(i)) || 0](i, random, out);
    },
  };
}

export function mixture(
  weights: Operand,
  components: readonly ContinuousDistribution[],
): ContinuousDistribution;
export function mixture(weights: Operand, components: readonly Distribution[]): Distribution;
export function mixture(weights: Operand, components: readonly Distribution[]): Distribution {
  checkOperand(weights, `${NAME}: weights`, PROBABILITY);
  if (!Array.isArray(components) || components.length === 0) {
    refuse(`${NAME}: components must be an array of distributions.`);
  }
  return distribution(() =>
    mixtureLaw(
      toTensor(weights),
      components.map((each, k) => lawOf(each, `${NAME}: components[${k}]`)),
    ),
  );
}
