// Summer temperature against the year, which is not centred: a thin ridge.

import { defineModel, dist, tf } from "carom";

type Data = {
  x: number[];
  y: number[];
  pmualpha: number;
  psalpha: number;
  pmubeta: number;
  psbeta: number;
};

export default defineModel((m, data: Data) => {
  const alpha = m.param("alpha", { prior: dist.normal(data.pmualpha, data.psalpha) });
  const beta = m.param("beta", { prior: dist.normal(data.pmubeta, data.psbeta) });
  const sigma = m.param("sigma", { lower: 0 });
  m.observe(dist.normal(tf.add(alpha, tf.mul(beta, data.x)), sigma), data.y);
});
