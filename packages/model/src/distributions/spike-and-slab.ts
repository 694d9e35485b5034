// A value that is exactly 0, or else comes from a continuous slab.

import { isData, knownValues, tf } from "@carom/autodiff/trace";
import { type Distribution, distribution, lawOf } from "../distribution.ts";
import type { Law } from "../law.ts";
import {
  broadcastShape,
  checkOperand,
  choose,
  type Operand,
  PROBABILITY,
  refuse,
  toTensor,
} from "../values.ts";
import { callOf } from "./calls.ts";
import { isProbability } from "./counts.ts";
import type { LawName } from "./edges.ts";
import { guarded, isWithin } from "./family.ts";

const NAME = "dist.spikeAndSlab";
const WITH_POINT_MASS: LawName[] = [NAME, "dist.censored", "dist.hurdle"];
/** For all but a few values of their arguments, their density at 0 is zero or infinite. */
const SINGULAR_AT_ZERO: LawName[] = ["dist.gamma", "dist.weibull", "dist.beta"];

/** A sampler enters and leaves the slab at 0. */
function checkReachesZero(slab: Law): void {
  const zero = tf.scalar(0);
  const levels = knownValues(slab.logProb(zero));
  const reaches = levels
    ? Array.from(levels).every(Number.isFinite)
    : !SINGULAR_AT_ZERO.includes(slab.name) &&
      Array.from(knownValues(isWithin(zero, slab.support)) ?? []).every(Boolean);
  if (reaches) return;
  refuse(
    `${NAME}: a prior's slab needs a positive, finite density at 0, which this ${slab.name} lacks. ` +
      "For values of one sign, use dist.exponential, or dist.truncated with a bound of 0.",
  );
}

function spikeAndSlabLaw(inclusion: tf.Tensor, slab: Law): Law {
  const logProb = (x: tf.Tensor, logExcluded: tf.Tensor): tf.Tensor => {
    const included = tf.add(tf.log(inclusion), slab.logProb(x));
    const either = choose(() => tf.equal(x, 0), logExcluded, included);
    return guarded(either, () => isProbability(inclusion));
  };
  const law: Law = {
    name: NAME,
    discrete: false,
    shape: broadcastShape(inclusion.shape, slab.shape),
    valueRank: 0,
    support: {},
    logProb(x) {
      if (isData(x)) return logProb(x, tf.log1p(tf.neg(inclusion)));
      return refuse(
        `${NAME} has a point mass at 0, so it must be a parameter's whole prior, as in m.param(name, { prior }), or else be for data.`,
      );
    },
    drawer(shape, watch) {
      const chances = watch(tf.broadcastTo(inclusion, shape));
      const draw = slab.drawer(shape, watch);
      return (i, random, out) => {
        const chance = chances.values[i];
        if (!PROBABILITY.holds(chance)) out[i] = Number.NaN;
        else if (random.uniform() < chance) draw(i, random, out);
        else out[i] = 0;
      };
    },
  };
  const asPrior = (): Law => {
    checkReachesZero(slab);
    // An element that is sure to be included has no point mass. Its value at 0 is then of no account, but must be finite.
    const chance = knownValues(inclusion)
      ? choose(() => tf.equal(inclusion, 1), 0, inclusion)
      : inclusion;
    return {
      ...law,
      logProb: (x) => logProb(x, tf.log1p(tf.neg(chance))),
      spikes(shape) {
        const chances = knownValues(tf.broadcastTo(inclusion, shape));
        const length = tf.util.sizeFromShape(shape);
        return Array.from({ length }, (_, i) => (chances?.[i] === 1 ? "empty" : "spike"));
      },
    };
  };
  return { ...law, asPrior };
}

/** Exactly 0 with probability 1 − `inclusion`, and otherwise from `slab`. Both may depend on parameters. */
export function spikeAndSlab(inclusion: Operand, slab: Distribution): Distribution {
  if (callOf(inclusion)) {
    refuse(
      `${NAME}: inclusion must be a probability, not a distribution. To learn it, declare it with m.param in a model file.`,
    );
  }
  checkOperand(inclusion, `${NAME}: inclusion`, PROBABILITY);
  return distribution(() => {
    const law = lawOf(slab, `${NAME}: the slab`);
    if (law.discrete || law.valueRank > 0 || WITH_POINT_MASS.includes(law.name))
      refuse(`${NAME}: the slab must be a continuous distribution of one number, not ${law.name}.`);
    return spikeAndSlabLaw(toTensor(inclusion), law);
  });
}
