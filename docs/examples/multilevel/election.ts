// Votes in a poll: a logistic regression with five groupings, nested and crossed. Indices count from 1,
// and some states have no rows.

import { defineModel, dist, tf } from "carom";

type Data = Record<string, number[]> & Record<`n_${string}`, number>;

export default defineModel((m, data: Data) => {
  const { black, female, v_prev_full: previous } = data;
  const alpha = m.param("alpha", { prior: dist.normal(0, 5) });
  const beta = m.param("beta", { shape: [4], prior: dist.normal(0, 5) });
  const effects = ["age", "edu", "age_edu", "state", "region_full"].map((column) => {
    const name = column.replace("_full", "");
    const tau = m.param(`tau_${name}`, { prior: dist.normal(0, 0.5), lower: 0 });
    const effect = m.param(`by_${name}`, {
      shape: [data[`n_${column}`]],
      prior: dist.normal(0, tau),
    });
    return tf.gather(
      effect,
      data[column].map((level) => level - 1),
    );
  });
  const design = black.map((_, i) => [black[i], female[i], black[i] * female[i], previous[i]]);
  m.observe(dist.bernoulliLogit(tf.addN([alpha, tf.dot(design, beta), ...effects])), data.y);
});
