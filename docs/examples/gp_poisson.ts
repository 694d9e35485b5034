// Counts whose log rate is a Gaussian process, in non-centred form.

import { defineModel, dist, linalg, tf } from "carom";

export default defineModel((m, { x, k }: { x: number[]; k: number[] }) => {
  const rho = m.param("rho", { prior: dist.gamma(25, 4) });
  const alpha = m.param("alpha", { prior: dist.normal(0, 2), lower: 0 });
  const z = m.param("z", { shape: [x.length], prior: dist.normal(0, 1) });
  const halfSquares = x.map((a) => x.map((b) => -((a - b) ** 2) / 2));
  const kernel = tf.mul(tf.square(alpha), tf.exp(tf.div(halfSquares, tf.square(rho))));
  const covariance = tf.add(kernel, tf.mul(tf.eye(x.length), 1e-10));
  const f = m.derive("f", tf.dot(linalg.cholesky(covariance), z));
  m.observe(dist.poissonLog(f), k);
});
