// An autoregression of order K.

import { defineModel, dist, tf } from "carom";

export default defineModel((m, { K, y }: { K: number; y: number[] }) => {
  const lags = y.slice(K).map((_, t) => y.slice(t, t + K).reverse());
  const alpha = m.param("alpha", { prior: dist.normal(0, 10) });
  const beta = m.param("beta", { shape: [K], prior: dist.normal(0, 10) });
  const sigma = m.param("sigma", { prior: dist.cauchy(0, 2.5), lower: 0 });
  m.observe(dist.normal(tf.add(alpha, tf.dot(lags, beta)), sigma), y.slice(K), { name: "y" });
});
