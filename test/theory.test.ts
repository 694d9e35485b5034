// carom/theory, against tabulated values, direct integration and the samplers themselves.

import { anisotropic, trajectory } from "carom";
import * as theory from "carom/theory";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { rotation } from "./support/checks.ts";

const { PI } = Math;
const TABLE = [
  [24, 17.935],
  [12, 8.895],
  [8, 6.24],
  [6, 5.275],
  [5, 5.186],
];
const between = (min, max) =>
  fc.integer({ min: 0, max: 1e6 }).map((k) => min + ((max - min) * k) / 1e6);
const holds = (...args) => fc.assert(fc.property(...args), { seed: 1, numRuns: 50 });
const mean = (values) => values.reduce((a, b) => a + b) / values.length;

describe("Ω", () => {
  test.each(TABLE)("at π/%d is %d, by the formula and by simulation", (divisor, value) => {
    const theta = PI / divisor;
    expect(theory.omega(theta)).toBeCloseTo(value, 2);
    const { diffusion, diffusionError, drift } = theory.zigzagLimit({
      theta,
      seed: 1,
      batches: 20_000,
    });
    expect(Math.abs(diffusion[0][0] - value)).toBeLessThan(4 * diffusionError[0][0]);
    expect(diffusionError[0][0] / value).toBeLessThan(0.025);
    expect(drift).toEqual([[-diffusion[0][0] / 2]]);
  });

  test("is infinite at multiples of π/4, and nowhere near them", () => {
    for (let n = -40; n <= 40; n++) {
      expect(theory.omega((n * PI) / 4)).toBe(Infinity);
      expect(theory.angleClass((n * PI) / 4)).toBe(n % 2 === 0 ? "aligned" : "diagonal");
      expect(theory.omega((n * PI) / 4 + 1e-9)).toBeLessThan(Infinity);
    }
    expect(theory.angleClass(1e-300)).toBe("general");
  });

  test("has the symmetries of a square", () => {
    holds(between(0.01, 0.78), (theta) => {
      for (const other of [-theta, PI / 2 - theta, theta + 3 * PI]) {
        expect(theory.omega(other) / theory.omega(theta)).toBeCloseTo(1, 9);
      }
    });
  });

  test("with two slow directions is the covariance of Zig-Zag's own movement", () => {
    const family = { epsilon: 0.001, slow: [1, 2], fast: [1, 1.5], rotation: rotation(4) };
    const { diffusion, diffusionError } = theory.zigzagLimit({ ...family, seed: 1 });
    const target = anisotropic(family);
    const time = 0.3;
    const moves = Array.from({ length: 1500 }, (_, seed) => {
      const { positions } = trajectory({ target, time, seed });
      return theory
        .toY(family, positions.slice(-4))
        .map((y) => y / Math.sqrt(family.epsilon * time));
    });
    for (const [i, j] of [
      [0, 0],
      [0, 1],
      [1, 1],
    ]) {
      const error =
        Math.sqrt((2 * diffusion[i][i] * diffusion[j][j]) / moves.length) + diffusionError[i][j];
      expect(Math.abs(mean(moves.map((y) => y[i] * y[j])) - diffusion[i][j])).toBeLessThan(
        4 * error,
      );
    }
  });
});

test("y is the paper's, and changes back", () => {
  const y = theory.toY({ epsilon: 0.1, theta: PI / 2 }, [3, 5]);
  expect([...y].map(Math.round)).toEqual([-5, 30]);
  const family = { epsilon: 1e-3, slow: [2], fast: [1, 3], rotation: rotation(3) };
  theory.fromY(family, theory.toY(family, [1, 2, 3])).forEach((x, i) => {
    expect(x).toBeCloseTo(i + 1, 10);
  });
});

test("flippability fails just at the special angles", () => {
  expect(theory.flippability({ theta: 0 })).toMatchObject({ holds: false, velocity: [1, 0] });
  expect(theory.flippability({ theta: PI / 4 })).toMatchObject({ holds: false, velocity: [1, -1] });
  const general = theory.flippability({ theta: PI / 6 });
  expect(general.holds).toBe(true);
  expect(general.least).toBeCloseTo((Math.sqrt(3) / 2 - 0.5) ** 2, 12);
});

test("the fast process keeps N(0, 1), and flips at the limiting rate", () => {
  const [theta, time] = [PI / 6, 1e5];
  const { times, positions, velocities } = theory.fastProcess({ theta, time, seed: 1 });
  expect([positions.length, velocities.length]).toEqual([times.length, 2 * times.length]);
  let square = 0;
  for (let n = 1; n < times.length; n++) {
    const [a, b] = [positions[n - 1], positions[n]];
    square += ((times[n] - times[n - 1]) * (a * a + a * b + b * b)) / 3;
  }
  expect(square / time).toBeCloseTo(1, 1);
  const { limit } = theory.expectedEvents({ sampler: "zigzag", epsilon: 0.5, theta, time });
  expect(Math.abs(times.length - limit)).toBeLessThan(4 * Math.sqrt(limit));
});

test("event counts are the corrected ones", () => {
  expect(
    theory.expectedEvents({ sampler: "zigzag", epsilon: 0.001, theta: PI / 6 }).exact,
  ).toBeCloseTo(545, 0);
  for (const [l, rate] of [
    [1, 1 / PI],
    [2, 0.5],
    [5, 8 / (3 * PI)],
  ]) {
    const counts = theory.expectedEvents({
      sampler: "bps",
      epsilon: 1e-9,
      slow: [1],
      fast: new Array(l).fill(1),
      time: 2,
    });
    expect(counts.limit).toBeCloseTo(2 * rate, 12);
    expect(counts.exact * 1e-9).toBeCloseTo(2 * rate, 7);
  }
  // On a round Gaussian in two dimensions BPS bounces at rate 1/2.
  expect(theory.expectedEvents({ sampler: "bps", epsilon: 1, theta: 1 }).exact).toBeCloseTo(
    1.5,
    12,
  );
});

test("the half-Gaussian lemma agrees with the integral of the hazard", () => {
  holds(between(-6, 12), between(0.3, 9), (a, gamma) => {
    const survival = (t) =>
      Math.exp(-(Math.max(a + gamma * t, 0) ** 2 - Math.max(a, 0) ** 2) / (2 * gamma));
    const step = 5e-4;
    let total = 0;
    for (let t = step / 2; t < 40; t += step) total += survival(t) * step;
    const law = theory.halfGaussian(a, gamma);
    expect(law.mean).toBeCloseTo(total + a / gamma, 5);
    for (const c of [0.2, 1, 3]) {
      expect(law.survival(c)).toBeCloseTo(
        survival(Math.max(0, c / Math.sqrt(gamma) - a / gamma)),
        10,
      );
    }
  });
});

describe("the fluid limit", () => {
  test("reproduces the tabulated case", () => {
    const { y, v } = theory.fluidLimit({
      y: [0.8, 0.5, -1, 0.3],
      v: [0.6, 1.1, 0.4, -0.7],
      time: 3,
      points: 1,
    });
    expect([y[1].toFixed(4), v[1].toFixed(4)]).toEqual(["-0.0957", "-0.8169"]);
  });

  test("keeps its conserved quantities", () => {
    const plane = theory.conserved({ y: [2, 9], v: [3, 4] });
    expect(plane).toEqual({ speed: 5, beta: 0, energy: 4 - Math.log(16) });
    const vector = fc.array(between(0.1, 1.5), { minLength: 4, maxLength: 4 });
    holds(vector, vector, (y, v) => {
      const slow = [1, 0.5];
      const path = theory.fluidLimit({ slow, y, v, time: 2, points: 1 });
      const [alpha, beta] = [path.alpha[1], path.beta[1]];
      const end = {
        slow,
        y: [...path.y.slice(2), 0, Math.sqrt(beta / alpha)],
        v: [...path.v.slice(2), Math.sqrt(alpha), 0],
      };
      const before = theory.conserved({ slow, y, v });
      for (const [key, value] of Object.entries(theory.conserved(end)))
        expect(value).toBeCloseTo(before[key], 6);
    });
  });

  test("with refreshment has the target's own law", () => {
    const path = theory.fluidLimit({
      y: [3, 1, 1, 1],
      v: [1, 1, 0, 0],
      time: 3000,
      points: 1000,
      refreshRate: 1,
      seed: 1,
    });
    // Under N(0, I) with l = 3, α has mean 3, and β/α has mean 2.
    expect(Math.abs(mean(path.y.map((y) => y * y)) - 1)).toBeLessThan(0.25);
    expect(Math.abs(mean(path.alpha) - 3)).toBeLessThan(0.35);
    expect(Math.abs(mean(path.beta.map((beta, n) => beta / path.alpha[n])) - 2)).toBeLessThan(0.4);
  });
});

test("the cost orders are the table's", () => {
  const cost = (options) => theory.costOrder(options).cost;
  expect([0.3, 0, PI / 4].map((theta) => cost({ sampler: "zigzag", theta }))).toEqual([
    2,
    1,
    Number.NaN,
  ]);
  expect([1, 2, 3].map((fastDimensions) => cost({ sampler: "rwm", fastDimensions }))).toEqual([
    1, 2, 2,
  ]);
  expect(theory.costOrder({ sampler: "bps" })).toEqual({ events: 1, mixing: 0, cost: 1 });
});

const ones = (n) => new Array(n).fill(1);
test.each([
  ["epsilon must be a positive", () => theory.toY({ epsilon: 0, theta: 1 }, [1, 1])],
  ["epsilon must be a positive", () => theory.zigzagLimit({ epsilon: -1, theta: 1 })],
  [
    "not orthogonal",
    () => theory.flippability({ slow: [1], fast: [1], rotation: [ones(2), ones(2)] }),
  ],
  ["limited to 16 dimensions", () => theory.flippability({ slow: ones(9), fast: ones(8) })],
  ["no such limit", () => theory.zigzagLimit({ theta: PI / 4 })],
  ["hardly ever reverses", () => theory.zigzagLimit({ theta: 1e-7, seed: 1 })],
  ["an angle in radians", () => theory.omega(Number.NaN)],
  ["a fast one that is not 0", () => theory.fluidLimit({ y: [1, 1], v: [1, 0], time: 1 })],
  ["gamma must be a positive", () => theory.halfGaussian(1, 0)],
])("refused: %s", (message, call) => {
  expect(call).toThrow(
    expect.objectContaining({ name: "CaromError", message: expect.stringContaining(message) }),
  );
});
