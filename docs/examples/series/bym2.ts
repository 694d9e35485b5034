// Counts in the areas of a map, with a share rho of the variance of their log risks being spatial (BYM2).

import { defineModel, dist, tf } from "carom";

interface Data {
  y: number[];
  E: number[];
  /** The two ends of each edge, counted from 1. */
  node1: number[];
  node2: number[];
  scaling_factor: number;
}

export default defineModel((m, { y, E, node1, node2, scaling_factor }: Data) => {
  const alpha = m.param("alpha", { prior: dist.normal(0, 10) });
  const sigma = m.param("sigma", { prior: dist.normal(0, 1), lower: 0 });
  const rho = m.param("rho", { prior: dist.beta(0.5, 0.5) });
  const [from, to] = [node1, node2].map((nodes) => nodes.map((node) => node - 1));
  const spatial = m.param("spatial", { shape: [y.length], prior: dist.icar(from, to, 1) });
  const local = m.param("local", { shape: [y.length], prior: dist.normal(0, 1) });
  const smooth = tf.mul(tf.sqrt(tf.div(rho, scaling_factor)), spatial);
  const rough = tf.mul(tf.sqrt(tf.sub(1, rho)), local);
  const logRisk = tf.add(alpha, tf.mul(sigma, tf.add(smooth, rough)));
  m.observe(dist.poissonLog(tf.add(tf.log(E), logRisk)), y);
});
