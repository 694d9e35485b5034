// Each sampler on the paper's targets, against exact quantiles along slow and fast directions.

import { anisotropic, gaussian, sample, studentT } from "carom";
import { describe, expect, test } from "vitest";
import { NORMAL, project, quantileError, rotation, STUDENT_4 } from "./support/checks.ts";
import { IS_LONG } from "./support/long.ts";

const theta = Math.PI / 6;
const plane = [
  [Math.cos(theta), -Math.sin(theta)],
  [Math.sin(theta), Math.cos(theta)],
];

async function expectRight(options, slow, fast, epsilon, quantiles) {
  const fit = await sample({ seed: 1, ...options });
  expect(quantileError(project(fit, slow), quantiles)).toBeLessThan(4);
  expect(
    quantileError(
      project(
        fit,
        fast.map((x) => x / epsilon),
      ),
      quantiles,
    ),
  ).toBeLessThan(4);
  expect(fit.summary.warnings).toEqual([]);
  expect(fit.summary.cost.minEss).toBeGreaterThan(1200);
  return fit.summary.cost;
}

describe.each([
  ["Gaussian", undefined, NORMAL, "exact"],
  ["Student-t", 4, STUDENT_4, "certified"],
])("%s", (_, df, quantiles, bounds) => {
  describe.each(["zigzag", "bps", "forward", "rwm"])("%s", (sampler) => {
    test.for([
      [1, "auto"],
      [1e-3, "auto"],
      [1e-6, "auto"],
      [0.1, "diagonal"],
      [1, "none"],
      [0.01, "none"],
    ])("two dimensions, ε = %d, precondition %s", async ([epsilon, precondition], { skip }) => {
      skip(!IS_LONG && sampler === "rwm" && epsilon === 0.01);
      const target = anisotropic({ epsilon, theta, df });
      const cost = await expectRight(
        { target, sampler, precondition },
        ...plane,
        epsilon,
        quantiles,
      );
      expect(cost.bounds).toBe(sampler === "rwm" ? "none" : bounds);
      expect(cost.boundViolations).toBe(0);
      if (cost.bounds === "certified") expect(cost.acceptance).toBeGreaterThan(0.7);
    });

    test.for([
      [9, 1, 1e-3],
      [25, 25, 1e-6],
    ])("%d slow and %d fast directions, ε = %d", async ([k, l, epsilon], { skip }) => {
      skip(!IS_LONG && !!df && sampler !== "zigzag" && l > 1);
      const u = rotation(k + l);
      const scales = (n) => Array.from({ length: n }, (_, i) => 1 + i / n);
      const target = anisotropic({ epsilon, slow: scales(k), fast: scales(l), rotation: u, df });
      await expectRight({ target, sampler }, u[0], u[k], epsilon, quantiles);
    });
  });

  test.each(["zigzag", "bps"])("%s with estimated bounds", async (sampler) => {
    const target = anisotropic({ epsilon: 1e-4, theta, df });
    const options = { target, sampler, bounds: "estimated", draws: 20_000 };
    expect((await expectRight(options, ...plane, 1e-4, quantiles)).bounds).toBe("estimated");
  });
});

describe("a mean and a matrix", () => {
  const mean = [1e6, -3];
  const matrix = [
    [4, 3],
    [3, 9],
  ];
  const inverse = [
    [9 / 27, -3 / 27],
    [-3 / 27, 4 / 27],
  ];
  test.each([
    ["covariance", gaussian({ mean, covariance: matrix }), NORMAL],
    ["precision", gaussian({ mean, precision: inverse }), NORMAL],
    ["scale", studentT({ df: 4, mean, scale: matrix }), STUDENT_4],
  ])("given as a %s", async (_, target, quantiles) => {
    // RWM sees only the traced density, and Zig-Zag only the closed form.
    for (const sampler of ["zigzag", "rwm"]) {
      const fit = await sample({ target, sampler, seed: 1 });
      for (const [weights, sd] of [
        [[1, 0], 2],
        [[0, 1], 3],
        [[1, 1], Math.sqrt(19)],
      ]) {
        const centre = weights[0] * mean[0] + weights[1] * mean[1];
        const cuts = quantiles.map((q) => centre + sd * q);
        expect(quantileError(project(fit, weights), cuts)).toBeLessThan(4);
      }
    }
  });
});

const eye = [
  [1, 0],
  [0, 1],
];
test.each([
  [
    "not positive definite",
    () =>
      gaussian({
        mean: [0, 0],
        covariance: [
          [1, 2],
          [2, 1],
        ],
      }),
  ],
  [
    "not positive definite",
    () =>
      studentT({
        df: 4,
        mean: [0, 0],
        scale: [
          [1, 1],
          [1, 1],
        ],
      }),
  ],
  [
    "not symmetric",
    () =>
      gaussian({
        mean: [0, 0],
        precision: [
          [1, 0.5],
          [0, 1],
        ],
      }),
  ],
  ["array of 3 rows", () => gaussian({ mean: [0, 0, 0], covariance: eye })],
  ["mean[1] must be a finite number", () => gaussian({ mean: [0, Number.NaN], covariance: eye })],
  ["either a covariance or a precision", () => gaussian({ mean: [0] })],
  ['Did you mean "covariance"', () => gaussian({ mean: [0], covarience: [[1]] })],
  ["df must be a positive", () => studentT({ df: 0, mean: [0, 0], scale: eye })],
  ["epsilon must be a positive", () => anisotropic({ epsilon: 0, theta })],
  ["either theta, or slow and fast", () => anisotropic({ epsilon: 1 })],
  [
    "not orthogonal",
    () =>
      anisotropic({
        epsilon: 1,
        slow: [1],
        fast: [1],
        rotation: [
          [1, 1],
          [0, 1],
        ],
      }),
  ],
])("refused: %s", (message, make) => {
  expect(make).toThrow(
    expect.objectContaining({ code: "invalid-target", message: expect.stringContaining(message) }),
  );
});
