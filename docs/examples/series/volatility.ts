// Stochastic volatility: returns whose log variance is a stationary AR(1).

import { defineModel, dist, tf } from "carom";

export default defineModel((m, { y }: { y: number[] }) => {
  const mu = m.param("mu", { prior: dist.normal(0, 2.5) });
  const phi = m.param("phi", { prior: dist.beta(20, 1.5) });
  const sigma = m.param("sigma", { prior: dist.normal(0, 1), lower: 0 });
  const h = m.param("h", { shape: [y.length], prior: dist.ar1(mu, phi, sigma) });
  m.observe(dist.normal(0, tf.exp(tf.div(h, 2))), y);
});
