import { anisotropic, CaromError, defineModel, defineTarget, dist, sample, tf } from "carom";
import { describe, expect, test } from "vitest";
import model from "../docs/examples/longley.ts";
import { mismatches } from "./support/checks.ts";
import { data, exact } from "./support/longley.ts";

const target = anisotropic({ epsilon: 0.1, theta: 0.5 });
const codes = ({ summary }) => summary.warnings.map((warning) => warning.code);

describe.each(["zigzag", "bps", "rwm"])("%s", (sampler) => {
  test.each([1, 2, 3])("matches Longley's exact posterior, seed %d", async (seed) => {
    const { summary } = await sample({ model, data, sampler, seed });
    expect(mismatches(summary, exact)).toEqual([]);
    expect(summary.warnings).toEqual([]);
  });

  test("a chain's draws depend on its seed and number, and not on threads or other chains", async () => {
    const draws = async (options) =>
      (await sample({ model, data, sampler, draws: 50, seed: 1, ...options })).draws("sigma");
    const alone = await draws({ threads: 1 });
    expect(await draws({ threads: 2 })).toEqual(alone);
    expect(await draws({ threads: 3, chains: 3 })).toEqual(alone.slice(0, 3));
    expect(alone[0]).not.toEqual(alone[1]);
    expect((await draws({ seed: 11, chains: 1 }))[0]).not.toEqual(alone[0]);
  });
});

test("the defaults, and a fresh seed that repeats the run", async () => {
  const fit = await sample({ target });
  const { summary } = fit;
  expect(summary).toMatchObject({ sampler: "forward", chains: 4, draws: 1000 });
  expect(summary.variables.map(({ name }) => name)).toEqual(["x[0]", "x[1]"]);
  expect((await sample({ target, seed: summary.seed })).draws("x[1]")).toEqual(fit.draws("x[1]"));
  expect((await sample({ target, draws: 4 })).summary.seed).not.toBe(summary.seed);
  expect(() => fit.draws("x[2]")).toThrow('no variable "x[2]"');
});

test("costs count the sampling phase alone", async () => {
  const { cost } = (await sample({ target, sampler: "rwm", seed: 1, draws: 500 })).summary;
  expect(cost).toMatchObject({
    gradients: 0,
    events: 0,
    densities: cost.proposals,
    evaluations: cost.proposals,
  });
  expect(cost.acceptance).toBeCloseTo(0.337, 1);
  const twice = (await sample({ target, sampler: "rwm", seed: 1, draws: 1000 })).summary.cost;
  expect(twice.proposals).toBe(2 * cost.proposals);
  expect(cost.essPerSecond).toBe(cost.minEss / (cost.warmupSeconds + cost.samplingSeconds));
});

test.each([1, 2])("progress is reported on %d threads", async (threads) => {
  const seen = [];
  await sample({
    target,
    threads,
    chains: 2,
    draws: 10,
    onProgress: (progress) => seen.push(progress),
  });
  const second = seen.filter(({ chain }) => chain === 2);
  expect(second[0]).toMatchObject({ phase: "warmup", draws: 0, total: 10 });
  expect(second.at(-1)).toMatchObject({ phase: "sampling", draws: 10, total: 10 });
});

describe("warnings", () => {
  test("two modes that different chains find", async () => {
    const logDensity = (x) => tf.logSumExp(x.sub([-30, 30]).square().mul(-0.5));
    const fit = await sample({
      target: defineTarget({ dimension: 1, logDensity }),
      chains: 8,
      seed: 1,
    });
    expect(codes(fit)).toContain("rhat");
  });

  test.each([1, 50])("%d draws", async (draws) => {
    expect(codes(await sample({ target, draws, seed: 1 }))).toContain("low-ess");
  });

  test("a ridge too thin to sample without preconditioning", async () => {
    const thin = anisotropic({ epsilon: 1e-6, theta: 0.5 });
    const fit = await sample({ target: thin, precondition: "none", draws: 100, seed: 1 });
    expect(fit.summary.warnings[0].message).toMatch(/can't be trusted.*cap on work/);
  });

  test("BPS without refreshment", async () => {
    const fit = await sample({
      target,
      sampler: "bps",
      options: { refreshRate: 0 },
      draws: 10,
      seed: 1,
    });
    expect(codes(fit)).toContain("sampler-options");
  });

  test("a constant is no cause for one", async () => {
    const constant = defineModel((m) => {
      m.derive("zero", m.param("a", { prior: dist.normal(0, 1) }).mul(0));
    });
    const fit = await sample({ model: constant, seed: 1 });
    expect(fit.summary.variables[1]).toMatchObject({
      mean: 0,
      sd: 0,
      essBulk: Number.NaN,
      rhat: Number.NaN,
    });
    expect(fit.summary.cost.minEss).toBeGreaterThan(2000);
    expect(codes(fit)).toEqual([]);
  });
});

test.each([
  ['no sampler "gibbs"', { target, sampler: "gibbs" }],
  ['Did you mean "chains"', { target, chain: 2 }],
  ["draws must be a whole number", { target, draws: 0.5 }],
  ["threads must be a whole number", { target, threads: 0 }],
  ["seed must be a whole number", { target, seed: "1" }],
  ["precondition must be one of", { target, precondition: "full" }],
  ['Did you mean "refreshRate"', { target, sampler: "bps", options: { refresh_rate: 1 } }],
  ["must be a number, at least 0", { target, sampler: "bps", options: { refreshRate: -1 } }],
  ["either a model", {}],
  ["takes no data", { target, data: {} }],
  ["certified bounds", { model, data, sampler: "boomerang", bounds: "certified" }],
])("refused: %s", async (message, options) => {
  const error = await sample(options).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(CaromError);
  expect(error).toMatchObject({
    code: "invalid-option",
    message: expect.stringContaining(message),
  });
});

test("more draws than can be stored are refused", async () => {
  await expect(sample({ target, draws: 1e9 })).rejects.toMatchObject({ code: "too-large" });
});
