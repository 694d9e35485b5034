// Counts in the areas of a map, whose log risks are like their neighbours'.

import { defineModel, dist, tf } from "carom";

export default defineModel((m, data: Record<"cases" | "expected" | "from" | "to", number[]>) => {
  const alpha = m.param("alpha", { prior: dist.normal(0, 2) });
  const sd = m.param("sd", { prior: dist.normal(0, 1), lower: 0 });
  const prior = dist.icar(data.from, data.to, sd);
  const field = m.param("field", { shape: [data.cases.length], prior });
  const risk = m.derive("risk", tf.exp(tf.add(alpha, field)));
  m.observe(dist.poisson(tf.mul(risk, data.expected)), data.cases);
});
