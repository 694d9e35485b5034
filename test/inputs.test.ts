// Inputs of kinds that break inference libraries: each gives the right answer, or says that it can't.

import { defineModel, dist, sample, tf } from "carom";
import { describe, expect, test } from "vitest";
import { mismatches, shareError } from "./support/checks.ts";

const run = (body, options) => sample({ model: defineModel(body), seed: 1, ...options });
const messages = (promise) =>
  promise.then(
    ({ summary }) => summary.warnings.map((warning) => warning.message).join("\n"),
    (error) => error.message,
  );
const standard = { prior: dist.normal(0, 1) };
const x = Array.from({ length: 40 }, (_, i) => i - 19.5);
const noise = [...dist.normal(0, 1).draw({ shape: [40], seed: 1 })];

describe.each(["auto", "zigzag", "bps", "hmc", "nuts", "rwm"])("%s", (sampler) => {
  test("a wall in the likelihood, away from every usual start", async () => {
    const result = await run(
      (m) => m.observe(dist.uniform(0, m.param("theta", { lower: 0 })), [3.1, 9.5, 7.2]),
      { sampler },
    );
    expect(shareError(result.draws("theta"), 13.435, 0.5)).toBeLessThan(4);
    expect(Math.min(...result.draws("theta")[0])).toBeGreaterThanOrEqual(9.5);
  });

  test("a step that no gradient shows", async () => {
    const result = await run(
      (m) => m.factor(tf.where(tf.greater(m.param("x", standard), 0), Math.log(3), 0)),
      { sampler },
    );
    expect(shareError(result.draws("x"), 0, 0.25)).toBeLessThan(4);
  });

  test("a predictor of Unix times", async () => {
    const y = x.map((each, i) => 0.3 * each + noise[i]);
    const regression = (offset) => (m) => {
      const mean = tf.add(
        m.param("alpha"),
        tf.mul(
          m.param("beta"),
          x.map((each) => each + offset),
        ),
      );
      m.observe(dist.normal(mean, m.param("sigma", { lower: 0 })), y);
    };
    const [raw, centred] = [
      await run(regression(1.7e9), { sampler }),
      await run(regression(0), { sampler, seed: 2 }),
    ];
    expect(mismatches(raw.summary, centred.summary.variables.slice(1))).toEqual([]);
    expect(raw.summary.warnings).toEqual([]);
  });

  const logistic = (predictor, y) => (m) => {
    const logit = tf.add(m.param("alpha"), tf.mul(m.param("beta"), predictor));
    m.observe(dist.bernoulliLogit(logit), y);
  };
  test.each([
    ["a parameter that nothing uses", /"b"/, (m) => [m.param("a", standard), m.param("b")]],
    [
      "an element that nothing uses",
      /b\[1\]/,
      (m) => m.observe(dist.normal(m.param("b", { shape: [2] }).slice(0, 1), 1), noise),
    ],
    [
      "a bounded parameter that nothing uses",
      /\bs\b/,
      (m) => [m.param("a", standard), m.param("s", { lower: 0 })],
    ],
    [
      "separated outcomes",
      /beta/,
      logistic(
        x,
        x.map((each) => +(each > 0)),
      ),
    ],
    [
      "outcomes separated away from 0",
      /beta/,
      logistic(
        x.map((each) => each + 100),
        x.map((each) => +(each > 5)),
      ),
    ],
    [
      "one group with one outcome",
      /beta/,
      logistic(
        x.map((each) => +(each > 0)),
        x.map((each, i) => +(each < 0 || i % 2)),
      ),
    ],
    [
      "two parameters seen only as a sum",
      /a, b/,
      (m) => m.observe(dist.normal(tf.add(m.param("a"), m.param("b")), 1), noise),
    ],
    [
      "a predictor that repeats another",
      /b\[1\], b\[2\]/,
      (m) => {
        const design = x.map((each) => [1, each / 7, each * 0.3]);
        m.observe(
          dist.normal(tf.dot(design, m.param("b", { shape: [3] })), m.param("s", { lower: 0 })),
          noise,
        );
      },
    ],
  ])("%s is improper, by name", async (_, name, body) => {
    const said = await messages(run(body, { sampler, threads: 1 }));
    expect(said.split("\n")[0]).toMatch(/posterior (is|seems) improper/);
    expect(said.split("\n")[0]).toMatch(name);
  });
});

test("a very wide or very heavy prior is not improper", async () => {
  const result = await run((m) => {
    const [a, b] = ["a", "b"].map((name) => m.param(name, { prior: dist.normal(0, 1e6) }));
    m.param("c", { prior: dist.cauchy(0, 1e12), lower: 0 });
    m.observe(dist.normal(tf.add(a, b), 1), noise);
  });
  expect(result.summary.warnings).toEqual([]);
  expect(shareError(result.draws("a"), 1e6 / Math.SQRT2, 0.841345)).toBeLessThan(4);
});

test("a centred funnel that may not be reparameterised is right, or says what to try", async () => {
  const result = await run(
    (m) => {
      const v = m.param("v", { prior: dist.normal(0, 3) });
      m.param("x", { shape: [9], prior: dist.normal(0, tf.exp(v.div(2))) });
    },
    { draws: 300, reparameterise: "none" },
  );
  const said = await messages(Promise.resolve(result));
  expect(
    /can't be trusted.*funnel/.test(said) || shareError(result.draws("v"), -3, 0.158655) < 4,
  ).toBe(true);
});

const withMean = (observe) => (m, data) => observe(m, m.param("a", standard), data);
test.each([
  [/m\.factor number 1 is NaN/, withMean((m, a) => m.factor(tf.sqrt(tf.sub(-1, tf.square(a)))))],
  [
    /number 1 is NaN in row 2/,
    withMean((m, a) => m.observe(dist.normal(tf.mul(a, [1, Number.NaN]), 1), [1, 2])),
  ],
  [
    /shape \[2,1\] would be broadcast/,
    withMean((m, a) => m.observe(dist.normal(tf.mul(a, [1, 2]), 1), [[1], [2]])),
  ],
  [
    /shape \[2\] would be broadcast/,
    withMean((m, a) => m.observe(dist.normal(tf.mul(a, [[1], [2]]), 1), [1, 2])),
  ],
  [
    /whole number, but is 2\.5 in row 2/,
    withMean((m, a) => m.observe(dist.poissonLog(a), [1, 2.5])),
  ],
  [
    /value -1 in row 3.*lower bound is 0/,
    withMean((m, a) => m.observe(dist.poissonLog(a), [1, 2, -1])),
  ],
  [
    /value 2 in row 1.*upper bound is 1/,
    withMean((m, a) => m.observe(dist.bernoulliLogit(a), [2, 1])),
  ],
  [
    /value 7 in row 2.*upper bound is 5/,
    withMean((m, a) => m.observe(dist.binomialLogit([9, 5], a), [7, 7])),
  ],
  [/value 0 in row 2/, withMean((m, a) => m.observe(dist.logNormal(a, 1), [1, 0]))],
  [
    /from 0 to 1, but is 2 in row 2/,
    withMean((m, a) => m.observe(dist.categoricalLogit(tf.stack([a, 0])), [1, 2])),
  ],
  [
    /sd must be a positive.*is -1 in row 2/,
    withMean((m, a) => m.observe(dist.normal(a, [1, -1]), [1, 2])),
  ],
  [
    /sd must be a positive.*is -1\./,
    withMean((m, a) => m.observe(dist.normal(a, tf.scalar(-1)), 1)),
  ],
  [
    /data\.gappy has a missing value in row 2/,
    withMean((m, a, data) => m.observe(dist.normal(tf.mul(a, data.gappy), 1), [1, 2])),
  ],
  [
    /read "heigth".*Did you mean "height"/,
    withMean((m, a, data) => m.observe(dist.normal(a, 1), data.heigth)),
  ],
  [/must be continuous/, (m) => m.param("n", { prior: dist.poisson(3) })],
  [/upper minus lower must be positive/, (m) => m.param("p", { prior: dist.beta(2, 2), lower: 2 })],
  [/used twice/, withMean((m, a) => m.derive("a", a))],
  [/can't be a variable's name/, (m) => m.param('a,"b"', standard)],
  [/Did you mean "lower"/, (m) => m.param("a", { lowr: 0 })],
  [/no parameters/, (m) => m.factor(1)],
  [/must not be async/, async (m) => m.param("a", standard)],
  [/dimension of 1000000 is over the limit/, (m) => m.param("a", { shape: [1000, 1000] })],
  [
    /shape \[20000,20000\].*over the limit/,
    withMean((m, a) => m.factor(tf.add(tf.mul(a, tf.ones([2e4])), tf.ones([2e4, 1])))),
  ],
])("refused: %s", async (message, body) => {
  const error = await run(body, { data: { gappy: [1, null], height: [1] }, threads: 1 }).catch(
    (thrown) => thrown,
  );
  expect(error).toMatchObject({ name: "CaromError", message: expect.stringMatching(message) });
});
