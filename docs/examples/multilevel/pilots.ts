// Groups of pilots in each of several scenarios: two crossed groupings.

import { defineModel, dist, groups, tf } from "carom";

export default defineModel((m, data: Record<string, number[]>) => {
  const spread = { prior: dist.normal(0, 0.5), lower: 0 };
  const effects = ["group", "scenario"].map((name) => {
    const { index, labels } = groups(data[`${name}_id`]);
    const prior = dist.normal(0, m.param(`tau_${name}`, spread));
    return tf.gather(m.param(name, { shape: [labels.length], prior }), index);
  });
  const mean = tf.addN([m.param("mu", { prior: dist.normal(0, 1) }), ...effects]);
  m.observe(dist.normal(mean, m.param("sigma", spread)), data.y);
});
