// A Poisson regression on simulated insurance policies. One predictor is 1 in only twelve rows.
// Run it with: npx jiti docs/examples/tall/claims.ts [ROWS]

import { defineModel, dist, sample, tf } from "carom";

const rows = Number(process.argv[2] ?? 500_000);
const column = (values: ArrayLike<number>): number[] => Array.from(values);
const age = column(dist.uniform(18, 80).draw({ shape: [rows], seed: 1 }));
const years = column(dist.uniform(0.1, 3).draw({ shape: [rows], seed: 2 }));
const vintage = age.map((_, i) => (i < 12 ? 1 : 0));
const mean = age.map((each, i) => years[i] * Math.exp(0.5 - 0.02 * each - vintage[i]));
const claims = column(dist.poisson(mean).draw({ seed: 3 }));
const data = { age, years, vintage, claims };

const model = defineModel<typeof data>((m, { age, years, vintage, claims }) => {
  const a = m.param("a", { prior: dist.normal(0, 5) });
  const b = m.param("b", { labels: [["age", "vintage"]], prior: dist.normal(0, 2) });
  const rate = tf.exp(tf.add(a, tf.dot(tf.stack([age, vintage], 1), b)));
  m.observe(dist.poisson(tf.mul(years, rate)), claims);
});

const fit = await sample({ model, data, seed: 1 });
console.log(fit.toString({ details: true }));
