// The effect of coaching in eight schools: a hierarchical model in non-centred form.

import { defineModel, dist, tf } from "carom";

export default defineModel((m, data: { y: number[]; sigma: number[] }) => {
  const mu = m.param("mu", { prior: dist.normal(0, 5) });
  const tau = m.param("tau", { prior: dist.cauchy(0, 5), lower: 0 });
  const z = m.param("z", { shape: [data.y.length], prior: dist.normal(0, 1) });
  const theta = m.derive("theta", tf.add(mu, tf.mul(tau, z)));
  m.observe(dist.normal(theta, data.sigma), data.y);
});
