// Returns that switch between a calm and a turbulent regime. The forward algorithm sums the regimes out.

import { defineModel, dist, scan, tf } from "carom";

export default defineModel((m, { change }: { change: number[] }) => {
  const sd = m.param("sd", { shape: [2], prior: dist.normal(0, 5), constraint: "positiveOrdered" });
  const transition = m.param("transition", { shape: [2, 2], prior: dist.dirichlet([1, 1]) });
  const likelihoods = tf.exp(dist.normal(0, sd).logProb(tf.expandDims(change, 1)));
  const { belief, evidence } = scan(
    ({ belief }, likelihood) => {
      const joint = tf.mul(tf.dot(belief, transition), likelihood);
      return { belief: tf.div(joint, tf.sum(joint)), evidence: tf.sum(joint) };
    },
    { belief: [0.5, 0.5], evidence: 1 },
    likelihoods,
  );
  m.factor(tf.log(evidence));
  m.derive("turbulent", tf.unstack(belief, 1)[1]);
});
