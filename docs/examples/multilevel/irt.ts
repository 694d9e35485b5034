// Two-parameter item responses, with a row of answers for each item. The effects multiply each other.

import { defineModel, dist, tf } from "carom";

export default defineModel((m, { y }: { y: number[][] }) => {
  const [items, people] = [y.length, y[0].length];
  const mu = m.param("mu_difficulty", { prior: dist.normal(0, 5) });
  const effects = (
    name: string,
    count: number,
    mean: tf.Tensor | number,
    sd: number,
  ): tf.Tensor => {
    const tau = m.param(`tau_${name.replace("log_", "")}`, { prior: dist.normal(0, sd), lower: 0 });
    return m.param(name, { shape: [count], prior: dist.normal(mean, tau) });
  };
  const ability = effects("ability", people, 0, 2);
  const difficulty = effects("difficulty", items, mu, 2);
  const discrimination = m.derive(
    "discrimination",
    tf.exp(effects("log_discrimination", items, 0, 0.5)),
  );
  const margin = tf.sub(ability, tf.expandDims(difficulty, 1));
  m.observe(dist.bernoulliLogit(tf.mul(tf.expandDims(discrimination, 1), margin)), y);
});
