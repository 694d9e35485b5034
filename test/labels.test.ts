// Labels on the axes of variables.

import { defineModel, dist, groups, priorPredictive, sample, tf } from "carom";
import { expect, test } from "vitest";

const prior = dist.normal(0, 100);

test("draws are found by name, by label and by array", async () => {
  const model = defineModel((m, { g, y }) => {
    const { index, labels } = groups(g);
    const mu = m.param("mu", { prior, labels: [labels] });
    m.derive("both", tf.stack([mu, tf.neg(mu)], 1), { labels: [labels, null] });
    m.observe(dist.normal(tf.gather(mu, index), 0.01), y);
  });
  const data = { g: ['b"]', "a"], y: [20, 10] };
  const fit = await sample({ model, data, seed: 1, draws: 50, chains: 2, threads: 1 });
  expect(fit.summary.variables.slice(0, 4).map(({ name, label }) => [name, label])).toEqual([
    ["mu[0]", 'mu["a"]'],
    ["mu[1]", 'mu["b\\"]"]'],
    ["both[0][0]", 'both["a"][0]'],
    ["both[0][1]", 'both["a"][1]'],
  ]);
  expect(fit.draws('mu["a"]')).toEqual(fit.draws("mu[0]"));
  expect(Array.from(fit.draws("both")[1].subarray(4, 8), Math.round)).toEqual([10, -10, 20, -20]);
  expect(fit.draws("both")[1][5]).toBe(fit.draws('both["a"][1]')[1][1]);
  expect(fit.predict().draws('mu["a"]')).toEqual(fit.draws("mu[0]"));
  expect(fit.summary.warnings[0].message).toContain('["');
  expect(() => fit.draws('mu["A"]')).toThrow(/Did you mean/);
});

test.each([
  [{ labels: ["a", "b"] }, /an array or null for each axis/],
  [{ labels: [["a", "a"]] }, /"a" is used twice/],
  [{ labels: [["a", {}]] }, /text or a number/],
  [{ labels: [["a"], null] }, /axis 1 has no labels/],
  [{ labels: [["a"]], shape: [2] }, /axis 0 has 1 labels/],
  [{ labels: [["a"]], shape: [1, 2] }, /needs 2 entries/],
])("labels %j are refused", (options, message) => {
  const model = defineModel((m) => void m.param("x", { prior, ...options }));
  expect(() => priorPredictive({ model })).toThrow(message);
});
