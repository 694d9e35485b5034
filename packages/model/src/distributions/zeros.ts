// Distributions with a chance of their own for exactly 0.

import { knownValues, log1mexp, logAddExp, tf } from "@carom/autodiff/trace";
import { type Distribution, distribution, lawOf } from "../distribution.ts";
import { untilAccepted } from "../draws/drawing.ts";
import type { Law } from "../law.ts";
import {
  broadcastShape,
  checkOperand,
  NON_NEGATIVE,
  type Operand,
  PROBABILITY,
  refuse,
  toTensor,
} from "../values.ts";
import { isProbability } from "./counts.ts";
import type { LawName } from "./edges.ts";
import { type FamilyLaw, guarded } from "./family.ts";

/** The law of 0 with chance p, and else of the `rest`. */
function withZeros(
  name: LawName,
  p: tf.Tensor,
  rest: Law,
  atZero: (logYes: tf.Tensor, logRest: tf.Tensor) => tf.Tensor,
): Law {
  return {
    name,
    discrete: rest.discrete,
    shape: broadcastShape(p.shape, rest.shape),
    valueRank: 0,
    support: { lower: tf.scalar(0), upper: rest.support.upper },
    logProb(x) {
      if (!knownValues(x)) refuse(`${name} has a point mass at 0, so its values must be data.`);
      const logRest = tf.add(tf.log1p(tf.neg(p)), rest.logProb(x));
      const logProb = tf.where(tf.equal(x, 0), atZero(tf.log(p), logRest), logRest);
      return guarded(logProb, () => isProbability(p));
    },
    drawer(shape, watch) {
      const chances = watch(tf.broadcastTo(p, shape));
      const draw = rest.drawer(shape, watch);
      return (i, random, out) => {
        const chance = chances.values[i];
        if (!PROBABILITY.holds(chance)) out[i] = Number.NaN;
        else if (random.uniform() < chance) out[i] = 0;
        else draw(i, random, out);
      };
    },
  };
}

/** `counts` may give zeros too. */
export function zeroInflated(pZero: Operand, counts: Distribution): Distribution {
  const name = "dist.zeroInflated";
  checkOperand(pZero, `${name}: pZero`, PROBABILITY);
  return distribution(() => {
    const law = lawOf(counts, `${name}: counts`);
    if (!law.discrete || law.valueRank > 0)
      refuse(`${name} takes a distribution of one count, not ${law.name}. See dist.hurdle.`);
    return withZeros(name, toTensor(pZero), law, logAddExp);
  });
}

/** A law of counts, given that the count is not 0. It is right only at such counts. */
function withoutZero(law: FamilyLaw): Law {
  const byRejection: Law["drawer"] = (shape, watch) => {
    const draw = law.drawer(shape, watch);
    return (i, random, out) =>
      untilAccepted(`${law.name} above 0`, () => {
        draw(i, random, out);
        return out[i] !== 0;
      });
  };
  return {
    ...law,
    logProb(x) {
      // Where the chance of a positive count underflows, dividing by it would give an infinite density.
      const rarity = tf.maximum(tf.neg(law.logProb(tf.scalar(0))), 1e-300);
      return tf.sub(law.logProb(x), log1mexp(rarity));
    },
    drawer: law.positiveDrawer ?? byRejection,
  };
}

/** `pZero` is the whole chance of 0. A distribution of counts is truncated to 1 and above. */
export function hurdle(pZero: Operand, positive: Distribution): Distribution {
  const name = "dist.hurdle";
  checkOperand(pZero, `${name}: pZero`, PROBABILITY);
  return distribution(() => {
    const law = lawOf(positive, `${name}: positive`);
    if (law.valueRank > 0 || !(law.discrete || law.support.lower))
      refuse(`${name} takes a distribution of one count or positive number, not ${law.name}.`);
    checkOperand(law.support.lower ?? 0, `${name}: the least value of ${law.name}`, NON_NEGATIVE);
    return withZeros(
      name,
      toTensor(pZero),
      law.discrete ? withoutZero(law) : law,
      (logYes) => logYes,
    );
  });
}
