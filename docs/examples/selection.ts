// Which of twelve correlated predictors matter. The data in selection.csv are simulated, with effects of x2, x6 and x10.

import { defineModel, dist, tf } from "carom";

const predictors = Array.from({ length: 12 }, (_, j) => `x${j + 1}`);

export default defineModel((m, data: Record<string, number[]>) => {
  const columns = predictors.map((name) => data[name]);
  const rate = m.param("rate", { prior: dist.beta(1, 4) });
  const scale = m.param("scale", { prior: dist.logNormal(0, 0.5) });
  const b = m.param("b", {
    labels: [predictors],
    prior: dist.spikeAndSlab(rate, dist.normal(0, scale)),
  });
  const intercept = m.param("intercept", { prior: dist.normal(0, 100) });
  const sigma = m.param("sigma", { prior: dist.exponential(1) });
  m.observe(dist.normal(tf.add(intercept, tf.dot(tf.stack(columns, 1), b)), sigma), data.y);
});
