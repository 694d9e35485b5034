// Simulation-based calibration (Talts, Betancourt, Simpson, Vehtari and Gelman, 2018). Draw a truth
// from the prior and data from the truth: the truth's rank among posterior draws is then uniform.

import { defineModel, dist, priorPredictive, sample, tf } from "carom";
import { expect, test } from "vitest";
import { longTest } from "./support/long.ts";

const ROUNDS = 500;
const BINS = 5;
/** The 99.99% point of chi-squared with 4 degrees of freedom. */
const LIMIT = 23.5;

const years = Array.from({ length: 12 }, (_, i) => 2000 + i);
const regression = (inflation) =>
  defineModel((m, { y }) => {
    const alpha = m.param("alpha", { prior: dist.normal(0, 100) });
    const beta = m.param("beta", { prior: dist.normal(0, 1) });
    const sigma = m.param("sigma", { prior: dist.gamma(3, 2) });
    m.observe(dist.normal(tf.add(alpha, tf.mul(beta, years)), sigma.mul(inflation)), y);
  });

const hierarchical = defineModel((m, { y }) => {
  const mu = m.param("mu", { prior: dist.normal(1, 0.5) });
  const tau = m.param("tau", { prior: dist.normal(0, 0.5), lower: 0 });
  const z = m.param("z", { shape: [4], prior: dist.normal(0, 1) });
  m.observe(
    dist.poissonLog(
      tf.gather(
        tf.add(mu, tf.mul(tau, z)),
        years.map((year) => year % 4),
      ),
    ),
    y,
  );
});

/** The largest chi-squared statistic of any variable's ranks. */
async function miscalibration(truthModel, model, sampler, names) {
  const prior = priorPredictive({ model: truthModel, data: { y: years }, draws: ROUNDS, seed: 1 });
  const counts = names.map(() => new Array(BINS).fill(0));
  for (let round = 0; round < ROUNDS; round++) {
    const truth = (name) => prior.draws(name)[0][round];
    const data = { y: years.map((_, i) => truth(`y[${i}]`)) };
    const fit = await sample({ model, data, sampler, chains: 1, draws: 99, seed: round });
    names.forEach((name, k) => {
      const rank = fit.draws(name)[0].filter((draw) => draw < truth(name)).length;
      counts[k][Math.floor((rank * BINS) / 100)]++;
    });
  }
  const expected = ROUNDS / BINS;
  return Math.max(
    ...counts.map((bins) => bins.reduce((sum, n) => sum + (n - expected) ** 2 / expected, 0)),
  );
}

test("a regression on a ridge is calibrated", async () => {
  expect(
    await miscalibration(regression(1), regression(1), "bps", ["alpha", "beta", "sigma"]),
  ).toBeLessThan(LIMIT);
});

longTest("a hierarchical model is calibrated under Zig-Zag", async () => {
  expect(
    await miscalibration(hierarchical, hierarchical, "zigzag", ["mu", "tau", "z[0]"]),
  ).toBeLessThan(LIMIT);
});

test("a hierarchical model is calibrated under the default sampler", async () => {
  expect(
    await miscalibration(hierarchical, hierarchical, "auto", ["mu", "tau", "z[0]"]),
  ).toBeLessThan(LIMIT);
});

test("a model whose noise is 30% off is not", async () => {
  expect(await miscalibration(regression(1), regression(1.3), "rwm", ["sigma"])).toBeGreaterThan(
    LIMIT,
  );
});
