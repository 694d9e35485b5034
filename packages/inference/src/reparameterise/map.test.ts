// A fitted map is a bijection with the right Jacobian and gradient, whatever the model.

import { dot, principalAxes, Random } from "@carom/core";
import {
  factorisingWork,
  withFixedFactor,
  withLinearFactor,
  withWarps,
} from "@carom/reparameterise";
import { SPEC } from "@carom/targets";
import { defineTarget } from "@carom/targets/define";
import { describe, expect, test } from "vitest";
import { tf } from "../../../autodiff/src/trace/index.ts";
import { fitMap } from "./fit.ts";
import { Targets } from "./targets.ts";

const normal = (x, mean, logScale) =>
  tf
    .sub(x, mean)
    .mul(tf.exp(tf.neg(logScale)))
    .square()
    .div(-2)
    .sub(logScale)
    .sum();
const Y = [0.3, 2, 1, 4, 0, 1];
const [ROWS, COLUMNS] = [
  [0, 0, 1, 1, 2, 2],
  [0, 1, 0, 1, 0, 1],
];
const D = 7;

/** Two log scales, and a set of effects for each. */
const MODELS = {
  crossed: (a, b) => normal(Y, a.gather(ROWS).add(b.gather(COLUMNS)), 0),
  counts(a, b) {
    const rate = a.gather(ROWS).add(b.gather(COLUMNS));
    return rate.mul(Y).sub(rate.exp()).sum();
  },
  multiplied: (a, b) => normal(Y, a.gather(ROWS).mul(b.gather(COLUMNS).add(2)), 0),
};

describe.each(Object.entries(MODELS))("%s effects", (name, likelihood) => {
  const spec = defineTarget({
    dimension: D,
    logDensity(x) {
      const [s, t, a, b] = tf.split(x, [1, 1, 3, 2]);
      return tf.addN([
        normal(s, 0, 0),
        normal(t, 0, 0),
        normal(a, 0, s),
        normal(b, 0, t),
        likelihood(a, b),
      ]);
    },
  })[SPEC]();
  const targets = new Targets(spec, { reparameterise: "auto", precondition: "auto" });
  const random = new Random(1, name);
  const { map, start } = fitMap(targets, { seed: 1 }, random);
  const draw = () => random.fillNormal(new Float64Array(D));
  const moved = (z, i, step) => z.with(i, z[i] + step);

  test("are found", () => expect([...map.effects].sort()).toEqual([2, 3, 4, 5, 6]));

  test.each([
    ["as fitted", () => map],
    [
      "with a fixed factor, if it may have one",
      () => (factorisingWork(map) > 0 ? withFixedFactor(map, start) : map),
    ],
    [
      "with a linear factor, if it may have one",
      () =>
        factorisingWork(map) > 0
          ? withLinearFactor(map, start, new Float64Array(D).fill(0.05))
          : map,
    ],
    [
      "with a fixed factor and a linear mean, if it may have them",
      () =>
        factorisingWork(map) > 0
          ? withLinearFactor(withFixedFactor(map, start), start, new Float64Array(D).fill(1))
          : map,
    ],
    ["with a warp", () => withWarps(map, D, [{ coordinate: 1, centre: 0.2, scale: 1.5 }])],
  ])("keep their density under the map %s", (_, mapOf) => {
    const target = targets.under(mapOf());
    const constants = Array.from({ length: 5 }, () => {
      const [z, gradient, jacobian] = [draw(), new Float64Array(D), new Float64Array(D * D)];
      const level = target.gradient(z, gradient);
      for (let i = 0; i < D; i++) {
        const [low, high] = [moved(z, i, -1e-5), moved(z, i, 1e-5)];
        const slope = (target.logDensity(high) - target.logDensity(low)) / 2e-5;
        expect(Math.abs(gradient[i] - slope)).toBeLessThan(1e-5 * (1 + Math.abs(slope)));
        const from = target.toModel(low);
        jacobian.set(
          target.toModel(high).map((x, j) => (x - from[j]) / 2e-5),
          i * D,
        );
      }
      const point = target.toModel(z);
      for (const [i, entry] of target.fromModel(point).entries())
        expect(entry).toBeCloseTo(z[i], 8);
      const logVolume = principalAxes(jacobian, D).scales.reduce(
        (sum, width) => sum + Math.log(width),
        0,
      );
      return level - targets.model.logDensity(point) - logVolume;
    });
    for (const constant of constants) expect(constant).toBeCloseTo(constants[0], 5);
  });

  test("are standard normal at any scales only if they are Gaussian and add up", () => {
    const target = targets.under(map);
    const errors = Array.from({ length: 5 }, draw).map((z) => {
      const fall = target.logDensity(z.slice().fill(0, 2)) - target.logDensity(z);
      return Math.abs(fall - dot(z.subarray(2), z.subarray(2)) / 2);
    });
    expect(Math.max(...errors) < 1e-4).toBe(name === "crossed");
  });
});

test("effects in the exponent of a multiplier get the same fit from every seed", () => {
  const [items, people, random] = [10, 50, new Random(1, "answers")];
  const abilities = [...random.fillNormal(new Float64Array(people))];
  const signs = Array.from({ length: items }, () =>
    abilities.map((ability) => Math.sign(ability + 1.7 * random.normal())),
  );
  const spec = defineTarget({
    dimension: 2 + items + people,
    logDensity(x) {
      const [s, t, slopes, levels] = tf.split(x, [1, 1, items, people]);
      const margins = slopes.mul(s.exp()).exp().expandDims(1).mul(levels.mul(t.exp()));
      const priors = [s, t, slopes, levels].map((part) => normal(part, 0, 0));
      return tf.addN([...priors, tf.logSigmoid(margins.mul(signs)).sum()]);
    },
  })[SPEC]();
  const targets = new Targets(spec, { reparameterise: "auto", precondition: "auto" });
  const logScales = Array.from({ length: 20 }, (_, seed) => {
    const { map, start } = fitMap(targets, { seed }, new Random(seed, "map"));
    return targets.under(map).toModel(start)[1];
  });
  expect(Math.max(...logScales) - Math.min(...logScales)).toBeLessThan(0.2);
});
