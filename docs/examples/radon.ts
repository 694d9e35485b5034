// Radon in homes, with an intercept for each county. The counties could as well be names.

import { defineModel, dist, groups, tf } from "carom";

type Data = { county_idx: number[]; floor_measure: number[]; log_radon: number[] };

export default defineModel((m, data: Data) => {
  const county = groups(data.county_idx);
  const mu = m.param("mu", { prior: dist.normal(0, 10) });
  const beta = m.param("beta", { prior: dist.normal(0, 10) });
  const tau = m.param("tau", { prior: dist.normal(0, 1), lower: 0 });
  const sigma = m.param("sigma", { prior: dist.normal(0, 1), lower: 0 });
  const z = m.param("z", { shape: [county.labels.length], prior: dist.normal(0, 1) });
  const alpha = m.derive("alpha", tf.add(mu, tf.mul(tau, z)));
  const mean = tf.add(tf.gather(alpha, county.index), tf.mul(beta, data.floor_measure));
  m.observe(dist.normal(mean, sigma), data.log_radon);
});
