// Starting values, preconditioners, and when a run stops.

import { anisotropic, defineModel, defineTarget, dist, sample, tf } from "carom";
import { describe, expect, test } from "vitest";
import longley from "../docs/examples/longley.ts";
import { mismatches, NORMAL, quantileError } from "./support/checks.ts";
import { carom, fitted, scratch } from "./support/command.ts";
import { DATA, data, exact, MODEL } from "./support/longley.ts";

const file = scratch();
const target = anisotropic({ epsilon: 0.1, theta: 0.5 });
const codes = ({ summary }) => summary.warnings.map((warning) => warning.code);
const twoModes = (x) => tf.logSumExp(x.sub([-30, 30]).square().mul(-0.5));

describe("init", () => {
  const model = defineModel((m) => {
    const floor = m.param("floor", { prior: dist.normal(-100, 1) });
    m.factor(twoModes(m.param("x", { lower: floor })));
  });

  test("sets where each chain starts, on the parameters' own scales", async () => {
    const fit = await sample({
      model,
      init: [{ x: 29 }, { x: -29, floor: -100 }],
      seed: 1,
      draws: 100,
    });
    expect(fit.draws("x").map((chain) => Math.sign(chain[99]))).toEqual([1, -1, 1, -1]);
  });

  test("finds a density that no random start would", async () => {
    const logDensity = (x) => tf.log(tf.sub(1, x.sub(12345).square())).sum();
    const needle = defineTarget({ dimension: 1, logDensity });
    await expect(sample({ target: needle, seed: 1 })).rejects.toThrow(
      "give starting values with init",
    );
    const { summary } = await sample({ target: needle, init: { x: [12345.5] }, seed: 1 });
    expect(mismatches(summary, [{ name: "x[0]", mean: 12345, sd: Math.sqrt(0.2) }])).toEqual([]);
  });

  test.each([
    ['Did you mean "floor"', { flor: 1 }],
    ["not strictly within its bounds", { floor: 0, x: -1 }],
    ["must have shape", { x: [1, 2] }],
    ["an object of starting values", 3],
  ])("refused: %s", async (message, init) => {
    await expect(sample({ model, init })).rejects.toThrow(message);
  });

  test("comes from a file", () => {
    const result = carom(
      "sample",
      MODEL,
      "--data",
      DATA,
      "--init",
      file("init.json", '{"sigma": -1}'),
    );
    expect(result).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/^error: init: "sigma" is not strictly/),
    });
  });
});

describe("preconditioners", () => {
  test.each(["dense", "low-rank"])(
    "a %s one can be given to another fit, through JSON",
    async (precondition) => {
      const first = await sample({ model: longley, data, precondition, seed: 1, draws: 10 });
      const given = JSON.parse(JSON.stringify(first.preconditioner));
      const second = await sample({
        model: longley,
        data,
        precondition: given,
        sampler: "bps",
        seed: 2,
      });
      expect(second.preconditioner).toEqual(first.preconditioner);
      expect(mismatches(second.summary, exact)).toEqual([]);
      await expect(sample({ target, precondition: given })).rejects.toThrow("for 8 dimensions");
      await expect(sample({ target, precondition: { ...given, dimension: 2 } })).rejects.toThrow(
        "entries",
      );
    },
  );

  test("and through a run's folder", () => {
    fitted(MODEL, "--data", DATA, "--out", file("first"), "--draws", "10", "--seed", "1");
    expect(
      mismatches(
        fitted(MODEL, "--data", DATA, "--precondition-from", file("first"), "--seed", "2"),
        exact,
      ),
    ).toEqual([]);
  });

  test("in many dimensions, low rank finds a ridge among coordinates of every scale", async () => {
    const d = 250;
    const scales = Array.from({ length: d }, (_, i) => 10 ** ((i % 7) - 3));
    // The mean of the standardised coordinates is a hundred times narrower than it would be.
    const logDensity = (x) => {
      const z = x.sub(1000).div(scales);
      return z
        .square()
        .sum()
        .add(
          z
            .sum()
            .square()
            .mul(1e4 / d),
        )
        .mul(-0.5);
    };
    const options = {
      target: defineTarget({ dimension: d, logDensity }),
      sampler: "bps",
      chains: 2,
      seed: 1,
    };
    const fit = await sample(options);
    expect(fit.preconditioner.factors.map(({ kind }) => kind)).toContain("low-rank");
    for (const i of [0, 6]) {
      const cuts = NORMAL.map((q) => 1000 + q * scales[i] * Math.sqrt(1 - 1 / d));
      expect(quantileError(fit.draws(`x[${i}]`), cuts)).toBeLessThan(4);
    }
    expect(fit.summary.cost.minEss).toBeGreaterThan(600);
    expect(fit.summary.cost.gradientsPerEss).toBeLessThan(1000);
  });
});

describe("stopping", () => {
  test.each([1, 2])(
    "ess goes on until it is reached, with the same draws, on %d threads",
    async (threads) => {
      const fit = await sample({ target, sampler: "bps", ess: 20_000, seed: 1, threads });
      expect(fit.summary.cost.minEss).toBeGreaterThanOrEqual(20_000);
      expect(fit.summary.cost.minEss).toBeLessThan(30_000);
      const plain = await sample({ target, sampler: "bps", draws: fit.summary.draws, seed: 1 });
      expect(fit.draws("x[1]")).toEqual(plain.draws("x[1]"));
      expect(fit.summary.cost.events).toBe(plain.summary.cost.events);
    },
  );

  test("ess gives up at its cap, with a warning", async () => {
    const split = defineTarget({ dimension: 1, logDensity: twoModes });
    const fit = await sample({
      target: split,
      init: [{ x: [30] }, { x: [-30] }],
      ess: 100,
      draws: 50,
      seed: 1,
    });
    expect(fit.summary.draws).toBe(1000);
    expect(codes(fit)).toEqual(["rhat", "low-ess", "ess-not-reached"]);
  });

  test("seconds decides only when to stop", async () => {
    const fit = await sample({ target, seconds: 0.5, seed: 1 });
    const plain = await sample({ target, draws: fit.summary.draws, seed: 1 });
    expect(fit.draws("x[0]")).toEqual(plain.draws("x[0]"));
    expect(codes(await sample({ target, seconds: 1e-3, draws: 1e9, seed: 1 }))).toContain(
      "time-limit",
    );
    expect((await sample({ target, seconds: 1e3, draws: 77, seed: 1 })).summary.draws).toBe(77);
  });

  test("the command takes both", () => {
    expect(
      fitted(MODEL, "--data", DATA, "--ess", "6000", "--seconds", "1000", "--seed", "1").cost
        .minEss,
    ).toBeGreaterThan(6000);
  });
});
