// Weekly counts, whose log rate is a smooth trend: a random walk of order 2.

import { defineModel, dist, tf } from "carom";

export default defineModel((m, { cases }: { cases: number[] }) => {
  const sd = m.param("sd", { prior: dist.normal(0, 0.1), lower: 0 });
  const trend = m.param("trend", {
    shape: [cases.length],
    prior: dist.randomWalk(sd, { order: 2 }),
  });
  m.observe(dist.poisson(tf.exp(trend)), cases);
});
