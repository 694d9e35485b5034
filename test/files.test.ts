// Data files on their way through a real model, whose own operations decide how some columns are read.

import {
  defineModel,
  dist,
  formula,
  groups,
  openRun,
  priorPredictive,
  readData,
  sample,
  tf,
} from "carom";
import { expect, test } from "vitest";
import { scratch } from "./support/command.ts";

const file = scratch();

/** The model's values of y, and its count of groups. */
async function seen(content) {
  const model = defineModel((m, data) => {
    const zero = tf.mul(m.param("mu", { prior: dist.exponential(1) }), 0);
    m.derive("y", tf.add(zero, data.y));
    m.derive("groups", tf.add(zero, "g" in data ? groups(data.g).labels.length : 0));
  });
  const data = await readData(file("data.csv", content));
  const prior = priorPredictive({ model, data, draws: 1, seed: 1 });
  return { y: [...prior.draws("y")[0]], groups: prior.draws("groups")[0][0] };
}

test.each([
  ["g,y\n1.1,1\n1.2,2\n1.10,3", [1, 2, 3], 3],
  ["g,y\n01,1\n001,2", [1, 2], 2],
  ["g,y\n1234567890123456789,1\n1234567890123456788,2", [1, 2], 2],
  ["g,y\nNone,$12.50\nyes,$3", [12.5, 3], 2],
  ['g;y\na;"12,50 €"\na;3 €', [12.5, 3], 1],
  ["g,y\nT,12%\nF,3%", [0.12, 0.03], 2],
  ["g,y\nyes,yes\nno,no", [1, 0], 2],
  ["y\nT\nF", [1, 0], 0],
  ["y\n11/16/07\n1/2/70", [13833, 1], 0],
  ['{"y": ["1.5", "-Inf"]}', [1.5, -Infinity], 0],
  ['{"y": {"first": 1.5, "second": 2}}', [1.5, 2], 0],
])("%j", async (content, y, count) => {
  expect(await seen(content)).toEqual({ y, groups: count });
});

test.each([
  ...["2024-01", "09:30", "<0.5", "12 kg"].map((cell) => [
    `x,y\n1,${cell}`,
    `data.csv, line 2, column "y": the model needs a number, but found "${cell}"`,
  ]),
  ['{"y": [1, "NA", 3]}', "missing value in row 2"],
])("%j is refused", async (content, message) => {
  await expect(seen(content)).rejects.toThrow(message);
});

test.each(["y ~ factor(g)", "y ~ 1 + (1 | g)"])(
  "%s keeps the labels 1.1 and 1.10 apart, in new rows too",
  async (text) => {
    const means = { 1.1: 0, "1.10": 10, "2.0": 20 };
    const rows = Object.entries(means).flatMap(([g, y]) =>
      [-1, 0, 1, 0].map((off) => `${g},${y + off}`),
    );
    const data = await readData(file("sections.csv", ["g,y", "1.1,", ...rows].join("\n")));
    const out = file(`run ${text.length}`);
    await sample({ model: formula(text), data, seed: 1, threads: 1, draws: 200, out });
    const fit = await openRun(out);
    const fresh = await readData(file("new.csv", "g\n1.10\n2.0\n"));
    for (const newGroups of ["error", "sample"]) {
      const { summary } = await fit.predict({ data: fresh, newGroups });
      expect(summary.variables.slice(-2).map(({ mean }) => Math.round(mean))).toEqual([10, 20]);
    }
    expect(await fit.report()).toContain("1.10");
  },
);
