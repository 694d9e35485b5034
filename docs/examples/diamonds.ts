// The log price of diamonds on many correlated predictors. The first column of X is all ones.

import { defineModel, dist, tf } from "carom";

export default defineModel((m, data: { X: number[][]; Y: number[] }) => {
  const predictors = tf.slice(data.X, [0, 1]);
  const centred = tf.sub(predictors, tf.mean(predictors, 0));
  const b = m.param("b", { shape: [data.X[0].length - 1], prior: dist.normal(0, 1) });
  const intercept = m.param("Intercept", { prior: dist.studentT(3, 8, 10) });
  const sigma = m.param("sigma", { prior: dist.studentT(3, 0, 10), lower: 0 });
  m.observe(dist.normal(tf.add(intercept, tf.dot(centred, b)), sigma), data.Y);
});
