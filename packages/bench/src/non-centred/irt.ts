import { defineModel, dist, tf } from "carom";

export default defineModel((m, { y }: { y: number[][] }) => {
  const [items, people] = [y.length, y[0].length];
  const mu = m.param("mu_difficulty", { prior: dist.normal(0, 5) });
  const effects = (name: string, count: number, sd: number): tf.Tensor => {
    const tau = m.param(`tau_${name}`, { prior: dist.normal(0, sd), lower: 0 });
    return tf.mul(tau, m.param(`${name}_raw`, { shape: [count], prior: dist.normal(0, 1) }));
  };
  const ability = m.derive("ability", effects("ability", people, 2));
  const difficulty = m.derive("difficulty", tf.add(mu, effects("difficulty", items, 2)));
  const logDiscrimination = m.derive("log_discrimination", effects("discrimination", items, 0.5));
  const discrimination = m.derive("discrimination", tf.exp(logDiscrimination));
  const margin = tf.sub(ability, tf.expandDims(difficulty, 1));
  m.observe(dist.bernoulliLogit(tf.mul(tf.expandDims(discrimination, 1), margin)), y);
});
