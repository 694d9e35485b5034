// An outbreak among 1,000 people, by the SIR equations, with a daily count of those who are ill.

import { defineModel, dist, ode, tf } from "carom";

export default defineModel((m, { day, ill }: { day: number[]; ill: number[] }) => {
  const beta = m.param("beta", { prior: dist.logNormal(0, 1) });
  const gamma = m.param("gamma", { prior: dist.logNormal(-1, 1) });
  const path = ode(
    (_time, state) => {
      const [susceptible, infected] = tf.unstack(state);
      const infections = tf.mul(beta, tf.div(tf.mul(susceptible, infected), 1000));
      return tf.stack([tf.neg(infections), tf.sub(infections, tf.mul(gamma, infected))]);
    },
    [998, 2],
    day,
  );
  m.derive("R0", tf.div(beta, gamma));
  m.observe(dist.poisson(m.derive("infected", tf.unstack(path, 1)[1])), ill);
});
