// How many of n trials fall in each category.

import { logGamma, tf, times } from "@carom/autodiff/trace";
import { type Distribution, distribution } from "../distribution.ts";
import {
  broadcastShape,
  COUNT,
  checkOperand,
  type Operand,
  PROBABILITY,
  toTensor,
} from "../values.ts";
import { logPoisson } from "./counts.ts";
import { checkCounts, isModerate } from "./family.ts";
import { binomialVariate } from "./variates.ts";
import { checkLength, checkSumsToOne, lastAxis, onSimplex, watchRows } from "./vectors.ts";

const NAME = "dist.multinomial";

function logMultinomial(counts: tf.Tensor, p: tf.Tensor): tf.Tensor {
  const n = tf.sum(counts, -1, true);
  if (isModerate(n)) {
    const terms = tf.sub(times(counts, tf.log(p)), logGamma(tf.add(counts, 1)));
    return tf.add(tf.sum(terms, -1), tf.sum(logGamma(tf.add(n, 1)), -1));
  }
  // As Poisson counts, given their sum.
  const rate = tf.maximum(n, 1);
  const parts = logPoisson(counts, tf.mul(rate, p), tf.add(tf.log(rate), tf.log(p)));
  return tf.sub(tf.sum(parts, -1), tf.sum(logPoisson(n, rate, tf.log(rate)), -1));
}

/** Categories lie along the last axis of `p` and of the values. `n` is one number, or one for each row. */
export function multinomial(n: Operand, p: Operand): Distribution {
  checkOperand(n, `${NAME}: n`, COUNT);
  checkOperand(p, `${NAME}: p`, PROBABILITY);
  return distribution(() => {
    const [trials, chances] = [n, p].map(toTensor);
    const length = lastAxis(chances, `${NAME}: p`);
    checkSumsToOne(chances, `${NAME}: p`);
    return {
      name: NAME,
      discrete: true,
      shape: broadcastShape([...trials.shape, 1], chances.shape),
      valueRank: 1,
      support: {},
      logProb(x) {
        checkLength(x, length, `${NAME}: each value`);
        checkCounts(x, NAME, COUNT);
        const excess = tf.sub(tf.sum(x, -1), trials);
        const none = { holds: (gap: number) => gap === 0, wording: "0" };
        checkOperand(excess, `${NAME}: the sum of the counts, less n,`, none);
        return tf.add(onSimplex(chances, logMultinomial(x, chances)), tf.zerosLike(excess));
      },
      drawer(shape, watch) {
        const row = watchRows(chances, shape, watch);
        const totals = watch(tf.broadcastTo(trials, shape.slice(0, -1)));
        return (i, random, out) => {
          const shares = row(i);
          let [total, left] = [0, totals.values[i]];
          // The share of those up to k that fall in k. Summing upwards keeps it within 0 to 1.
          const given = shares.map((share) => {
            total += share;
            return share === 0 ? 0 : share / total;
          });
          for (let k = length - 1; k >= 0; k--) {
            out[i * length + k] = binomialVariate(random, left, given[k]);
            left -= out[i * length + k];
          }
        };
      },
    };
  });
}
