// Whether a household switched wells: a logistic regression on unscaled predictors.

import { defineModel, dist, tf } from "carom";

type Data = { switched: number[]; dist: number[]; arsenic: number[]; educ: number[] };

export default defineModel((m, data: Data) => {
  const design = tf.stack([data.dist, data.arsenic, data.educ], 1);
  const alpha = m.param("alpha");
  const beta = m.param("beta", { shape: [3] });
  m.observe(dist.bernoulliLogit(tf.add(alpha, tf.dot(design, beta))), data.switched);
});
