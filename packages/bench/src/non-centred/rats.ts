import { defineModel, dist, groups, tf } from "carom";

type Data = { rat: number[]; x: number[]; xbar: number; y: number[] };

export default defineModel((m, data: Data) => {
  const { index, labels } = groups(data.rat);
  const effects = (name: string, mean: number, sd: number, spread: number): tf.Tensor => {
    const mu = m.param(`mu_${name}`, { prior: dist.normal(mean, sd) });
    const tau = m.param(`tau_${name}`, { prior: dist.normal(0, spread), lower: 0 });
    const raw = m.param(`${name}_raw`, { shape: [labels.length], prior: dist.normal(0, 1) });
    return tf.gather(m.derive(name, tf.add(mu, tf.mul(tau, raw))), index);
  };
  const level = effects("level", 200, 100, 50);
  const growth = tf.mul(effects("slope", 0, 10, 5), tf.sub(data.x, data.xbar));
  const sigma = m.param("sigma", { prior: dist.normal(0, 20), lower: 0 });
  m.observe(dist.normal(tf.add(level, growth), sigma), data.y);
});
