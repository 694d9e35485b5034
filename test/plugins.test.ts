// Plugins from files, packages and objects, and what is said of those that are at fault.

import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { anisotropic, defineTarget, sample, tf, trajectory } from "carom";
import { describe, expect, test } from "vitest";
import coordinate from "../docs/examples/coordinate.ts";
import malaObject from "../docs/examples/mala.ts";
import { mismatches } from "./support/checks.ts";
import { CLI, carom, fitted, scratch } from "./support/command.ts";
import { bps, mala, plugin } from "./support/faulty.ts";
import { DATA, exact, MODEL } from "./support/longley.ts";

const file = scratch();
const MALA = readFileSync("docs/examples/mala.ts", "utf8");
const target = anisotropic({ epsilon: 0.1, theta: 0.5 });
const run = (sampler, rest) =>
  sample({ target, sampler: "faulty", plugins: [sampler], seed: 1, draws: 20, ...rest });

test("a file outside the checkout fits Longley on two threads", () => {
  const flags = ["--plugin", file("mala.ts", MALA), "--sampler", "mala", "--threads", "2"];
  const summary = fitted(MODEL, "--data", DATA, ...flags, "--seed", "1");
  expect(mismatches(summary, exact)).toEqual([]);
  expect(summary.sampler).toBe("mala");
  expect(summary.cost.acceptance).toBeCloseTo(0.574, 0.7);
  expect(summary.statistics.squaredJump).toBeGreaterThan(0.1);
});

test("a path, a URL and an object give the same draws, and options reach them", async () => {
  const path = file("same.ts", MALA);
  const draws = async (source, stepSize) => {
    const options = { target, sampler: "mala", seed: 1, draws: 50, threads: 2 };
    return (await sample({ ...options, plugins: [source], options: { stepSize } })).draws("x[0]");
  };
  const expected = await draws(malaObject, 0.9);
  expect(await draws(path, 0.9)).toEqual(expected);
  expect(await draws(pathToFileURL(path), 0.9)).toEqual(expected);
  expect(await draws(path, 0.8)).not.toEqual(expected);
});

test("a plugin's own knob is tuned once, and reaches every chain", async () => {
  // Each step keeps this share of the position, and draws the rest afresh. The target is a standard normal.
  const sticky = (knobs) => ({
    name: "faulty",
    description: "an autoregression",
    start({ position, random }) {
      const own = { ...knobs };
      const step = () => {
        position[0] = own.kept * position[0] + Math.sqrt(1 - own.kept ** 2) * random.normal();
      };
      const tune = (pilot) => {
        while (pilot().location > 0.3) own.kept **= 2;
      };
      return { position, step, stride: 1, adapter: { knobs: own, tune } };
    },
  });
  const standard = defineTarget({ dimension: 1, logDensity: (x) => x.square().sum().div(-2) });
  const options = { target: standard, precondition: "none", draws: 1000 };
  const { summary } = await run(sticky({ kept: 0.99 }), options);
  expect(summary.tuning[0].kept).toBeLessThan(0.6);
  expect(summary.tuning).toEqual(new Array(4).fill(summary.tuning[0]));
  expect(summary.cost.minEss).toBeGreaterThan(2000);
  await expect(run(sticky({ kept: Number.NaN }), options)).rejects.toThrow(
    "knobs are finite numbers",
  );
});

test("an installed package is found by name, and --set reaches each type of option", () => {
  mkdirSync(file("node_modules/carom-idle"), { recursive: true });
  file("node_modules/carom-idle/package.json", '{"type": "module", "exports": "./main.js"}');
  file(
    "node_modules/carom-idle/main.js",
    `import { defineSampler } from "carom/plugin";
    export default [defineSampler({
      name: "idle", description: "stays where it is",
      options: {
        loud: { description: "a flag", type: "boolean", default: false },
        mood: { description: "a word", type: "choice", choices: ["calm", "wild"], default: "calm" },
        count: { description: "a count", type: "integer", min: 1 },
      },
      start: ({ position }) => (console.log("noise"), { position, step() {} }),
      warnings: (options) => [{ code: "options", message: JSON.stringify(options) }],
    })];`,
  );
  file(
    "target.js",
    'import { gaussian } from "carom"; export default gaussian({ mean: [0], covariance: [[1]] });',
  );
  const inFolder = (line) =>
    spawnSync(process.execPath, [CLI, ...line.split(" "), "--plugin", "carom-idle"], {
      cwd: file("."),
      encoding: "utf8",
    });
  expect(inFolder("samplers").stdout).toMatch(/idle: stays where it is\n.*loud=false.*\n.*a flag/);
  const { stdout } = inFolder(
    "sample target.js --sampler idle --draws 10 --threads 2 --json --set loud=true --set mood=wild --set count=3",
  );
  expect(JSON.parse(stdout).warnings.at(-1).message).toBe('{"loud":true,"mood":"wild","count":3}');
  expect(inFolder("sample target.js --sampler idle --set count=1.5")).toMatchObject({
    status: 2,
    stderr:
      'error: The option count of the sampler "idle" must be a whole number, at least 1, not 1.5.\n',
  });
});

test("carom samplers lists the built-in ones", () => {
  const names = JSON.parse(carom("samplers", "--json").stdout).map(({ name }) => name);
  expect(names).toEqual(["auto", "zigzag", "bps", "forward", "boomerang", "hmc", "nuts", "rwm"]);
});

test("a PDMP plugin inherits exact event times, and has a trajectory", () => {
  const { cost, velocities } = trajectory({ target, sampler: coordinate, time: 50, seed: 1 });
  expect(cost.bounds).toBe("exact");
  expect(new Set(velocities)).toEqual(new Set([-2, 0, 2]));
  expect(() => trajectory({ target, sampler: "boomerang", time: 1 })).toThrow("moves on curves");
});

describe("a faulty plugin is reported by name, with the cause", () => {
  const stepping = (step, rest) =>
    plugin(({ position }) => ({ position, step: () => step(position), ...rest }));
  const boom = () => {
    throw new Error("boom");
  };
  const stepped = defineTarget({
    dimension: 1,
    logDensity: (x) => tf.where(x.greater(0), x.neg(), -Infinity).sum(),
  });

  test.each([
    ["failed to start: boom (plugins.test.ts, line", plugin(boom)],
    ["failed in a step: boom", stepping(boom)],
    ["failed to give its warnings: boom", { ...mala(), warnings: boom }],
    ["moved to a position that holds NaN", stepping((position) => position.fill(Number.NaN))],
    ["returned NaN as the time", stepping(() => Number.NaN, { velocity: new Float64Array(2) })],
    [
      "gave NaN as a step's probability",
      stepping(() => {}, { tunable: { acceptance: Number.NaN } }),
    ],
    ["rates is NaN", bps({ signedRates: (_, __, out) => out.fill(Number.NaN) })],
    [
      "rates is NaN",
      bps({ jump: (_, velocity) => velocity.fill(Number.NaN) }),
      { bounds: "estimated" },
    ],
    ["must start a chain that has a step function", plugin(() => undefined)],
    ['must declare needs: ["gradient"]', { ...mala(), needs: [] }],
    ["needs a smooth density", { ...mala(), needs: ["smooth"] }, { target: stepped }],
    [
      "where the log density is -Infinity",
      stepping((x) => x.fill(-1e9)),
      { target: stepped, precondition: "none" },
    ],
    ['has no option "step"', mala(), { options: { step: 1 } }],
    ["needs a type", { ...mala(), options: { size: { default: 1 } } }],
    [
      "from plugins[1] repeats the name of one from plugins[0]",
      mala(),
      { plugins: [mala(), mala()] },
    ],
  ])("%s", async (cause, sampler, rest) => {
    await expect(run(sampler, rest)).rejects.toMatchObject({
      name: "CaromError",
      message: expect.toSatisfy((text) => text.includes('"faulty"') && text.includes(cause)),
    });
  });

  test.each([
    [
      /"bps" from .*clash.ts repeats the name of one from Carom/,
      "clash.ts",
      MALA.replace('"mala"', '"bps"'),
    ],
    [
      /plugin .*syntax.ts could not be loaded: .*Unexpected token/,
      "syntax.ts",
      "export default {{",
    ],
    [/default export of .*empty.ts is not a sampler/, "empty.ts", "export const a = 1;"],
    [/plugin .*missing.ts is neither a file nor an installed package/, "missing.ts", undefined],
    [
      /"mala" failed in a step: late \(late.ts, line \d+\)/,
      "late.ts",
      `import { isMainThread } from "node:worker_threads";${MALA.replace("const h =", 'if (!isMainThread) throw new Error("late"); const h =')}`,
    ],
  ])("by the command: %s", (message, name, source) => {
    const flags = ["--plugin", file(name, source), "--sampler", "mala", "--threads", "2"];
    const { status, stderr } = carom("sample", MODEL, "--data", DATA, ...flags);
    expect(stderr).toMatch(message);
    expect(stderr.trim().split("\n")).toHaveLength(1);
    expect(status).toBe(1);
  });
});

test("the manual's sampler is the example's file", () => {
  const [, quoted] = /```ts\n(.*?)```/s.exec(readFileSync("docs/plugins.md", "utf8"));
  expect(readFileSync("docs/examples/mala.ts", "utf8").endsWith(`\n\n${quoted}`)).toBe(true);
});
