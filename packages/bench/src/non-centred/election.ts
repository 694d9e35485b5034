import { defineModel, dist, tf } from "carom";

type Data = Record<string, number[]> & Record<`n_${string}`, number>;

export default defineModel((m, data: Data) => {
  const { black, female, v_prev_full: previous } = data;
  const alpha = m.param("alpha", { prior: dist.normal(0, 5) });
  const beta = m.param("beta", { shape: [4], prior: dist.normal(0, 5) });
  const effects = ["age", "edu", "age_edu", "state", "region_full"].map((column) => {
    const name = column.replace("_full", "");
    const tau = m.param(`tau_${name}`, { prior: dist.normal(0, 0.5), lower: 0 });
    const raw = m.param(`${name}_raw`, { shape: [data[`n_${column}`]], prior: dist.normal(0, 1) });
    return tf.gather(
      m.derive(`by_${name}`, tf.mul(tau, raw)),
      data[column].map((level) => level - 1),
    );
  });
  const design = black.map((_, i) => [black[i], female[i], black[i] * female[i], previous[i]]);
  m.observe(dist.bernoulliLogit(tf.addN([alpha, tf.dot(design, beta), ...effects])), data.y);
});
