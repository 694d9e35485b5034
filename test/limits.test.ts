// What is too large is refused before its memory is taken, and a server's bundle still samples.

import { spawnSync } from "node:child_process";
import { symlinkSync } from "node:fs";
import { resolve } from "node:path";
import { anisotropic, defineModel, sample, tf } from "carom";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { checkNodeCount } from "../packages/autodiff/src/trace/limits.ts";
import { scratch } from "./support/command.ts";

const file = scratch();
const PAST = 100_000_001;

test.each([
  ["tile", (x) => tf.tile(x, [PAST])],
  ["pad", (x) => tf.pad(x, [[0, PAST]])],
  ["oneHot", () => tf.oneHot([0], PAST)],
  ["zeros", () => tf.zeros([PAST])],
  ["whole zeros", () => tf.zeros([PAST], "int32")],
  ["fill", () => tf.fill([PAST], 2)],
  ["range", () => tf.range(0, PAST)],
  ["eye", () => tf.eye(10_001)],
  [
    "a correlation's factor",
    (_, m) => m.param("L", { shape: [20_000, 20_000], constraint: "choleskyCorrelation" }),
  ],
])("%s past the limit is refused from its shape", async (_, large) => {
  const model = defineModel((m) => m.factor(tf.sum(large(m.param("x", { shape: [1] }), m))));
  const before = process.memoryUsage().arrayBuffers;
  await expect(sample({ model, threads: 1 })).rejects.toMatchObject({ code: "too-large" });
  expect(process.memoryUsage().arrayBuffers - before).toBeLessThan(5e7);
});

test("too many operations are refused with a pointer to scan", () => {
  checkNodeCount(500_000);
  expect(() => checkNodeCount(500_001)).toThrow(/limit of 500,000.*scan/);
});

test.each([
  ["esm", "mjs"],
  ["cjs", "cjs"],
])("a bundle in %s draws as the package does, on its own thread", async (format, extension) => {
  const settings = { seed: 1, chains: 2, draws: 50, threads: 2 };
  const contents = `import { anisotropic, sample } from "${resolve("dist/index.js")}";
    sample({ target: anisotropic({ epsilon: 0.1, theta: 1 }), ...${JSON.stringify(settings)} })
      .then((fit) => console.log(fit.summary.variables[0].mean));`;
  const outfile = file(`${format}/server.${extension}`);
  const stdin = { contents, resolveDir: process.cwd() };
  await build({ stdin, outfile, format, bundle: true, platform: "node", logLevel: "error" });
  symlinkSync(resolve("node_modules"), file(`${format}/node_modules`));
  file(`${format}/worker.js`, 'throw new Error("This is not a worker of Carom\'s.");');
  const { stdout, stderr } = spawnSync(process.execPath, [outfile], { encoding: "utf8" });
  const target = anisotropic({ epsilon: 0.1, theta: 1 });
  const { summary } = await sample({ target, ...settings, threads: 1 });
  expect(stdout, stderr).toBe(`${summary.variables[0].mean}\n`);
});
