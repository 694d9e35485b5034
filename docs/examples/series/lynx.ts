// Pelts of hares and lynxes, log-normal about a solution of the Lotka-Volterra equations.

import { defineModel, dist, ode, tf } from "carom";

export default defineModel(
  (m, { ts, y_init, y }: { ts: number[]; y_init: number[]; y: number[][] }) => {
    const rate = (name: string, mean: number, sd: number): tf.Tensor =>
      m.param(name, { prior: dist.normal(mean, sd), lower: 0 });
    const [growth, predation] = [rate("growth", 1, 0.5), rate("predation", 0.05, 0.05)];
    const [death, conversion] = [rate("death", 1, 0.5), rate("conversion", 0.05, 0.05)];
    const initial = m.param("initial", { shape: [2], prior: dist.logNormal(Math.log(10), 1) });
    const sigma = m.param("sigma", { shape: [2], prior: dist.logNormal(-1, 1) });

    const path = ode(
      (_, animals) => {
        const [hares, lynxes] = tf.unstack(animals);
        return tf.stack([
          tf.mul(hares, tf.sub(growth, tf.mul(predation, lynxes))),
          tf.mul(lynxes, tf.sub(tf.mul(conversion, hares), death)),
        ]);
      },
      initial,
      ts,
    );
    m.observe(dist.logNormal(tf.log(initial), sigma), y_init);
    m.observe(dist.logNormal(tf.log(path), sigma), y);
  },
);
