// A stationary AR(1) seen through noise, with its states integrated out by the Kalman filter.

import { defineModel, dist, scan, tf } from "carom";

export default defineModel((m, { y }: { y: number[] }) => {
  const mu = m.param("mu", { prior: dist.normal(0, 10) });
  const phi = m.param("phi", { prior: dist.beta(2, 2) });
  const shock = tf.square(m.param("sigma_state", { prior: dist.normal(0, 2), lower: 0 }));
  const noise = tf.square(m.param("sigma_noise", { prior: dist.normal(0, 2), lower: 0 }));

  // `level` and `variance` are the next state's, and `forecast` and `total` the present observation's.
  const stationary = tf.div(shock, tf.sub(1, tf.square(phi)));
  const { forecast, total } = scan(
    ({ level, variance }, observed) => {
      const total = tf.add(variance, noise);
      const gain = tf.div(variance, total);
      const filtered = tf.add(level, tf.mul(gain, tf.sub(observed, level)));
      return {
        level: tf.add(mu, tf.mul(phi, tf.sub(filtered, mu))),
        variance: tf.add(shock, tf.mul(tf.mul(tf.square(phi), noise), gain)),
        forecast: level,
        total,
      };
    },
    { level: mu, variance: stationary, forecast: 0, total: 0 },
    y,
  );
  m.observe(dist.normal(forecast, tf.sqrt(total)), y);
});
