// A level for each plant, and one slope, for the simulated data in ../workflow/plants.csv.

import { defineModel, dist, groups, tf } from "carom";

export default defineModel((m, data: { plant: string[]; week: number[]; height: number[] }) => {
  const { index, labels } = groups(data.plant);
  const centre = m.remember("centre", () => data.week.reduce((a, b) => a + b) / data.week.length);
  const mu = m.param("mu", { prior: dist.normal(20, 20) });
  const tau = m.param("tau", { prior: dist.exponential(0.1) });
  const level = m.param("level", { labels: [labels], prior: dist.normal(mu, tau) });
  const slope = m.param("slope", { prior: dist.normal(0, 5) });
  const sigma = m.param("sigma", { prior: dist.exponential(0.1) });
  const mean = tf.add(tf.gather(level, index), tf.mul(slope, tf.sub(data.week, centre)));
  m.observe(dist.normal(m.derive("expected", mean), sigma), data.height);
});
