// Children's test scores, with an interaction built in ordinary JavaScript.

import { defineModel, dist, tf } from "carom";

export default defineModel(
  (m, data: { kid_score: number[]; mom_hs: number[]; mom_iq: number[] }) => {
    const design = data.mom_iq.map((iq, row) => [1, data.mom_hs[row], iq, data.mom_hs[row] * iq]);
    const beta = m.param("beta", { shape: [4] });
    const sigma = m.param("sigma", { prior: dist.cauchy(0, 2.5), lower: 0 });
    m.observe(dist.normal(tf.dot(design, beta), sigma), data.kid_score);
  },
);
