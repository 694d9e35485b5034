// A hidden Markov chain of two states, seen through two exponential series. The forward algorithm sums the states out.

import { defineModel, dist, scan, tf } from "carom";

export default defineModel(
  (m, { u, v, alpha }: { u: number[]; v: number[]; alpha: number[][] }) => {
    const transition = m.param("transition", { prior: dist.dirichlet(alpha) });
    const [rateU, rateV] = ["rate_u", "rate_v"].map((name) =>
      m.param(name, { prior: dist.normal([0, 3], 1), constraint: "positiveOrdered" }),
    );
    const logChances = tf.add(
      dist.exponential(rateU).logProb(tf.expandDims(u, 1)),
      dist.exponential(rateV).logProb(tf.expandDims(v, 1)),
    );
    const { evidence } = scan(
      ({ belief }, chances) => {
        const joint = tf.mul(belief, chances);
        const evidence = tf.sum(joint);
        return { belief: tf.dot(tf.div(joint, evidence), transition), evidence };
      },
      { belief: [0.5, 0.5], evidence: 1 },
      tf.exp(logChances),
    );
    m.factor(tf.log(evidence));
  },
);
