// Earnings against height, with flat priors: a ridge far from the origin.

import { defineModel, dist, tf } from "carom";

export default defineModel((m, data: { earn: number[]; height: number[] }) => {
  const [intercept, slope] = tf.unstack(m.param("beta", { shape: [2] }));
  const sigma = m.param("sigma", { lower: 0 });
  m.observe(dist.normal(tf.add(intercept, tf.mul(slope, data.height)), sigma), data.earn);
});
