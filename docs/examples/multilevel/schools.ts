// The effect of coaching in eight schools, as a textbook writes it.

import { defineModel, dist } from "carom";

export default defineModel((m, data: { y: number[]; sigma: number[] }) => {
  const mu = m.param("mu", { prior: dist.normal(0, 5) });
  const tau = m.param("tau", { prior: dist.cauchy(0, 5), lower: 0 });
  const theta = m.param("theta", { shape: [data.y.length], prior: dist.normal(mu, tau) });
  m.observe(dist.normal(theta, data.sigma), data.y);
});
