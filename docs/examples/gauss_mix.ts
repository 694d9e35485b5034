// A mixture of two normals. Ordering the means tells the components apart.

import { defineModel, dist, tf } from "carom";

export default defineModel((m, data: { y: number[] }) => {
  const mu = tf.unstack(
    m.param("mu", { shape: [2], prior: dist.normal(0, 2), constraint: "ordered" }),
  );
  const sigma = tf.unstack(m.param("sigma", { shape: [2], prior: dist.normal(0, 2), lower: 0 }));
  const theta = m.param("theta", { prior: dist.beta(5, 5) });
  const components = [dist.normal(mu[0], sigma[0]), dist.normal(mu[1], sigma[1])];
  m.observe(dist.mixture(tf.stack([theta, tf.sub(1, theta)]), components), data.y);
});
