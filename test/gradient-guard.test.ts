// The gradient is the density's, or the run says that it is not.

import { readFileSync } from "node:fs";
import { defineModel, defineTarget, dist, sample, tf, trajectory } from "carom";
import { describe, expect, test } from "vitest";
import { mismatches } from "./support/checks.ts";

const standard = { prior: dist.normal(0, 1) };
const run = (body, options) =>
  sample({ model: defineModel(body), seed: 1, threads: 1, ...options });
const exactly = (name, mean, sd) => ({ name, mean, sd, mcseMean: 0 });

describe.each(["auto", "zigzag"])("a value stays on the tape under %s", (sampler) => {
  test.each([
    [
      "after whole numbers in a concatenation",
      (m) => {
        const b = m.param("b", { ...standard, shape: [2] });
        m.observe(dist.normal(tf.concat([tf.zeros([1], "int32"), b]), 1), [0, 2, -2]);
      },
      [exactly("b[0]", 1, Math.SQRT1_2), exactly("b[1]", -1, Math.SQRT1_2)],
    ],
    [
      "beside one-hot columns, where data keep their digits",
      (m) => {
        const design = tf.concat([tf.oneHot([0, 1], 2), tf.reshape([0.5, -0.5], [-1, 1])], 1);
        m.observe(
          dist.normal(tf.dot(design, m.param("b", { ...standard, shape: [3] })), 1),
          [5, -5],
        );
      },
      [exactly("b[0]", 2, Math.sqrt(0.525)), exactly("b[2]", 2, Math.sqrt(0.8))],
    ],
    [
      "through tf.grad",
      (m) => m.factor(tf.log(tf.grad((u) => tf.exp(u))(m.param("x", standard)))),
      [exactly("x", 1, 1)],
    ],
    [
      "through tf.variable",
      (m) => m.factor(tf.variable(m.param("x", standard))),
      [exactly("x", 1, 1)],
    ],
  ])("%s", async (_, body, exact) => {
    const { summary } = await run(body, { sampler });
    expect(mismatches(summary, exact)).toEqual([]);
    expect(summary.warnings).toEqual([]);
  });
});

describe("a wrong custom gradient", () => {
  const scaled = (slope) =>
    tf.customGrad((x) => ({ value: tf.add(x, 0), gradFunc: (dy) => tf.mul(dy, slope) }));
  const tilted = (slope) => (m) => {
    m.param("other", { ...standard, shape: [3] });
    m.factor(scaled(slope)(m.param("x", standard)));
  };

  test.each(["zigzag", "bps", "forward", "boomerang"])(
    "stops %s, even if 2% out",
    async (sampler) => {
      for (const slope of [0, 1.02])
        await expect(run(tilted(slope), { sampler })).rejects.toMatchObject({
          code: "invalid-model",
          message: expect.stringMatching(/^The gradient in "x" is not.*customGrad/),
        });
    },
  );

  test.each(["auto", "hmc", "nuts"])("leaves %s exact, with a warning", async (sampler) => {
    const { summary } = await run(tilted(sampler === "auto" ? 0 : 0.7), { sampler });
    expect(["rwm", "nuts", "hmc"]).toContain(summary.sampler);
    expect(mismatches(summary, [exactly("x", 1, 1)])).toEqual([]);
    expect(summary.warnings.find(({ code }) => code === "wrong-gradient").message).toContain('"x"');
  });

  test("stops a trajectory", async () => {
    const logDensity = (x) => tf.sub(tf.sum(scaled(0)(x)), tf.sum(tf.square(x)));
    const target = defineTarget({ dimension: 2, logDensity });
    await expect(async () =>
      trajectory({ target, sampler: "bps", time: 5, seed: 1 }),
    ).rejects.toThrow("is not that of the log density");
  });

  test("passes once it is right", async () => {
    expect((await run(tilted(1), { sampler: "zigzag" })).summary.warnings).toEqual([]);
  });
});

test.each([
  [
    "a thousand kinks",
    (m) => {
      const y = Array.from({ length: 1000 }, (_, i) => Math.sin(i * i));
      m.observe(dist.laplace(m.param("x"), m.param("scale", { lower: 0 })), y);
    },
  ],
  [
    "kinks at the mode",
    (m) => m.factor(tf.neg(tf.relu(m.param("x", { shape: [4], prior: dist.laplace(0, 1) })))),
  ],
  ["a log density of 1e11", (m) => m.observe(dist.normal(m.param("x", standard), 1), [-4e5, 4e5])],
  [
    "Longley's table, with no priors",
    (m) => {
      const [, ...lines] = readFileSync("docs/examples/longley.csv", "utf8").trim().split("\n");
      const rows = lines.map((line) => line.split(",").map(Number));
      const design = rows.map((row) => [1, ...row.slice(1)]);
      const b = m.param("b", { shape: [design[0].length] });
      m.observe(
        dist.normal(tf.dot(design, b), m.param("sigma", { lower: 0 })),
        rows.map((row) => row[0]),
      );
    },
  ],
])("the guards don't fire on %s", async (_, body) => {
  for (const seed of [1, 2, 3, 4]) {
    const { summary } = await run(body, { sampler: "bps", seed, chains: 1, draws: 70 });
    expect(summary.warnings.map(({ code }) => code)).not.toContain("broken-segments");
  }
});

test("a gradient that is wrong only far from the mode is caught along the way", async () => {
  const clipped = tf.customGrad((x, save) => {
    save([x]);
    return {
      value: tf.mul(tf.square(x), -0.5),
      gradFunc: (dy, [saved]) => tf.mul(dy, tf.neg(tf.clipByValue(saved, -100, 1.6))),
    };
  });
  const outcomes = [];
  for (const seed of [1, 2, 3, 4]) {
    const body = (m) => m.factor(clipped(m.param("x")));
    outcomes.push(
      await run(body, { sampler: "zigzag", seed }).then(
        ({ summary }) => summary.warnings.map(({ code }) => code).join(),
        ({ code }) => code,
      ),
    );
  }
  expect(outcomes).toContain("broken-segments");
  for (const outcome of outcomes) expect(["broken-segments", "invalid-model"]).toContain(outcome);
});
