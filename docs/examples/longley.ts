// Employment in the United States, 1947 to 1962, on six nearly collinear predictors, left as they
// are: not centred and not scaled. The table is from Longley (Journal of the American Statistical
// Association, 1967), and is United States government statistics.

import { defineModel, dist, tf } from "carom";

const predictors = ["deflator", "gnp", "unemployed", "armed_forces", "population", "year"];

export default defineModel((m, data: Record<string, number[]>) => {
  const design = data.employed.map((_, row) => [1, ...predictors.map((name) => data[name][row])]);
  const beta = m.param("beta", { shape: [1 + predictors.length] });
  const sigma = m.param("sigma", { lower: 0 });
  m.factor(tf.neg(tf.log(sigma))); // p(sigma) ∝ 1 / sigma
  m.observe(dist.normal(tf.dot(design, beta), sigma), data.employed);
});
