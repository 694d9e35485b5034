// A growth line for each rat.

import { defineModel, dist, groups, tf } from "carom";

type Data = { rat: number[]; x: number[]; xbar: number; y: number[] };

export default defineModel((m, data: Data) => {
  const { index, labels } = groups(data.rat);
  const shape = [labels.length];
  const muLevel = m.param("mu_level", { prior: dist.normal(200, 100) });
  const muSlope = m.param("mu_slope", { prior: dist.normal(0, 10) });
  const tauLevel = m.param("tau_level", { prior: dist.normal(0, 50), lower: 0 });
  const tauSlope = m.param("tau_slope", { prior: dist.normal(0, 5), lower: 0 });
  const sigma = m.param("sigma", { prior: dist.normal(0, 20), lower: 0 });
  const level = m.param("level", { shape, prior: dist.normal(muLevel, tauLevel) });
  const slope = m.param("slope", { shape, prior: dist.normal(muSlope, tauSlope) });
  const growth = tf.mul(tf.gather(slope, index), tf.sub(data.x, data.xbar));
  m.observe(dist.normal(tf.add(tf.gather(level, index), growth), sigma), data.y);
});
