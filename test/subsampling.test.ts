// Exact subsampling, against quadrature. `pnpm bench skewed` tries more samplers, seeds and draws.

import { spawnSync } from "node:child_process";
import * as library from "carom";
import { bouncing, dot, pdmp } from "carom/plugin";
import { describe, expect, test } from "vitest";
import coordinate from "../docs/examples/coordinate.ts";
import { freePort } from "../packages/bench/src/port.ts";
import { skewed, worstScore } from "../packages/bench/src/tall/skewed.ts";
import { Random } from "../packages/core/src/index.ts";
import { costs } from "../packages/testing/src/costs.ts";
import { Invariance } from "../packages/testing/src/distribution.ts";
import { Rig } from "../packages/testing/src/rig.ts";
import { subsampled } from "../packages/testing/src/subsampled.ts";
import { carom, fitted, has, rowsIn, scratch, start, until } from "./support/command.ts";
import { plugin } from "./support/faulty.ts";
import { redisIn, urlAt } from "./support/redis.ts";

const { defineModel, dist, formula, resume, sample, tf } = library;
const file = scratch();
const run = (options) => sample({ seed: 1, threads: 1, chains: 2, ...options });

const references = {};

async function scoreOf(name, options) {
  const { reference, ...source } = skewed(name, library);
  references[name] ??= reference();
  const fit = await run({ ...source, subsample: true, draws: 1200, ...options });
  return { summary: fit.summary, score: worstScore(fit, references[name]) };
}

/** BPS, given a split that has been tampered with. */
const tampered = (change) =>
  plugin((context) => {
    const subsampling = () => {
      const terms = context.target.subsampling();
      const own = (key) => [key, terms[key].bind(terms)];
      const whole = terms && Object.fromEntries(["common", "cover", "row"].map(own));
      return terms && { ...whole, commonRows: terms.commonRows, ...change(terms) };
    };
    return pdmp({ ...context, target: { ...context.target, subsampling } }, bouncing);
  });

describe("a posterior with a predictor that is non-zero in twelve rows", () => {
  test.each([
    ["logistic", "boomerang"],
    ["logistic", "coordinate"],
    ["binomial", "bps"],
    ["poisson", "auto"],
    ["negativeBinomial", "zigzag"],
    ["studentT", "forward"],
  ])("matches quadrature: %s, by %s", async (name, sampler) => {
    const { summary, score } = await scoreOf(name, { sampler, plugins: [coordinate] });
    expect(score).toBeLessThan(4);
    expect(summary).toMatchObject({
      subsampled: true,
      warnings: [],
      cost: { bounds: "certified", boundViolations: 0, gradients: 0 },
    });
  });

  test("does not match if the rows' terms are left out", async () => {
    const broken = tampered((terms) => ({
      cover: (...args) => ({ ...terms.cover(...args), total: 0 }),
    }));
    const { score } = await scoreOf("binomial", { sampler: "faulty", plugins: [broken] });
    expect(score).toBeGreaterThan(6);
  });

  test("reports a bound that is too low", async () => {
    let count = 0;
    const broken = tampered((terms) => ({
      row: (...args) => terms.row(...args) / (++count % 100 === 0 ? 1000 : 1),
    }));
    const options = { sampler: "faulty", plugins: [broken], draws: 300 };
    const { summary } = await scoreOf("binomial", options);
    expect(summary.warnings.map(({ code }) => code)).toContain("bound-violations");
  });
});

function table(rows) {
  const random = new Random(1, "table");
  const [x, w] = [0, 1].map(() => Array.from({ length: rows }, () => 50 + random.normal()));
  const y = x.map((each) => +(random.uniform() < 1 / (1 + Math.exp(50 - each))));
  return { x, w, y };
}

const tall = { model: formula("y ~ x + w", { family: "bernoulli" }), data: table(70_000) };
const short = { ...tall, data: table(500) };

describe("auto", () => {
  test("subsamples tall data, says so, and reads no more rows as they grow", async () => {
    const fit = await run(tall);
    const { summary } = fit;
    expect(summary).toMatchObject({ sampler: "boomerang", subsampled: true, warnings: [] });
    expect(summary.choice.reason).toContain("Exact subsampling was chosen");
    expect(String(fit)).toContain("Exact subsampling read");
    const { cost } = (await run({ ...tall, data: table(7000), subsample: true })).summary;
    expect(summary.cost.rows).toBeGreaterThan(0);
    expect(summary.cost.rows / summary.cost.minEss).toBeLessThan(cost.rows / cost.minEss);
  });

  test("leaves short data alone, and counts every row of each gradient", async () => {
    const { subsampled, cost } = (await run({ ...short, draws: 50 })).summary;
    expect([subsampled, cost.rows]).toEqual([undefined, 500 * (cost.gradients + cost.densities)]);
  });

  test("leaves alone a sampler that can't subsample", async () => {
    const options = { ...tall, data: table(15_000), sampler: "hmc", chains: 1, draws: 5 };
    expect((await run(options)).summary.subsampled).toBeUndefined();
  });
});

test.each([
  [{ model: formula("x ~ w") }, /m.observe number 1 is in the way, because it is dist.normal/],
  [{ sampler: "nuts" }, /"nuts" can't subsample/],
  [{ bounds: "estimated" }, /can't be combined with bounds "estimated"/],
  [{ precondition: "none" }, /can't be combined with precondition "none"/],
  [{ subsample: "always" }, /subsample must be "auto", true or false/],
  [
    {
      model: defineModel((m, { x, y }) => {
        const [a, b] = [m.param("a"), m.param("b")];
        m.observe(dist.bernoulliLogit(tf.mul(tf.add(a, b), x)), y);
      }),
    },
    /improper/,
  ],
])("subsample: true is refused where it can't be met: %#", async (options, words) => {
  await expect(run({ ...short, subsample: true, ...options })).rejects.toThrow(words);
});

test("the check passes a plugin's flow, and catches one whose reach is too short", () => {
  // Ellipses that keep N(0, 4 I) invariant.
  const flow = {
    move(x, v, time) {
      const [cos, sin] = [Math.cos(time / 2), Math.sin(time / 2)];
      for (let i = 0; i < x.length; i++)
        [x[i], v[i]] = [cos * x[i] + 2 * sin * v[i], cos * v[i] - (sin * x[i]) / 2];
    },
    reference(x, out) {
      for (let i = 0; i < x.length; i++) out[i] = -x[i] / 4;
      return -dot(x, x) / 8;
    },
    longestCell: 0.6,
  };
  const faults = (share) => {
    const reach = (x, v) => share * Math.sqrt(dot(x, x) + 4 * dot(v, v));
    const dynamics = { ...bouncing, flow: { ...flow, reach }, refreshRate: 1 };
    const sampler = plugin((context) => pdmp(context, dynamics));
    const rig = new Rig({ sampler, options: {}, seed: 1 }, subsampled);
    return [new Invariance(0.2).check(rig, 1e-4), costs(rig)];
  };
  expect(faults(1)).toEqual([undefined, undefined]);
  expect(faults(0.05)).toEqual([
    expect.stringContaining("does not leave the target invariant"),
    expect.stringContaining("above its bound"),
  ]);
});

test("a stored run has the true lp__, and resumes on other threads as if it had never stopped", async () => {
  const [whole, parts] = [file("whole"), file("parts")];
  const model = defineModel((m, { x, w, y }) => {
    const design = tf.stack([x.map(() => 1), x, w], 1);
    m.observe(dist.bernoulliLogit(tf.dot(design, m.param("b", { shape: [3] }))), y);
  });
  const fit = await run({ ...tall, model, draws: 12, out: whole });
  expect(fit.summary.subsampled).toBe(true);
  await run({ ...tall, model, draws: 5, out: parts });
  const resumed = await resume(parts, { draws: 12, threads: 2 });
  expect(rowsIn(parts)).toEqual(rowsIn(whole));
  expect(resumed.summary.cost.rows).toBe(fit.summary.cost.rows);

  const [header, ...lines] = rowsIn(whole)["chain-1.csv"].map((line) => line.split(","));
  const { x, w, y } = tall.data;
  for (const line of lines.slice(0, 3)) {
    const b = line.slice(-3).map(Number);
    const eta = x.map((each, i) => dot([1, each, w[i]], b));
    const likelihood = eta.reduce((sum, u, i) => sum + y[i] * u - Math.log1p(Math.exp(u)), 0);
    expect(Number(line[header.indexOf("lp__")])).toBeCloseTo(likelihood, 5);
  }
});

test.skipIf(!has("redis-server"))("the queue gives a local run's draws", async () => {
  const { x, y } = short.data;
  const data = file("short.csv", `x,y\n${x.map((each, i) => `${each},${y[i]}\n`).join("")}`);
  const flags = ["y ~ x", "--family", "bernoulli", "--data", data, "--seed", "1", "--draws", "50"];
  const port = await freePort();
  await redisIn(file)(port);
  const worker = start("worker", "--queue", urlAt(port), "--threads", "1");
  await until(() => worker.said.includes("Taking jobs"));
  const remote = fitted(...flags, "--subsample", "always", "--queue", urlAt(port));
  const model = formula("y ~ x", { family: "bernoulli" });
  const local = await run({ model, data: { x, y }, subsample: true, chains: 4, draws: 50 });
  expect(remote.subsampled).toBe(true);
  expect(remote.variables.map(({ mean }) => mean)).toEqual(
    local.summary.variables.map(({ mean }) => mean),
  );
});

test("--subsample takes only its three words", () => {
  const { status, stderr } = carom("sample", "y ~ x", "--subsample", "true");
  expect([status, stderr]).toEqual([2, expect.stringContaining("auto, always or never")]);
});

test("the manual's example subsamples", () => {
  const command = ["node_modules/jiti/lib/jiti-cli.mjs", "docs/examples/tall/claims.ts", "60000"];
  const { stdout, stderr } = spawnSync(process.execPath, command, { encoding: "utf8" });
  expect(stdout, stderr).toContain("Exact subsampling was chosen");
});

test("every way in for a tall design gives the same draws", async () => {
  const { x, w, y } = table(1200);
  const rows = x.map((each, i) => [each, w[i]]);
  const designs = [
    () => tf.stack([x, w], 1),
    () => tf.stack([tf.tensor1d(x), tf.tensor(Float64Array.from(w))], 1),
    () => tf.transpose(tf.tensor2d([x, w])),
    () => tf.tensor2d(rows.flat(), [1200, 2]),
    () => tf.concat([tf.reshape(x, [-1, 1]), tf.expandDims(w, 1)], 1),
    () => rows,
  ];
  const draws = new Set();
  for (const design of designs) {
    const model = defineModel((m) => {
      const b = m.param("b", { shape: [2], prior: dist.normal(0, 1) });
      m.observe(dist.bernoulliLogit(tf.dot(design(), b)), y);
    });
    draws.add((await run({ model, subsample: true, chains: 1, draws: 3 })).draws("b[1]").join());
  }
  expect(draws.size).toBe(1);
});
