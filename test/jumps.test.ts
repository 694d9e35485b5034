// Jumps, walls and the edges of ranges: each gets its exact answer with default settings.

import { defineModel, dist, linalg, sample, tf } from "carom";
import { describe, expect, test } from "vitest";
import { mismatches, shareError } from "./support/checks.ts";

const standard = { prior: dist.normal(0, 1) };
const run = (body, options) =>
  sample({ model: defineModel(body), seed: 1, threads: 1, ...options });
const exactly = (name, mean, sd) => ({ name, mean, sd, mcseMean: 0 });

const angle = (m) => {
  const [across, up] = tf.unstack(m.param("u", { ...standard, shape: [2] }));
  m.observe(dist.normal(m.derive("a", tf.atan2(up, across)), 1), [2.8]);
};
const identityLink = (m) => {
  const [a, b] = ["a", "b"].map((name) => m.param(name, { prior: dist.normal(0, 5) }));
  m.observe(dist.poisson(tf.add(a, tf.mul(b, [0, 1, 2, 3, 4]))), [0, 0, 2, 3, 6]);
};
/** Its first argument is from e¹⁵ to e⁵⁰, and the data can't tell which. */
const huge = (likelihood, y) => (m) =>
  m.observe(likelihood(tf.exp(m.param("x", { lower: 15, upper: 50 }))), y);
const UNIFORM = [exactly("x", 32.5, 35 / Math.sqrt(12))];

// Each answer is a closed form, or from quadrature.
test.each([
  ["the cut of atan2", angle, [exactly("a", 2.206, 0.667)]],
  [
    "a rate that may be negative",
    identityLink,
    [exactly("a", 0.52, 0.506), exactly("b", 1.033, 0.376)],
  ],
  [
    "Jeffreys' prior, with no failures",
    (m) => m.observe(dist.binomial(10, m.param("p", { prior: dist.beta(0.5, 0.5) })), 10),
    [exactly("p", 10.5 / 11, 0.06013)],
  ],
  ["huge degrees of freedom", huge((df) => dist.studentT(df, 0, 1), [0.3, -1, 2]), UNIFORM],
  ["a huge dispersion", huge((k) => dist.negativeBinomial(4, k), [2, 7, 4]), UNIFORM],
  [
    "a sigmoid that rounds to 1",
    (m) =>
      m.observe(
        dist.bernoulli(tf.sigmoid(m.param("b", { prior: dist.normal(1.5, 0.1) }).mul(30))),
        [0],
      ),
    [exactly("b", 1.2, 0.1)],
  ],
  [
    "a subject lost on day 0",
    (m) => {
      const wait = dist.exponential(m.param("rate", { prior: dist.gamma(2, 1) }));
      m.observe(dist.censored(wait, { upper: [Infinity, 0] }), [1, 0]);
    },
    [exactly("rate", 1.5, Math.sqrt(0.75))],
  ],
])("%s", async (_, body, exact) => {
  for (const seed of [1, 2, 3]) {
    const { summary } = await run(body, { seed });
    expect(mismatches(summary, exact)).toEqual([]);
    expect(summary.warnings).toEqual([]);
  }
});

describe.each([
  ["a jump", angle, [exactly("a", 2.206, 0.667)]],
  ["a wall", identityLink, [exactly("a", 0.52, 0.506)]],
])("at %s", (_, body, exact) => {
  test.each(["zigzag", "bps", "forward", "boomerang", "hmc", "nuts", "rwm"])(
    "%s is right, or declines before it starts",
    async (sampler) => {
      let hasDrawn = false;
      const onProgress = ({ draws }) => (hasDrawn ||= draws > 0);
      const outcome = await run(body, { sampler, onProgress }).catch((thrown) => thrown);
      if (outcome.summary) return expect(mismatches(outcome.summary, exact)).toEqual([]);
      expect([outcome.code, hasDrawn]).toEqual(["invalid-option", false]);
      expect(outcome.message).toMatch(/discontinuity or a hard boundary.*"auto"/);
    },
  );
});

describe.each([8, 20])("a Gaussian process on %i points", (n) => {
  const x = Array.from({ length: n }, (_, i) => i / (n - 1));
  const process = (isCentred, jitter) => (m) => {
    const length = m.param("length", { prior: dist.logNormal(-1, 0.7) });
    const gaps = x.map((a) => x.map((b) => a - b));
    const K = tf.exp(tf.div(gaps, length).square().mul(-0.5)).add(tf.eye(n).mul(jitter));
    const f = isCentred
      ? m.param("f", { shape: [n], prior: dist.multivariateNormal(tf.zeros([n]), K) })
      : tf.dot(linalg.cholesky(K), m.param("z", { ...standard, shape: [n] }));
    m.observe(
      dist.normal(f, 0.3),
      x.map((t) => Math.sin(2 * t)),
    );
  };

  test.each([false, true])(
    "with no jitter is told to add some (centred: %s)",
    async (isCentred) => {
      const said = await run(process(isCentred, 0), { draws: 200 }).then(
        ({ summary }) => summary.warnings.map(({ message }) => message).join(),
        ({ message }) => message,
      );
      expect(said).toMatch(/linalg\.cholesky.*Add jitter to its diagonal/);
    },
  );

  test("with jitter is sampled", async () => {
    expect((await run(process(false, 1e-8))).summary.warnings).toEqual([]);
  });
});

test("a Cauchy parameter among 30 normal ones has its tails", async () => {
  const body = (m) => {
    m.param("rest", { ...standard, shape: [30] });
    m.derive("size", tf.neg(tf.abs(m.param("x", { prior: dist.cauchy(0, 1) }))));
  };
  for (const seed of [1, 2, 3, 4, 5, 6])
    expect(shareError((await run(body, { seed })).draws("size"), -12.706, 0.05)).toBeLessThan(4);
});
