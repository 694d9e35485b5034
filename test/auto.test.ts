// What "auto" chooses, and that the answer is then right.

import { anisotropic, defineModel, dist, sample, tf } from "carom";
import { expect, test } from "vitest";
import { shareError } from "./support/checks.ts";

const run = (body, options) => sample({ model: defineModel(body), seed: 1, ...options });
const standard = { prior: dist.normal(0, 1) };
const AS_WRITTEN = { reparameterise: "none" };
const STEPS = "discontinuities or hard boundaries";

test("a closed form goes to event times", async () => {
  const { summary } = await sample({ target: anisotropic({ epsilon: 0.01, theta: 1 }), seed: 1 });
  expect(summary).toMatchObject({ sampler: "forward", cost: { bounds: "exact" } });
  expect(summary.choice.reason).toContain("closed form");
});

test("a request for bounds goes to a sampler that has them", async () => {
  const { summary } = await run((m) => m.param("x", standard), { bounds: "estimated" });
  expect(summary.cost.bounds).toBe("estimated");
});

test("a sampler that was named is not explained, and only it takes options", async () => {
  const body = (m) => m.param("x", standard);
  expect((await run(body, { sampler: "nuts" })).summary).not.toHaveProperty("choice");
  await expect(run(body, { options: { refreshRate: 1 } })).rejects.toThrow("name one");
});

test("a nearly Gaussian posterior goes to HMC, with no other pilot", async () => {
  const fit = await run((m) => m.param("x", { shape: [8], prior: dist.normal(1e4, 0.01) }));
  const { sampler, choice, cost, tuning, chains, draws } = fit.summary;
  expect([sampler, choice.pilots.length]).toEqual(["hmc", 1]);
  expect(cost.gradients / (chains * draws * tuning[0].spacing)).toBeLessThan(1.1);
  expect(shareError(fit.draws("x[7]"), 1e4 - 0.01644854, 0.05)).toBeLessThan(4);
});

test.each([
  ["a Cauchy", dist.cauchy(0, 1), -6.313752, 0.05],
  [
    "a wide part of small weight",
    dist.mixture([0.9, 0.1], [dist.normal(0, 1), dist.normal(0, 10)]),
    -5,
    0.030854,
  ],
])(
  "HMC, whose trajectories don't lengthen in a tail, is passed over for %s",
  async (_, prior, cut, p) => {
    const fit = await run((m) => m.param("x", { prior }), AS_WRITTEN);
    expect(fit.summary.sampler).not.toBe("hmc");
    expect(fit.summary.choice.reason).toContain("heavy tails");
    expect(shareError(fit.draws("x"), cut, p)).toBeLessThan(4);
  },
);

test("a hierarchical model's curved ridge is not taken for a heavy tail", async () => {
  const group = Array.from({ length: 900 }, (_, i) => i % 90);
  const y = group.map((k, i) => 0.5 * Math.sin(k * k) + Math.sin(i ** 3));
  const body = (m) => {
    const tau = m.param("tau", { ...standard, lower: 0 });
    const effects = m
      .param("z", { ...standard, shape: [90] })
      .mul(tau)
      .add(m.param("mu"));
    m.observe(dist.normal(tf.gather(effects, group), m.param("sigma", { lower: 0 })), y);
  };
  for (const seed of [1, 2, 3])
    expect((await run(body, { seed, draws: 20 })).summary.sampler).toBe("hmc");
});

// The slab holds 0.0702 of N(0, 1), and its density is then raised 20 times.
const inSlab = (x) => tf.less(tf.abs(tf.sub(x, 0.5)), 0.1);
test.each([
  [
    "a narrow slab",
    (m) => m.factor(tf.where(inSlab(m.param("x", standard)), Math.log(20), 0)),
    0.4,
    0.2806,
  ],
  [
    "a wall in a likelihood",
    (m) => m.observe(dist.uniform(0, m.param("x", { lower: 0 })), [3.1, 9.5, 7.2]),
    13.435,
    0.5,
  ],
  [
    "a slab in a mixture",
    (m) =>
      m.param("x", {
        prior: dist.mixture([0.5, 0.5], [dist.normal(0, 1), dist.uniform(0.4, 0.6)]),
      }),
    0.4,
    0.3277,
  ],
])("%s goes to a Metropolis sampler", async (_, body, cut, p) => {
  const fit = await run(body, { draws: 3000 });
  expect(["rwm", "nuts"]).toContain(fit.summary.sampler);
  expect(fit.summary.choice.reason).toContain(STEPS);
  expect(shareError(fit.draws("x"), cut, p)).toBeLessThan(4);
  expect(fit.summary.warnings).toEqual([]);
});

test("Carom's own branches, and comparisons that are only reported, are not steps", async () => {
  const { summary } = await run(
    (m) => {
      const mu = m.param("mu", { prior: dist.truncated(dist.normal(0, 1), { lower: -1 }) });
      const sigma = m.param("sigma", { prior: dist.gamma(2, 1) });
      m.derive("positive", tf.cast(tf.greater(mu, 0), "float32"));
      m.observe(
        dist.mixture([0.5, 0.5], [dist.normal(mu, sigma), dist.laplace(0, sigma)]),
        [0.1, 2],
      );
      m.observe(dist.censored(dist.normal(mu, sigma), { upper: 1 }), [0.3, 1]);
    },
    { draws: 50 },
  );
  expect(summary.choice.reason).not.toContain(STEPS);
});

test("NUTS reports a funnel's divergences, and auto passes it over", async () => {
  const funnel = (m) => {
    const v = m.param("v", { prior: dist.normal(0, 1.5) });
    m.param("x", { shape: [2], prior: dist.normal(0, tf.exp(v)) });
  };
  const named = (await run(funnel, { ...AS_WRITTEN, sampler: "nuts", draws: 300 })).summary;
  expect(named.statistics.divergences).toBeGreaterThan(0);
  expect(named.warnings.map(({ code }) => code)).toContain("divergences");
  const fit = await run(funnel, { ...AS_WRITTEN, draws: 300 });
  expect(fit.summary.sampler).toBe("forward");
  expect(fit.summary.choice.pilots.map(({ sampler }) => sampler)).toEqual(["nuts", "forward"]);
  expect(shareError(fit.draws("v"), -1.644854 * 1.5, 0.05)).toBeLessThan(4);
});
