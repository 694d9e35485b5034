// Spike-and-slab priors, against enumeration. `pnpm bench sparse` tries many seeds and samplers.

import * as library from "carom";
import { defineSampler, flipping, pdmp } from "carom/plugin";
import { describe, expect, test } from "vitest";
import example from "../docs/examples/selection.ts";
import {
  inclusionsOf,
  realAmong,
  SELECTIONS,
  simulate,
  wide,
  worstError,
} from "../packages/bench/src/exact/selection.ts";
import { Invariance } from "../packages/testing/src/distribution.ts";
import { Rig } from "../packages/testing/src/rig.ts";
import { spiked } from "../packages/testing/src/spiked.ts";
import { carom, scratch } from "./support/command.ts";

const { defineModel, dist, formula, openRun, readData, resume, sample, tf } = library;
const file = scratch();
const run = (source, options) => sample({ ...source, seed: 1, threads: 1, ...options });
const TWELVE = SELECTIONS["12 correlated, uncentred predictors"](library);
const PAIR = SELECTIONS["a pair that matters only together"](library);
const chosen = ({ variables }) => variables.filter((each) => each.inclusion > 0.5);
const codes = ({ warnings }) => warnings.map(({ code }) => code);
const tableOf = ({ x, y }) => ({
  y,
  ...Object.fromEntries(x[0].map((_, j) => [`x${j}`, x.map((row) => row[j])])),
});

/** Zig-Zag, but it takes each slab's density to be 20% too high. */
const biased = defineSampler({
  name: "biased",
  description: "",
  needs: ["gradient"],
  start({ target, ...context }) {
    const masses = target.pointMasses;
    const logDensity = (position, moving) =>
      masses.logDensity(position, moving) + 0.2 * moving.count;
    const pointMasses = masses && { ...masses, logDensity };
    const dynamics = { ...flipping, channels: target.dimension, refreshRate: 0 };
    return pdmp({ ...context, target: { ...target, pointMasses } }, dynamics);
  },
});

describe("against enumeration", () => {
  test.each(Object.keys(SELECTIONS))("%s", async (name) => {
    const { source, exact } = SELECTIONS[name](library);
    const models = exact();
    const { summary } = await run(source, { draws: name.startsWith("12") ? 4000 : 1000 });
    const { error, score } = worstError(summary, inclusionsOf(models));
    expect([error < 0.025, score < 4, summary.warnings], `${error}, ${score}`).toEqual([
      true,
      true,
      [],
    ]);
    for (const { included, probability, mcse } of summary.models) {
      const model = included.reduce((bits, label) => bits + 2 ** Number(label.slice(2, -1)), 0);
      expect(Math.abs(probability - models[model])).toBeLessThan(4 * mcse);
    }
  });

  test.each(["bps", "forward", "boomerang"])("%s", async (sampler) => {
    const { summary } = await run(PAIR.source, { sampler });
    expect(worstError(summary, inclusionsOf(PAIR.exact())).score).toBeLessThan(4);
    expect(summary.warnings).toEqual([]);
  });

  test("a slab that is weighed wrongly fails, and fails the sampler check", async () => {
    const { summary } = await run(TWELVE.source, {
      sampler: "biased",
      plugins: [biased],
      draws: 2000,
    });
    expect(worstError(summary, inclusionsOf(TWELVE.exact())).score).toBeGreaterThan(5);
    const rig = new Rig({ sampler: biased, options: {}, seed: 1 }, spiked);
    expect(new Invariance(1).check(rig, 1e-4)).toMatch("does not leave the target invariant");
  });
});

test("with no data the draws are the prior's, and a derived quantity has an inclusion probability", async () => {
  const chances = [0, 0.2, 0.7, 1];
  const model = defineModel((m) => {
    const tau = m.param("tau", { prior: dist.logNormal(0, 1) });
    const b = m.param("b", { prior: dist.spikeAndSlab(chances, dist.normal(0, tau)) });
    m.derive("standard", tf.div(b, tau));
    m.derive("logTau", tf.log(tau));
  });
  const { variables } = (await run({ model, data: {} })).summary;
  for (const [k, { inclusion, mcseInclusion, sd }] of variables.slice(5, 8).entries()) {
    expect(Math.abs(inclusion - chances[k])).toBeLessThan(4 * mcseInclusion);
    expect(sd).toBeCloseTo(Math.sqrt(chances[k]), 1);
  }
  expect([variables[1].inclusion, variables[4].inclusion]).toEqual([0, 1]);
  const { mean, mcseMean, sd, inclusion } = variables[9];
  expect([Math.abs(mean) < 4 * mcseMean, Math.abs(sd - 1) < 0.06, inclusion]).toEqual([
    true,
    true,
    undefined,
  ]);
});

test("a slab that scales with the noise takes no more work than a fixed one", async () => {
  const { x, y } = simulate({ rows: 60, effects: [1, 0, 0.5, 0, 0, -1], correlation: 0.9 });
  const efforts = [];
  for (const isConjugate of [false, true]) {
    const model = defineModel((m) => {
      const sigma = tf.sqrt(m.param("variance", { prior: dist.inverseGamma(2, 1) }));
      const slab = dist.normal(0, isConjugate ? tf.mul(2, sigma) : 2);
      const b = m.param("b", { shape: [6], prior: dist.spikeAndSlab(0.3, slab) });
      m.observe(dist.normal(tf.add(m.param("a"), tf.dot(x, b)), sigma), y);
    });
    efforts.push((await run({ model, data: {} }, { draws: 300 })).summary.cost.gradientsPerEss);
  }
  expect(efforts[1]).toBeLessThan(3 * efforts[0]);
});

test("five real predictors are found among 300, with work that goes with the five", async () => {
  const { summary } = await run(wide(library, 300), { chains: 2 });
  expect(chosen(summary).map(({ name }) => name)).toEqual(realAmong(300).map((j) => `b[${j}]`));
  expect(summary.warnings).toEqual([]);
  expect(summary.cost.perDraw.evaluations).toBeLessThan(300);
});

test("a formula takes it for more predictors than rows, and beside group effects", async () => {
  const priors = { b: dist.spikeAndSlab(0.02, dist.normal(0, 2)) };
  const effects = Array.from({ length: 70 }, (_, j) => (j === 3 ? 2 : 0));
  const data = tableOf(simulate({ rows: 60, effects, offset: 100 }));
  const g = data.y.map((_, row) => row % 6);
  for (const [text, rows] of [
    ["y ~ .", data],
    ["y ~ x1 + x3 + (1 | g)", { ...data, g }],
  ]) {
    const { summary } = await run({ model: formula(text, { priors }), data: rows });
    expect([chosen(summary).map(({ label }) => label), summary.warnings]).toEqual([
      ['b["x3"]'],
      [],
    ]);
  }
});

test("chains that stay in different models are reported", async () => {
  // Only the four predictors together say anything of y, and the prior makes any two of them very unlikely.
  const { x, y } = simulate({ rows: 50, effects: [0, 0, 0, 5] });
  const hidden = x.map(([a, b, c, d]) => [a, b, c, 0.01 * d - a - b - c]);
  const model = defineModel((m) => {
    const b = m.param("b", { shape: [4], prior: dist.spikeAndSlab(1e-8, dist.normal(0, 500)) });
    m.observe(dist.normal(tf.add(m.param("a"), tf.dot(hidden, b)), 3), y);
  });
  const { summary } = await run({ model, data: {} }, { draws: 300 });
  expect(codes(summary)).toEqual(expect.arrayContaining(["rhat", "model-mixing"]));
});

test("the manual's example is stored, opened and resumed, with exact zeros", async () => {
  const source = { model: example, data: await readData("docs/examples/selection.csv") };
  const whole = await run(source, { draws: 400 });
  const out = file("run");
  await run(source, { draws: 150, out });
  const resumed = await resume(out, { draws: 400 });
  expect(resumed.draws('b["x10"]')).toEqual(whole.draws('b["x10"]'));
  expect(whole.draws('b["x10"]')[0]).toContain(0);
  const { variables, models } = (await openRun(out)).summary;
  expect([variables, models]).toEqual([whole.summary.variables, whole.summary.models]);
  expect(String(whole)).toMatch(/inclusion[\s\S]*b\["x2"\], b\["x6"\]/);
});

test("the command takes it as a formula's prior", () => {
  const prior = "b=spikeAndSlab(0.2, normal(0, 1))";
  const { stdout } = carom(
    "sample",
    "y ~ .",
    "--data",
    "docs/examples/selection.csv",
    "--prior",
    prior,
    "--seed",
    "1",
    "--json",
  );
  expect(JSON.parse(stdout).models[0].included).toEqual(
    expect.arrayContaining(['b["x2"]', 'b["x6"]']),
  );
});

test.each([
  [{ sampler: "nuts" }, /"nuts" can't hold a parameter at exactly 0/],
  [{ sampler: "rwm" }, /"rwm" can't hold a parameter at exactly 0/],
  [{ bounds: "certified" }, /no certified bounds under a spike-and-slab/],
  [{ precondition: "dense" }, /would mix the coefficients/],
  [{ subsample: true }, /spike-and-slab/],
])("%o is refused", async (options, message) => {
  await expect(run(PAIR.source, options)).rejects.toThrow(message);
});

test.each([
  [() => ({ prior: dist.spikeAndSlab(1.5, dist.normal(0, 1)) }), /inclusion/],
  [() => ({ prior: dist.spikeAndSlab(dist.beta(1, 1), dist.normal(0, 1)) }), /m.param/],
  [() => ({ prior: dist.spikeAndSlab(0.5, dist.poisson(1)) }), /must be a continuous/],
  [
    () => ({ prior: dist.spikeAndSlab(0.5, dist.logNormal(0, 1)) }),
    /positive, finite density at 0/,
  ],
  [() => ({ prior: dist.spikeAndSlab(0.5, dist.normal(0, 1)), lower: 0 }), /takes no bounds/],
  [
    () => ({
      prior: dist.mixture(
        [0.5, 0.5],
        [dist.spikeAndSlab(0.5, dist.normal(0, 1)), dist.normal(0, 1)],
      ),
    }),
    /whole prior/,
  ],
])("a prior that can't be sampled is refused (%#)", async (options, message) => {
  const model = defineModel((m) => void m.param("b", options()));
  await expect(run({ model, data: {} })).rejects.toThrow(message);
});
