// The life of a run in the library, and folders whose parts have been damaged or changed.

import * as fs from "node:fs";
import { join } from "node:path";
import { advise, compare, formula, openRun, readData, resume, sample } from "carom";
import { beforeAll, describe, expect, test } from "vitest";
import { carom, rowsIn, scratch } from "./support/command.ts";

const file = scratch();
const TEXT = "y ~ x";
const TABLE = "test/fixtures/line/line.csv";
const model = formula(TEXT);
const data = await readData(TABLE);
const options = { model, data, seed: 1, chains: 2, draws: 100, threads: 1 };
const codes = ({ summary }) => summary.warnings.map(({ code }) => code);
const contents = (folder) =>
  Object.fromEntries(
    fs.readdirSync(folder).map((name) => [name, fs.readFileSync(join(folder, name), "latin1")]),
  );

let [fit, longer] = [];
beforeAll(async () => {
  fit = await sample({ ...options, out: file("run") });
  longer = await sample({ ...options, draws: 150 });
});

let copies = 0;
/** A copy of a folder, with the text of some of its files changed. */
function edited(changes = {}, original = file("run")) {
  const folder = file(`copy-${++copies}`);
  fs.cpSync(original, folder, { recursive: true });
  for (const [name, change] of Object.entries(changes))
    fs.writeFileSync(
      join(folder, name),
      change(fs.readFileSync(join(folder, name), "latin1")),
      "latin1",
    );
  return folder;
}
const inManifest = (change) => ({
  "run.json": (text) => {
    const manifest = JSON.parse(text);
    change(manifest);
    return JSON.stringify(manifest);
  },
});

describe("the library", () => {
  test("stores and prints as the command does", async () => {
    const flags = ["--seed", "1", "--chains", "2", "--draws", "100", "--out", file("command")];
    const { stdout } = carom("sample", TEXT, "--data", TABLE, ...flags);
    expect(rowsIn(file("command"))).toEqual(rowsIn(file("run")));
    const opened = await openRun(file("command"));
    expect(`${opened}\n`).toBe(stdout);
    expect(opened.draws('b["x"]')).toEqual(fit.draws("b[1]"));
    expect(opened.summary.variables).toEqual(fit.summary.variables);
    expect(fit.toString({ variables: ["sigma"] })).not.toContain('\nb["x"]  ');
  });

  test("resumes an aborted run, and extends it, to the draws of an unbroken one", async () => {
    const controller = new AbortController();
    const onProgress = () => controller.abort();
    const out = file("aborted");
    await sample({ ...options, out, signal: controller.signal, onProgress }).catch(({ code }) =>
      expect(code).toBe("interrupted"),
    );
    const resumed = await resume(out, { draws: 150 });
    expect(resumed.draws("b")).toEqual(longer.draws("b"));
    expect(await resumed.loo()).toEqual(await longer.loo());
  });

  test("replaces a run only when asked", async () => {
    const out = edited();
    await expect(sample({ ...options, seed: 2, out })).rejects.toThrow("already holds a run");
    expect(contents(out)).toEqual(contents(file("run")));
    await sample({ ...options, seed: 2, chains: 1, out, overwrite: true });
    expect((await openRun(out)).summary).toMatchObject({ seed: 2, chains: 1 });
  });

  test("runs chains apart, and joins them by a pattern that no shell has expanded", async () => {
    for (const id of [1, 2]) await sample({ ...options, chainIds: [id], out: file(`part-${id}`) });
    const joined = await openRun(file("part-*"));
    expect(joined.draws("b")).toEqual(fit.draws("b"));
    expect(joined.predict().draws("y")).toEqual(fit.predict().draws("y"));
  });

  test("advises, and stores a comparison", async () => {
    expect(advise({ model, data, seed: 1 }).scales).toHaveLength(3);
    const out = file("comparison");
    const settings = {
      model,
      data,
      samplers: ["bps"],
      ess: 20,
      seeds: 1,
      seed: 1,
      threads: 1,
      out,
    };
    const { results } = await compare(settings);
    const stored = JSON.parse(fs.readFileSync(join(out, "comparison.json"), "utf8"));
    expect(stored).toMatchObject({
      formatVersion: 1,
      sources: [TEXT],
      results: { length: results.length },
    });
    await expect(compare(settings)).rejects.toThrow("already holds a comparison");
  });

  test.each([
    [{ out: 3 }, "out must be a folder's path"],
    [{ chainIds: [1, 1] }, "each chain once"],
    [{ chainIds: [1], seed: undefined }, "needs a seed"],
    [{ missing: "omit" }, 'missing must be "error" or "drop"'],
  ])("refuses %j", (slip, message) =>
    expect(sample({ ...options, ...slip })).rejects.toThrow(message),
  );
});

describe.each([
  ["a folder", file("run")],
  ["a folder of format version 1", "test/fixtures/run-v1-line"],
])("%s", (_, original) => {
  const crlf = (text) => text.replaceAll("\n", "\r\n");
  const foreign = () => fs.readFileSync("test/fixtures/run-v1-groups/target.bin", "latin1");

  test.each([
    ["CRLF line ends", { "chain-1.csv": crlf, "chain-2.csv": crlf }, "has been changed"],
    ["another seed", inManifest(({ settings }) => settings.seed++), "was drawn with the seed 1"],
    ["another run's target", { "target.bin": foreign }, "different model, or different data"],
    [
      "an empty summary",
      inManifest((manifest) => Object.assign(manifest, { summary: {} })),
      "damaged",
    ],
  ])("with %s is not resumed, and loses nothing", async (_, changes, message) => {
    const folder = edited(changes, original);
    const before = contents(folder);
    await expect(resume(folder, { draws: 101 })).rejects.toThrow(message);
    expect(contents(folder)).toEqual(before);
  });

  test("with one digit changed has a warning, which outlasts a resume", async () => {
    const digit = (text) =>
      text.replace(/^(-?\d.*\.\d\d)(\d)/m, (_, start, last) => start + ((+last + 1) % 10));
    const folder = edited({ "chain-2.csv": digit }, original);
    expect(codes(await openRun(original))).not.toContain("changed-draws");
    expect(codes(await openRun(folder))).toContain("changed-draws");
    expect(codes(await resume(folder, { draws: 110 }))).toContain("changed-draws");
    expect(codes(await resume(folder, { draws: 120 }))).toContain("changed-draws");
    expect(codes(await openRun(folder))).toContain("changed-draws");
  });
});

test("other edited settings are refused too", async () => {
  const folder = edited(inManifest(({ settings }) => Object.assign(settings, { sampler: "bps" })));
  await expect(resume(folder, { draws: 101 })).rejects.toThrow("have been changed since");
});

test("damaged observations stop only what needs them", async () => {
  const opened = await openRun(edited({ "observations.bin": (bytes) => bytes.slice(0, -9) }));
  expect(opened.draws("b")).toEqual(fit.draws("b"));
  await expect(opened.loo()).rejects.toThrow("observations.bin is damaged");
});

test("chains that were stopped at unequal lengths can be printed, reported and predicted from", async () => {
  const controller = new AbortController();
  const seen = new Set();
  const onProgress = ({ chain, draws }) =>
    draws > 0 && seen.add(chain).size === 2 && controller.abort();
  const stopped = await sample({
    ...options,
    draws: 1e6,
    threads: 2,
    signal: controller.signal,
    onProgress,
  });
  expect(codes(stopped)).toContain("interrupted");
  expect(String(stopped)).toContain("sigma");
  expect(await stopped.report()).toContain("<svg");
  expect(stopped.predict().summary.variables).toHaveLength(9);
});
