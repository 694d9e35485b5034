// Slips in a model: each works, or gets a message of ours with the model's line.

import { spawnSync } from "node:child_process";
import { defineModel, dist, sample, tf } from "carom";
import { expect, test } from "vitest";
import { mismatches } from "./support/checks.ts";
import { carom, scratch } from "./support/command.ts";

const file = scratch();
const run = (body, data) =>
  sample({
    model: defineModel((m, given) =>
      body(m, m.param("b", { shape: [3], prior: dist.normal(0, 1) }), given),
    ),
    data,
    seed: 1,
    threads: 1,
  });

test.each([
  [/whole number, found undefined in row 2/, (m, b) => m.factor(tf.gather(b, [0, undefined]))],
  [/whole number, found NaN in row 3/, (m, b) => m.factor(b.gather([0, 1, Number.NaN]))],
  [/whole number, found 1\.5 in row 1/, (m, b) => m.factor(tf.gather(b, Float64Array.of(1.5)))],
  [/found undefined in row 1/, (m, b) => m.factor(tf.gather(b, tf.tensor1d([undefined], "int32")))],
  [/found 0\.5 in row 2/, (m, b) => m.factor(tf.dot(tf.oneHot([0, 0.5], 3).toFloat(), b))],
  [/index 3 in row 2.*not in \[0, 2\]/, (m, b) => m.factor(tf.gather(b, [1, 3]))],
  [
    /index 3 in row 1.*not in \[0, 2\]/,
    (m, b) => m.factor(tf.gatherND(tf.stack([b, b]), [[0, 3]])),
  ],
  [/found null in row 2/, (m, b, rows) => m.factor(b.mul(rows.map((row) => row.x)))],
  [
    /square brackets.*tf\.gather\(b, 0\)/,
    (m, b) => m.param("c", { prior: dist.normal(0, 1), lower: b[0] }),
  ],
  [/square brackets/, (m, b) => m.factor(b[[0, 2]])],
  [/tf\.stack/, (m, b) => m.factor(tf.dot([[1, 2]], [b.sum(), b.mean()]))],
  [/tf\.stack/, (m, b) => m.factor(tf.tensor1d([1, b.sum()]))],
  [/groups\(column\)/, (m, b) => m.factor(tf.gather(b, ["a", "b"]))],
  [
    /no dist\.halfNormal.*dist\.normal.*lower: 0/,
    (m) => m.param("s", { prior: dist.halfNormal(1) }),
  ],
  [/Did you mean "logNormal"/, (m) => m.param("s", { prior: dist.lognormal(0, 1) })],
  [/not supported.*complex/, (m) => m.factor(tf.spectral.rfft(tf.tensor1d([1, 2, 3, 4])).abs())],
  [
    /LeakyRelu is not supported with a tensor for alpha/,
    (m, b) => m.factor(tf.leakyRelu(b, b.sum())),
  ],
  [/^Two shapes don't fit.*TensorFlow\.js said/, (m, b) => m.factor(b.add([1, 2]))],
  [/^The shapes of a product.*TensorFlow\.js said/, (m, b) => m.factor(tf.dot([1, 2], b))],
  [/^A TensorFlow\.js operation was given.*said/, (m, b) => m.factor(tf.clipByValue(b, 1, 0))],
  [/m\.remember\("s"\) must not depend on a parameter/, (m, b) => m.remember("s", () => b.sum())],
  [/must give plain data.*Map/, (m) => m.remember("s", () => new Map())],
])("refused: %s", async (message, body) => {
  const error = await run(body, [{ x: 1 }, { x: null }, { x: 2 }]).catch((thrown) => thrown);
  expect(error).toMatchObject({ name: "CaromError", message: expect.stringMatching(message) });
  expect(error.message).toMatch(/\(slips\.test\.ts, line \d+\)$/);
});

test("the command puts the line first, and only once", () => {
  const model = file(
    "slip.ts",
    `import { defineModel, dist } from "carom";
     export default defineModel((m) => {
       const b = m.param("b", { shape: [2], prior: dist.normal(0, 1) });
       m.observe(dist.normal(b[0], 1), 2);
     });`,
  );
  expect(carom("sample", model).stderr).toMatch(
    /slip\.ts, line 4: A tensor can't be indexed.*index\)\.\n$/,
  );
});

test("a table of log densities that is summed brings a warning, and one that is mixed does not", async () => {
  const table = (b) => dist.normal(b, 1).logProb([[1], [2], [3]]);
  const warnings = async (term) => (await run((m, b) => m.factor(term(b)))).summary.warnings;
  for (const term of [table, (b) => table(b).mul(0.5).sum()]) {
    expect(await warnings(term)).toEqual([
      { code: "broadcast", message: expect.stringContaining("shape [3,1] would be broadcast") },
    ]);
  }
  expect(await warnings((b) => tf.logSumExp(table(b), 1))).toEqual([]);
  expect(await warnings((b) => dist.normal(b, 1).logProb(0))).toEqual([]);
});

test("tf.addN broadcasts", async () => {
  const { summary } = await run((m, b) =>
    m.observe(dist.normal(tf.addN([1, b, [0, 1, 2]]), 1), [3, 2, 1]),
  );
  expect(
    mismatches(
      summary,
      [1, 0, -1].map((mean, i) => ({ name: `b[${i}]`, mean, sd: Math.SQRT1_2 })),
    ),
  ).toEqual([]);
});

test("a distribution in a script prints nothing, and explains a bad shape", () => {
  const script = 'import { dist } from "carom"; dist.normal(0, 1).logProb(0).dataSync();';
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    ["--input-type=module", "-e", script],
    { encoding: "utf8" },
  );
  expect([status, stdout, stderr]).toEqual([0, "", ""]);
  expect(() => dist.normal([1, 2], 1).logProb([1, 2, 3])).toThrow(/^Two shapes don't fit/);
});
