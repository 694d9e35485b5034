// GARCH(1, 1): a recursion written as a loop, and a bound that depends on another parameter.

import { defineModel, dist, tf } from "carom";

export default defineModel((m, data: { y: number[]; sigma1: number }) => {
  const mu = m.param("mu");
  const alpha0 = m.param("alpha0", { lower: 0 });
  const alpha1 = m.param("alpha1", { lower: 0, upper: 1 });
  const beta1 = m.param("beta1", { lower: 0, upper: tf.sub(1, alpha1) });
  const variances: tf.Tensor[] = [tf.scalar(data.sigma1 ** 2)];
  for (let t = 1; t < data.y.length; t++) {
    const shock = tf.mul(alpha1, tf.square(tf.sub(data.y[t - 1], mu)));
    variances.push(tf.add(tf.add(alpha0, shock), tf.mul(beta1, variances[t - 1])));
  }
  m.observe(dist.normal(mu, tf.sqrt(tf.stack(variances))), data.y);
});
