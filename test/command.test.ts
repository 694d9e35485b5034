import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { mismatches } from "./support/checks.ts";
import { CLI, carom, fitted, rowsIn, scratch } from "./support/command.ts";
import { DATA, exact, MODEL } from "./support/longley.ts";

const file = scratch();
const IMPORT = 'import { defineModel, dist, gaussian, tf } from "carom";';
const modelFile = (name, body) =>
  file(name, `${IMPORT}\nexport default defineModel((m, data) => {\n${body}\n});`);
const simple = modelFile(
  "simple.mjs",
  'console.log("noise"); m.param("a", { prior: dist.normal(3, 1) });',
);
const nan = modelFile("nan.js", 'm.factor(tf.sqrt(tf.sub(-1, tf.square(m.param("x")))));');

test("fits Longley, and runs an exact event loop, where there is no WebAssembly", () => {
  const without = (...args) => {
    const command = ["--no-expose-wasm", CLI, "sample", ...args, "--seed", "1", "--json"];
    return JSON.parse(execFileSync(process.execPath, command));
  };
  expect(mismatches(without(MODEL, "--data", DATA), exact)).toEqual([]);
  const target = file(
    "line.js",
    `${IMPORT} export default gaussian({ mean: [3], covariance: [[4]] });`,
  );
  const summary = without(target, "--sampler", "zigzag");
  expect(mismatches(summary, [{ name: "x[0]", mean: 3, sd: 2 }])).toEqual([]);
});

test("fits Longley from its CSV file", () => {
  expect(mismatches(fitted(MODEL, "--data", DATA, "--seed", "1"), exact)).toEqual([]);
  const { stdout, stderr } = carom(
    "sample",
    MODEL,
    "--data",
    DATA,
    "--seed",
    "1",
    "--sampler",
    "bps",
  );
  expect(stdout).toMatch(/^bps: 4 chains of 1000 draws, seed 1\n/);
  expect(stdout).toMatch(/^sigma +0\.33\d\d( +0\.\d+){5}( +\d{4}){2} +1\.00\d +[▁-█]{9}$/m);
  expect(stdout).toMatch(/^gradients( +[\d,.]+){3}$/m);
  expect(stderr).toBe("");
});

test("--json prints the summary alone, with null for what is undefined", () => {
  const { stdout, stderr, status } = carom(
    "sample",
    simple,
    "--json",
    "--draws",
    "3",
    "--seed",
    "1",
  );
  expect(status).toBe(0);
  expect(JSON.parse(stdout).variables[0]).toMatchObject({ name: "a", rhat: null });
  expect(stderr).toMatch(/^noise\nwarning: /);
});

test("a target in a file, with a sampler's own option", () => {
  const target = file(
    "target.ts",
    `${IMPORT}\nexport default gaussian({ mean: [0], covariance: [[1]] });`,
  );
  const { cost } = fitted(target, "--sampler", "rwm", "--set", "stepSize=2", "--seed", "1");
  expect(cost.acceptance).toBeCloseTo(0.5, 1.5); // (2/π) atan(2/step)
});

describe("--out", () => {
  const matrix = modelFile(
    "matrix.ts",
    'm.param("a", { prior: dist.normal(0, 1) }); m.derive("M", [[1, 2, 3], [4, 5, 6]]);',
  );
  const contents = (folder) =>
    readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), "utf8")]);

  test("writes run.json, and chains in Stan's layout", () => {
    const out = file("deep/er");
    const summary = fitted(matrix, "--out", out, "--chains", "2", "--draws", "10");
    expect(Object.keys(rowsIn(out))).toEqual(["chain-1.csv", "chain-2.csv"]);
    expect(JSON.parse(readFileSync(join(out, "run.json"), "utf8"))).toMatchObject({
      formatVersion: 2,
      settings: { sampler: "auto", seed: summary.seed, chains: 2, draws: 10 },
      summary,
    });
    const tables = Object.values(rowsIn(out));
    expect(tables[0][0]).toMatch(/^lp__,(\w+__,)*a,M.1.1,M.2.1,M.1.2,M.2.2,M.1.3,M.2.3$/);
    const rows = tables
      .flatMap((lines) => lines.slice(1))
      .map((line) => line.split(",").map(Number))
      .map((row) => [row[0], ...row.slice(-7)]);
    expect(rows.reduce((sum, row) => sum + row[1], 0) / 20).toBeCloseTo(
      summary.variables[0].mean,
      12,
    );
    const [lp, a, ...rest] = rows[0];
    expect(lp).toBeCloseTo(-(a * a + Math.log(2 * Math.PI)) / 2, 12);
    expect(rest).toEqual([1, 4, 2, 5, 3, 6]);
  });

  test("replaces a run only when asked, and only with a finished one", () => {
    const out = file("taken");
    mkdirSync(out);
    file("taken/notes.txt", "mine");
    fitted(simple, "--out", out, "--draws", "10");
    const before = contents(out);
    expect(carom("sample", simple, "--out", out)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("--overwrite"),
    });
    expect(carom("sample", nan, "--out", out, "--overwrite").status).toBe(1);
    expect(contents(out)).toEqual(before);
    fitted(simple, "--out", out, "--overwrite", "--chains", "1", "--draws", "1");
    expect(readdirSync(out)).toEqual([
      "chain-1.checkpoint",
      "chain-1.csv",
      "notes.txt",
      "observations.bin",
      "run.json",
      "target.bin",
      "warmup.checkpoint",
    ]);
  });

  test("a failed run leaves the folder free", () => {
    expect(carom("sample", nan, "--out", file("failed")).status).toBe(1);
    expect(existsSync(file("failed/run.json"))).toBe(false);
  });
});

test.each([
  ["a missing model", 1, /model file absent\.ts: there is no such file/, ["absent.ts"]],
  [
    "missing data",
    1,
    /data file absent\.csv: there is no such file/,
    [MODEL, "--data", "absent.csv"],
  ],
  ["no data", 1, /longley\.ts, line \d+: .*read "employed".*no data was given/, [MODEL]],
  [
    "a missing column",
    1,
    /no column "employed"\. Did you mean "employd"/,
    [MODEL, "--data", file("typo.csv", "employd,x\n1,2\n")],
  ],
  [
    "a model that throws",
    1,
    /throws\.ts, line 3: The model threw an error: no good/,
    [modelFile("throws.ts", 'throw new Error("no good");')],
  ],
  [
    "a syntax error",
    1,
    /syntax\.ts.*could not be loaded.*Unexpected token/,
    [modelFile("syntax.ts", "const = ;")],
  ],
  [
    "no default export",
    1,
    /default export is not a model/,
    [file("none.ts", "export const a = 1;")],
  ],
  [
    "an unsupported operation",
    1,
    /topk\.ts, line 3: .*TopK/,
    [modelFile("topk.ts", 'm.factor(tf.topk(m.param("a", { shape: [2] })).values);')],
  ],
  [
    "a matrix that is not positive definite",
    1,
    /line 2: gaussian: covariance is not positive definite/,
    [file("matrix.mjs", `${IMPORT}\nexport default gaussian({ mean: [0], covariance: [[-1]] });`)],
  ],
  ["a density that is NaN everywhere", 1, /m\.factor number 1 is NaN/, [nan]],
  ["--out at a file", 1, /Can't use the folder/, [MODEL, "--data", DATA, "--out", simple]],
  ["an unknown sampler", 2, /no sampler "gibbs".*zigzag, bps.*rwm/, [simple, "--sampler", "gibbs"]],
  ["an unknown flag", 2, /unknown option/, [simple, "--zzz"]],
  ["a count that is no number", 2, /whole number/, [simple, "--draws", "many"]],
  ["no chains", 2, /chains must be/, [simple, "--chains", "0"]],
  [
    "an option that is no number",
    2,
    /refreshRate .* must be a number/,
    [simple, "--sampler", "bps", "--set", "refreshRate=often"],
  ],
  ["an option with no sampler", 2, /name one/, [simple, "--set", "refreshRate=1"]],
  ["data in the model's place", 2, /Data goes after --data/, [DATA]],
  ["no model", 2, /missing required argument/, []],
])("%s gives one message and status %d", (_, status, message, args) => {
  const result = carom("sample", ...args);
  expect(result.stderr).toMatch(message);
  expect(result).toMatchObject({
    status,
    stdout: "",
    stderr: expect.stringMatching(/^error: [^\n]+\n$/),
  });
});
