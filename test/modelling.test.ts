// Priors, constraints and predictions, sampled and compared with what is known exactly.

import { defineModel, dist, groups, priorPredictive, sample, tf } from "carom";
import { describe, expect, test } from "vitest";
import { mismatches, shareError } from "./support/checks.ts";

const run = (body, options) => sample({ model: defineModel(body), seed: 1, ...options });
const codes = ({ summary }) => summary.warnings.map((warning) => warning.code);

describe("with nothing observed, sampling and direct draws both give the prior", () => {
  const model = defineModel((m) => {
    m.param("gamma", { prior: dist.gamma(2, 1) });
    m.param("half", { prior: dist.cauchy(0, 2), lower: 0 });
    m.param("simplex", { prior: dist.dirichlet([1, 2, 3]) });
    m.param("sorted", { shape: [3], prior: dist.beta(1, 1), constraint: "ordered" });
    m.param("gaps", { shape: [2], prior: dist.exponential(1), constraint: "positiveOrdered" });
    const factor = m.param("L", { shape: [3, 3], prior: dist.lkjCholesky(1.5) });
    m.derive("R", tf.matMul(factor, factor, false, true));
    const top = m.param("top", { lower: 0, upper: 1 });
    m.param("under", { prior: dist.uniform(0, top) });
    m.param("vector", {
      prior: dist.multivariateNormal(
        [1, 2],
        [
          [4, 1],
          [1, 1],
        ],
      ),
    });
  });
  const known = [
    ["gamma", 1, 1 - 2 / Math.E],
    ["half", 2, 0.5],
    ["simplex[0]", 0.2, 1 - 0.8 ** 5],
    ["sorted[0]", 0.2, 1 - 0.8 ** 3],
    ["sorted[2]", 0.8, 0.8 ** 3],
    ["gaps[0]", 0.5, 1 - 1 / Math.E],
    ["R[1][0]", 0.5, 0.84375], // Beta(2, 2) on (−1, 1)
    ["R[2][1]", 0.5, 0.84375],
    ["top", 0.3, 0.3],
    ["under", 0.3, 0.3 - 0.3 * Math.log(0.3)],
    ["vector[0]", 3, 0.841345],
  ];

  test("sampling", async () => {
    const result = await sample({ model, seed: 1 });
    for (const [name, cut, p] of known)
      expect(shareError(result.draws(name), cut, p), name).toBeLessThan(4);
    expect(codes(result)).toEqual([]);
  });

  test("direct draws", () => {
    const result = priorPredictive({ model, seed: 1, draws: 10_000 });
    for (const [name, cut, p] of known)
      expect(shareError(result.draws(name), cut, p), name).toBeLessThan(4);
  });
});

describe("bounds do not renormalise a prior", () => {
  const hierarchy = (options) => (m) => {
    m.param("b", options(m.param("a", { prior: dist.normal(0, 1) })));
  };

  test("which pulls on what the prior depends on, with a warning", async () => {
    const result = await run(hierarchy((a) => ({ prior: dist.normal(a, 1), lower: 0 })));
    expect(shareError(result.draws("a"), 0, 0.25)).toBeLessThan(4);
    expect(result.summary.warnings).toEqual([
      { code: "unnormalised-prior", message: expect.stringMatching(/"b".*dist\.truncated/) },
    ]);
  });

  test("but dist.truncated does", async () => {
    const result = await run(
      hierarchy((a) => ({ prior: dist.truncated(dist.normal(a, 1), { lower: 0 }) })),
    );
    expect(shareError(result.draws("a"), 0, 0.5)).toBeLessThan(4);
    expect(codes(result)).toEqual([]);
  });

  test("and a half of every scale is no cause for a warning", async () => {
    expect(
      codes(await run(hierarchy((a) => ({ prior: dist.normal(0, tf.exp(a.div(4))), lower: 0 })))),
    ).toEqual([]);
  });
});

test("censored survival times give the conjugate posterior", async () => {
  const result = await run((m) => {
    const lifetime = dist.exponential(m.param("rate", { prior: dist.gamma(2, 1) }));
    m.observe(dist.censored(lifetime, { upper: 3 }), [0.5, 3, 1.5]);
    m.factor(lifetime.logSurvival([1, 3]));
  });
  expect(mismatches(result.summary, [{ name: "rate", mean: 4 / 10, sd: 2 / 10 }])).toEqual([]);
});

describe("predictions", () => {
  const model = defineModel((m, data) => {
    const slope = m.param("slope", { prior: dist.normal(0, 1) });
    m.observe(dist.normal(tf.mul(slope, data.x), 1), data.y);
  });
  const data = { x: [1, 1, 1], y: [1, 2, 5] }; // The posterior is N(2, ½).

  test("from the posterior, on the same data or on new", async () => {
    const result = await sample({ model, data, seed: 1 });
    expect(result.predict().names).toEqual(["slope", "y[0]", "y[1]", "y[2]"]);
    expect(shareError(result.predict().draws("y[2]"), 2 + Math.sqrt(1.25), 0.841345)).toBeLessThan(
      4,
    );
    const ahead = result.predict({ data: { x: [4], y: [0] } });
    expect(shareError(ahead.draws("y[0]"), 8 + Math.sqrt(5), 0.841345)).toBeLessThan(4);
    expect(result.predict().draws("y[0]")).toEqual(result.predict().draws("y[0]"));
    expect(result.predict({ seed: 2 }).draws("y[0]")).not.toEqual(result.predict().draws("y[0]"));

    const expected = [...result.draws("slope")[3]].map(
      (slope) => -((5 - slope) ** 2 + Math.log(2 * Math.PI)) / 2,
    );
    expect([...result.logLikelihood().draws("y[2]")[3]]).toEqual(
      expected.map((value) => expect.closeTo(value, 12)),
    );
  });

  test("from the prior", () => {
    const prior = priorPredictive({ model, data, seed: 1, draws: 4000 });
    expect(shareError(prior.draws("y[1]"), Math.SQRT2, 0.841345)).toBeLessThan(4);
    expect(() => priorPredictive({ model: defineModel((m) => m.param("flat")) })).toThrow(
      '"flat", whose prior is flat',
    );
  });
});

test("groups", () => {
  expect(groups(["b", "a", "b", "__proto__"])).toEqual({
    index: [2, 1, 2, 0],
    labels: ["__proto__", "a", "b"],
  });
  expect(groups([10, 9, 10])).toEqual({ index: [1, 0, 1], labels: [9, 10] });
  expect(() => groups(["a", null])).toThrow("null in row 2");
});

test("a tall array of rows is the same matrix as its stacked columns", async () => {
  const rows = Array.from({ length: 1500 }, (_, i) => [1, Math.sin(i) / 3]);
  const y = rows.map(([, x], i) => x + Math.cos(7 * i));
  const { dot } = tf;
  const draws = async (design) => {
    const body = (m) =>
      m.observe(dist.normal(tf.dot(design(), m.param("b", { shape: [2] })), 1), y);
    return (await run(body, { draws: 5, chains: 1 })).draws("b[1]");
  };
  const expected = await draws(() =>
    tf.stack(
      [0, 1].map((j) => rows.map((row) => row[j])),
      1,
    ),
  );
  expect(await draws(() => rows)).toEqual(expected);
  expect(await draws(() => tf.tensor2d(rows))).toEqual(expected);
  await expect(draws(() => rows.with(1200, [1]))).rejects.toThrow(
    "arr[1200] should have 2 elements",
  );
  expect(tf.dot).toBe(dot);
});
