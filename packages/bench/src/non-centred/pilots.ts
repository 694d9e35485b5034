import { defineModel, dist, groups, tf } from "carom";

export default defineModel((m, data: Record<string, number[]>) => {
  const spread = { prior: dist.normal(0, 0.5), lower: 0 };
  const effects = ["group", "scenario"].map((name) => {
    const { index, labels } = groups(data[`${name}_id`]);
    const raw = m.param(`${name}_raw`, { shape: [labels.length], prior: dist.normal(0, 1) });
    return tf.gather(m.derive(name, tf.mul(m.param(`tau_${name}`, spread), raw)), index);
  });
  const mean = tf.addN([m.param("mu", { prior: dist.normal(0, 1) }), ...effects]);
  m.observe(dist.normal(mean, m.param("sigma", spread)), data.y);
});
