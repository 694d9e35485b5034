// Estimated and certified bounds, on densities that are hard for them. Each case gives an exact P(x[0] < cut).

import { defineModel, defineTarget, dist, linalg, sample, tf, trajectory } from "carom";
import { defineSampler, pdmp } from "carom/plugin";
import { describe, expect, test } from "vitest";
import coordinate from "../docs/examples/coordinate.ts";
import longley from "../docs/examples/longley.ts";
import { mismatches, project, shareError } from "./support/checks.ts";
import { data, exact } from "./support/longley.ts";

const round = (x) => x.square().sum().mul(-0.5);
const first = (x) => x.slice(0, 1).sum();
const wall = (x) => round(x).sub(tf.sigmoid(first(x).sub(0.5).div(0.001)).mul(2));

const cases = [
  ["skew", 2, (x) => x.sub(x.exp()).sum(), 1, 1 - Math.exp(-Math.E)],
  ["kinks", 2, (x) => x.abs().sum().neg(), 1, 1 - 0.5 / Math.E],
  [
    "a curved ridge",
    2,
    (x) => round(first(x)).add(round(x.slice(1).sub(first(x).square()).mul(2))),
    1,
    0.841345,
  ],
  ["a narrow smooth wall", 1, wall, 0.5, 1 - 0.0569],
  ["a narrow smooth wall among other coordinates", 4, wall, 0.5, 1 - 0.0569],
  [
    "a step that no gradient shows",
    1,
    (x) => round(x).add(tf.where(first(x).greater(0), Math.log(3), 0)),
    0,
    0.25,
  ],
  ["a hard wall", 1, (x) => tf.where(x.greater(0), x.neg(), -Infinity).sum(), 1, 1 - 1 / Math.E],
  ["a level box", 2, (x) => tf.where(x.abs().less(1), 0, -Infinity).sum(), 0.5, 0.75],
];

const pairs = ["zigzag", "bps", "forward"].flatMap((sampler) => [
  [sampler, "estimated"],
  [sampler, "certified"],
]);

describe.each(pairs)("%s, %s", (sampler, bounds) => {
  test.each(cases)("%s", async (_, dimension, logDensity, cut, p) => {
    const target = defineTarget({ dimension, logDensity });
    const fit = await sample({ target, sampler, bounds, seed: 1, draws: 5000 });
    expect(shareError(fit.draws("x[0]"), cut, p)).toBeLessThan(4);
    expect(fit.summary.cost.bounds).toBe(bounds);
    expect(fit.summary.warnings).toEqual([]);
  });
});

test("a staircase whose steps are each too low for the energy check", async () => {
  // The stairs tilt N(0, 1) into nearly N(1, 1), and no gradient shows it.
  const logDensity = (x) => round(x).add(tf.floor(first(x).mul(100)).div(100));
  const fit = await sample({
    target: defineTarget({ dimension: 1, logDensity }),
    sampler: "zigzag",
    seed: 1,
    chains: 2,
    draws: 400,
  });
  expect(shareError(fit.draws("x[0]"), 1, 0.5)).toBeLessThan(4);
});

test("violations are counted, and many bring a warning", async () => {
  // Ripples this fine and shallow pass the energy check, yet are far steeper than any bound.
  const logDensity = (x) => round(x).add(x.mul(1e4).sin().pow(101).sum().mul(1e-3));
  const { summary } = await sample({
    target: defineTarget({ dimension: 1, logDensity }),
    sampler: "zigzag",
    bounds: "estimated",
    seed: 1,
    draws: 200,
  });
  expect(summary.cost.boundViolations).toBeGreaterThan(0);
  expect(summary.warnings.map((warning) => warning.code)).toContain("bound-violations");
});

describe("certified bounds", () => {
  /** P(u < cut) under N(0, 1) times exp(extra(u)), by the midpoint rule. */
  function below(extra, cut) {
    let [part, whole] = [0, 0];
    for (let u = -8 + 5e-6; u < 8; u += 1e-5) {
      const density = Math.exp(extra(u) - (u * u) / 2);
      whole += density;
      if (u < cut) part += density;
    }
    return part / whole;
  }

  // The well holds about a fifth of the mass, and leaves the density equal on its two sides.
  const oblique = [0.6, 0, -0.8];
  const well = (x) =>
    round(x).add(tf.dot(x, oblique).sub(0.5).div(0.001).square().neg().exp().mul(7));
  const inWell = (u) => 7 * Math.exp(-(((u - 0.5) / 0.001) ** 2));
  const settings = { bounds: "certified", seed: 1, chains: 2, draws: 250, plugins: [coordinate] };

  test.each(["zigzag", "bps", "forward", "coordinate"])(
    "%s finds a narrow well across three dimensions",
    async (sampler) => {
      const fit = await sample({
        target: defineTarget({ dimension: 3, logDensity: well }),
        sampler,
        ...settings,
      });
      for (const cut of [0.49, 0.51])
        expect(shareError(project(fit, oblique), cut, below(inWell, cut))).toBeLessThan(4);
      expect(fit.summary.cost).toMatchObject({ bounds: "certified", boundViolations: 0 });
    },
  );

  test("a narrow bump turns back its share of a path, which estimated bounds let through", () => {
    const target = defineTarget({
      dimension: 1,
      logDensity: (x) => round(x).sub(x.div(1e-4).square().neg().exp().sum().mul(2)),
    });
    const [certified, estimated] = ["certified", "estimated"].map((bounds) => {
      const { positions } = trajectory({ target, time: 4000, position: [1], seed: 1, bounds });
      const turns = positions.filter((x) => Math.abs(x) < 1e-3).length;
      const crossings = positions.filter((x, n) => x * positions[n + 1] < 0).length;
      return turns / (turns + crossings);
    });
    expect(Math.abs(certified - (1 - Math.exp(-2)))).toBeLessThan(0.035);
    expect(estimated).toBeLessThan(0.5);
  });

  test("a slab that no gradient shows is found", async () => {
    const logDensity = (x) => round(x).add(tf.where(first(x).sub(0.5).abs().less(0.001), 7, 0));
    const fit = await sample({
      target: defineTarget({ dimension: 1, logDensity }),
      sampler: "zigzag",
      ...settings,
    });
    expect(
      shareError(
        fit.draws("x[0]"),
        0.49,
        below((u) => 7 * (Math.abs(u - 0.5) < 0.001), 0.49),
      ),
    ).toBeLessThan(4);
  });

  test.each(["dense", "low-rank"])(
    "are tight on Longley's ridge, through a %s preconditioner",
    async (precondition) => {
      const { summary } = await sample({
        model: longley,
        data,
        sampler: "zigzag",
        bounds: "certified",
        precondition,
        seed: 1,
      });
      expect(mismatches(summary, exact)).toEqual([]);
      expect(summary.cost.boundViolations).toBe(0);
      expect(summary.cost.acceptance).toBeGreaterThan(0.6);
    },
  );

  test("cope with the infinite cutpoints of an ordinal model", async () => {
    const model = defineModel((m) => {
      const cuts = m.param("c", { shape: [2], constraint: "ordered", prior: dist.normal(0, 2) });
      m.observe(
        dist.orderedLogistic(m.param("eta", { prior: dist.normal(0, 1) }), cuts),
        [0, 1, 1, 2, 0, 2],
      );
    });
    const { summary } = await sample({ model, bounds: "certified", seed: 1 });
    const reference = await sample({ model, sampler: "nuts", seed: 1, draws: 10_000 });
    expect(mismatches(summary, reference.summary.variables)).toEqual([]);
  });

  const nearlySingular = defineModel((m) => {
    const times = [0, 1, 2, 3, 4, 5, 6, 7];
    const kernel = tf.exp(
      tf.mul(
        times.map((a) => times.map((b) => -((a - b) ** 2) / 50)),
        m.param("r", { prior: dist.logNormal(0, 0.1) }),
      ),
    );
    const z = m.param("z", { shape: [8], prior: dist.normal(0, 1) });
    m.observe(dist.normal(tf.dot(linalg.cholesky(kernel.add(tf.eye(8).mul(1e-10))), z), 1), times);
  });

  test("are taken by default unless they are dear, and are refused where they are useless", async () => {
    const used = async (options) =>
      (await sample({ sampler: "forward", seed: 1, draws: 50, ...options })).summary.cost.bounds;
    expect(await used({ model: longley, data })).toBe("certified");
    expect(await used({ model: nearlySingular })).toBe("estimated");
    await expect(used({ model: nearlySingular, bounds: "certified" })).rejects.toThrow(
      /too loose.*cholesky/,
    );
  });

  test("that are violated are reported as a fault", async () => {
    const cubic = defineSampler({
      name: "cubic",
      description: "Its rate is not linear in the gradient",
      needs: ["gradient"],
      start: (context) =>
        pdmp(context, {
          channels: 1,
          refreshRate: 0,
          drawVelocity: (_, out) => out.fill(1),
          signedRates: (velocity, gradient, out) => out.fill(-velocity[0] * Math.cbrt(gradient[0])),
          jump: (_, velocity) => velocity.fill(-velocity[0]),
        }),
    });
    const target = defineTarget({ dimension: 1, logDensity: round });
    const { summary } = await sample({ target, sampler: "cubic", ...settings, plugins: [cubic] });
    expect(summary.warnings.find(({ code }) => code === "bound-violations").message).toContain(
      "a fault in Carom",
    );
  });
});
