// A line for each subject, whose intercept and slope are correlated: y ~ x + (x | subject).

import { defineModel, dist, groups, tf } from "carom";

export default defineModel((m, data: { subject: number[]; x: number[]; y: number[] }) => {
  const { index, labels } = groups(data.subject);
  const mu = m.param("mu", { prior: dist.normal(0, [500, 50]) });
  const tau = m.param("tau", { shape: [2], prior: dist.normal(0, 50), lower: 0 });
  const sigma = m.param("sigma", { prior: dist.normal(0, 50), lower: 0 });
  const L = m.param("L", { shape: [2, 2], prior: dist.lkjCholesky(1) });
  const prior = dist.multivariateNormalCholesky(mu, tf.matMul(tf.diag(tau), L));
  const [level, slope] = tf.unstack(m.param("b", { shape: [labels.length, 2], prior }), 1);
  m.derive("rho", tf.gatherND(L, [1, 0]));
  m.derive("level", level);
  m.derive("slope", slope);
  const mean = tf.add(tf.gather(level, index), tf.mul(tf.gather(slope, index), data.x));
  m.observe(dist.normal(mean, sigma), data.y);
});
