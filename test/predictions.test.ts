// Predictions for new rows, and draws from awkward priors.

import { defineModel, dist, groups, priorPredictive, sample, tf } from "carom";
import { describe, expect, test } from "vitest";
import { shareError } from "./support/checks.ts";

const fitted = (body, data) =>
  sample({ model: defineModel(body), data, seed: 1, draws: 300, threads: 1 });
const mean = (values) => values.reduce((a, b) => a + b) / values.length;
const meanOf = (result, name) => mean(result.draws(name).flatMap((chain) => [...chain]));
const codes = ({ warnings }) => warnings.map(({ code }) => code);
const wide = { prior: dist.normal(0, 100) };

describe("groups", () => {
  const data = { g: ["a", "b", "c"], y: [0, 10, 20] };
  const byGroup =
    (number) =>
    (m, { g, y }) => {
      const { index, labels } = number(g);
      m.observe(
        dist.normal(tf.gather(m.param("mu", { ...wide, shape: [labels.length] }), index), 0.1),
        y,
      );
    };

  test("keep the fitted labels, and refuse an unseen one", async () => {
    const fit = await fitted(byGroup(groups), data);
    const alone = { data: { g: ["c"], y: [20] } };
    expect(meanOf(fit.predict(alone), "y[0]")).toBeCloseTo(20, 1);
    expect(meanOf(fit.logLikelihood(alone), "y[0]")).toBeGreaterThan(0);
    expect(fit.predict(alone).summary).toMatchObject({ warnings: [], variables: { length: 4 } });
    expect(() => fit.predict({ data: { g: ["a", "d"], y: [0, 0] } })).toThrow(
      /"d" of "g" was not in the fitted data/,
    );
  });

  test("of one model on two sets of data are kept apart", async () => {
    const model = defineModel(byGroup(groups));
    const first = await sample({ model, data, seed: 1, draws: 100 });
    await sample({ model, data: { g: ["c", "d"], y: [5, 6] }, seed: 1, draws: 100 });
    expect(meanOf(first.predict({ data: { g: ["c"], y: [0] } }), "y[0]")).toBeCloseTo(20, 1);
  });

  test("that are numbered by hand change a shape, or bring a warning", async () => {
    const fit = await fitted(
      byGroup((g) => {
        const labels = [...new Set(g)];
        return { labels, index: g.map((label) => labels.indexOf(label)) };
      }),
      data,
    );
    expect(() => fit.predict({ data: { g: ["c"], y: [0] } })).toThrow(
      /"mu" has shape \[1\].*\[3\]/,
    );
    expect(codes(fit.predict({ data: { g: ["c", "b", "a"], y: [0, 0, 0] } }))).toEqual([
      "depends-on-rows",
    ]);
  });
});

describe("a summary of the rows", () => {
  const data = { t: [1, 2, 3, 4, 5], y: [2, 4, 6, 8, 10] };
  const later = { data: { t: [20, 22], y: [0, 0] } };
  const line =
    (predictor) =>
    (m, { t, y }) =>
      m.observe(
        dist.normal(tf.add(m.param("a", wide), tf.mul(m.param("b", wide), predictor(t, m))), 0.01),
        y,
      );

  test.each([
    [
      "a number",
      (t, m) =>
        tf.sub(
          t,
          m.remember("centre", () => mean(t)),
        ),
    ],
    [
      "a tensor",
      (t, m) =>
        tf.sub(
          t,
          m.remember("centre", () => tf.mean(t)),
        ),
    ],
    [
      "an object",
      (t, m) => tf.sub(t, m.remember("range", () => ({ ends: [t[0], t.at(-1)] })).ends[1]),
    ],
  ])("is kept by m.remember, as %s", async (_, predictor) => {
    const predicted = (await fitted(line(predictor), data)).predict(later);
    expect(meanOf(predicted, "y[0]")).toBeCloseTo(40, 1);
    expect(predicted.warnings).toEqual([]);
  });

  test.each([
    ["in JavaScript", (t) => t.map((each) => each - mean(t))],
    ["by tf.mean", (t) => tf.sub(t, tf.mean(t))],
  ])("is refused without it, when it is made %s", async (_, predictor) => {
    const fit = await fitted(line(predictor), data);
    expect(() => fit.predict(later)).toThrow("m.remember");
    expect(() => fit.logLikelihood({ data: { ...data, t: [6, 7, 8, 9, 10] } })).toThrow(
      "m.remember",
    );
    expect(fit.predict().warnings).toEqual([]);
  });

  test("is refused in rows that are objects, and beside a count of them", async () => {
    const centred = line((t) => tf.sub(t, tf.mean(t)));
    const rows = ({ t, y }) => t.map((each, i) => ({ t: each, y: y[i] }));
    const fit = await fitted(
      (m, all) => centred(m, { t: all.map(({ t }) => t), y: all.map(({ y }) => y) }),
      rows(data),
    );
    expect(() => fit.predict({ data: rows(later.data) })).toThrow("m.remember");
    const counted = await fitted((m, { n, t, y }) => centred(m, { t: tf.reshape(t, [n]), y }), {
      ...data,
      n: 5,
    });
    expect(() => counted.predict({ data: { ...later.data, n: 2 } })).toThrow("m.remember");
  });

  test("that the new rows leave as it was brings a warning", async () => {
    const fit = await fitted(
      line((t) => tf.div(t, Math.max(...t))),
      data,
    );
    expect(codes(fit.predict({ data: { t: [1, 2], y: [0, 0] } }))).toEqual(["depends-on-rows"]);
  });

  test.each([
    [
      "a lag",
      (m, { y }) =>
        m.observe(dist.normal(tf.mul(m.param("b", wide), y.slice(0, -1)), 1), y.slice(1)),
      [],
    ],
    [
      "a lead",
      (m, { t, y }) => m.observe(dist.normal(tf.mul(m.param("b", wide), [...t.slice(1), 0]), 1), y),
      [],
    ],
    [
      "a running total",
      (m, { t, y }) => m.observe(dist.normal(tf.mul(m.param("b", wide), tf.cumsum(t)), 1), y),
      ["depends-on-rows"],
    ],
    [
      "a total",
      (m, { y }) => m.observe(dist.poisson(m.param("b", { lower: 0 }).mul(y.length)), tf.sum(y)),
      [],
    ],
    [
      "a Gaussian process",
      (m, { t, y }) => {
        const kernel = t.map((a, i) => t.map((b, j) => Math.exp(-((a - b) ** 2)) + +(i === j)));
        m.observe(dist.multivariateNormal(m.param("b", wide), kernel), y);
      },
      [],
    ],
  ])("%s is no summary", async (_, body, expected) => {
    const fit = await fitted(body, data);
    expect(codes(fit.predict({ data: { t: [20, 22, 23], y: [1, 3, 2] } }))).toEqual(expected);
  });
});

describe("prior draws", () => {
  const prior = (body, draws = 2000) =>
    priorPredictive({ model: defineModel(body), seed: 1, draws });
  const standard = { prior: dist.normal(0, 1) };

  test("far out in a truncated tail", () => {
    const draws = dist.truncated(dist.normal(0, 1), { lower: 8 }).draw({ shape: [4000], seed: 1 });
    // The standard deviation there is 0.1197.
    expect(Math.abs(mean(draws) - 8.12137)).toBeLessThan((4 * 0.1197) / Math.sqrt(4000));
    const moving = prior((m) => {
      const floor = m.param("floor", { lower: 100, upper: 200 });
      m.derive("excess", m.param("x", { prior: dist.exponential(1), lower: floor }).sub(floor));
    });
    expect(shareError(moving.draws("excess"), Math.LN2, 0.5)).toBeLessThan(4);
  });

  test("of ten unlike cutpoints match the sampler's", async () => {
    const means = Array.from({ length: 10 }, (_, k) => k - 4.5);
    const body = (m) => m.param("c", { prior: dist.normal(means, 10), constraint: "ordered" });
    const direct = prior(body, 1500);
    const { summary } = await sample({ model: defineModel(body), seed: 1 });
    for (const [k, found] of direct.summary.variables.entries()) {
      const expected = summary.variables[k];
      expect(Math.abs(found.mean - expected.mean)).toBeLessThan(
        4 * Math.hypot(found.mcseMean, expected.mcseMean),
      );
    }
    expect(direct.warnings).toEqual([]);
  });

  test("of two that are far out of order have the exact gap", () => {
    const drawn = prior((m) => {
      const [low, high] = tf.unstack(
        m.param("c", { prior: dist.normal([3, -3], 1), constraint: "ordered" }),
      );
      m.derive("gap", high.sub(low));
    });
    // The gap is N(−6, 2) given that it is positive, so P(gap > 0.25) = Φ(−6.25/√2) / Φ(−6/√2).
    expect(shareError(drawn.draws("gap"), 0.25, 1 - 4.948367e-6 / 1.1045249e-5)).toBeLessThan(4);
  });

  test("that overflow are infinite, with a warning", () => {
    const drawn = prior((m) =>
      m.observe(dist.poissonLog(m.param("a", { prior: dist.normal(0, 1000) })), 0),
    );
    expect(drawn.draws("observed1")[0].some(Number.isNaN)).toBe(false);
    expect(drawn.draws("observed1")[0]).toContain(Infinity);
    expect(codes(drawn)).toEqual(["not-finite"]);
  });

  const pairAbout = (mu) => dist.multivariateNormal(tf.stack([mu, mu]), tf.eye(2));
  test.each([
    ["bounds", true, (mu) => ({ shape: [3], prior: dist.normal(mu, 1), lower: 0 })],
    [
      "an order",
      true,
      (mu) => ({ prior: dist.normal(tf.stack([mu, 0]), 1), constraint: "ordered" }),
    ],
    [
      "an order of a vector",
      true,
      (mu) => ({
        prior: dist.multivariateNormal(tf.stack([mu, 0]), tf.eye(2)),
        constraint: "ordered",
      }),
    ],
    [
      "an order of like elements",
      false,
      (mu) => ({ shape: [3], prior: dist.normal(mu, 1), constraint: "ordered" }),
    ],
    [
      "an order that moves as one",
      false,
      (mu) => ({ prior: dist.normal(mu.add([0, 1]), 1), constraint: "ordered" }),
    ],
  ])("under %s, they and sampling agree on whether to warn", async (_, warns, options) => {
    const body = (m) => m.param("c", options(m.param("mu", standard)));
    const expected = warns ? ["unnormalised-prior"] : [];
    expect(codes(prior(body, 10))).toEqual(expected);
    expect(codes((await sample({ model: defineModel(body), seed: 1 })).summary)).toEqual(expected);
  });

  test("a bounded vector prior warns too", async () => {
    const { summary } = await fitted((m) =>
      m.param("c", { prior: pairAbout(m.param("mu", standard)), lower: 0 }),
    );
    expect(codes(summary)).toContain("unnormalised-prior");
  });
});
