import { defineModel, dist, tf } from "carom";

export default defineModel((m, { n, N, x1, x2 }: Record<string, number[]>) => {
  const alpha = m.param("alpha", { prior: dist.normal(0, 2.5) });
  const beta = m.param("beta", { shape: [3], prior: dist.normal(0, 2.5) });
  const tau = m.param("tau", { prior: dist.normal(0, 1), lower: 0 });
  const raw = m.param("plate_raw", { shape: [n.length], prior: dist.normal(0, 1) });
  const plate = m.derive("plate", tf.mul(tau, raw));
  const design = x1.map((_, i) => [x1[i], x2[i], x1[i] * x2[i]]);
  m.observe(dist.binomialLogit(N, tf.addN([alpha, tf.dot(design, beta), plate])), n);
});
