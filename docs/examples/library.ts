// Carom as a library: a fit, its draws, and a sampler's bare path.

import { anisotropic, defineTarget, sample, tf, trajectory } from "carom";
import { essBulk, pathEss, pathMean } from "carom/diagnostics";

const target = defineTarget({
  dimension: 2,
  logDensity: (x: tf.Tensor1D) => tf.sum(tf.sub(x, tf.exp(x))),
});
const fit = await sample({ target, sampler: "bps", seed: 1 });
console.log("mean", fit.summary.variables[0].mean, "ESS", essBulk(fit.draws("x[0]")));

const ridge = anisotropic({ epsilon: 0.1, theta: Math.PI / 6 });
const path = trajectory({ target: ridge, sampler: "zigzag", time: 10_000, seed: 1 });
console.log("events", path.cost.events, "means", pathMean(path), "ESS", pathEss(path));
