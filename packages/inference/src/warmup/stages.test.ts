// Each stage of warm-up alone, on a density whose answer is known.

import { dot, Random } from "@carom/core";
import { Preconditioned, Scale } from "@carom/targets";
import { expect, test, vi } from "vitest";
import { fitSkew } from "../reparameterise/skew.ts";
import { estimateScale } from "./estimate.ts";
import { Journal } from "./journal.ts";
import { isNearlyGaussian } from "./metric.ts";
import { findMode, leavesOut } from "./mode.ts";
import { optimise } from "./optimise.ts";
import { disperse } from "./place.ts";
import { hasHeavyTail } from "./tails.ts";

const vector = (...entries) => Float64Array.from(entries);

/** Independent coordinates, each with this log density and slope. */
function independent(dimension, level, slope) {
  const logDensity = (x) => x.reduce((sum, entry) => sum + level(entry), 0);
  const gradient = (x, out) => {
    out.set(x.map(slope));
    return logDensity(x);
  };
  return { dimension, logDensity, gradient };
}
const standard = (d) =>
  independent(
    d,
    (x) => (-x * x) / 2,
    (x) => -x,
  );

/** N(centre, L Lᵀ) */
function gaussian(centre, scale) {
  const inverse = (x) => scale.solve(x.map((entry, i) => entry - centre[i]));
  const axes = [...centre.keys()].map((i) =>
    scale.solve(new Float64Array(centre.length).with(i, 1)),
  );
  const logDensity = (x) => -dot(inverse(x), inverse(x)) / 2;
  const gradient = (x, out) => {
    out.set(axes.map((axis) => -dot(axis, inverse(x))));
    return logDensity(x);
  };
  return { dimension: centre.length, logDensity, gradient };
}

const CENTRE = vector(5, -2000, 0.1);
const RIDGE = new Scale(3, [
  { kind: "dense", entries: vector(1, 0, 0, 1000, 0.01, 0, 0, 1e-4, 1e-4) },
]);

/** How far L⁻¹ times the found scale is from an orthogonal matrix. */
function distortion(found, truth) {
  const columns = [0, 1, 2].map((j) => {
    const axis = new Float64Array(3).with(j, 1);
    found.apply(axis);
    return truth.solve(axis);
  });
  return Math.max(
    ...columns.flatMap((a, i) => columns.map((b, j) => Math.abs(dot(a, b) - +(i === j)))),
  );
}

test("the optimiser reaches a mode, and says when it starts on one", () => {
  const skewed = independent(
    4,
    (x) => 3 * x - Math.exp(x),
    (x) => 3 - Math.exp(x),
  );
  for (const entry of optimise(skewed, 30)) expect(entry).toBeCloseTo(Math.log(3), 2);
  expect(optimise(standard(4), 30)).toBeUndefined();
});

test("the mode of a thin ridge comes with a frame that whitens it", () => {
  const starts = [vector(0, 0, 0), vector(1, 1, -1)];
  const frame = findMode(gaussian(CENTRE, RIDGE), starts, { kind: "dense" }, new Random(1, "mode"));
  const off = RIDGE.solve(frame.centre.map((entry, i) => entry - CENTRE[i]));
  expect(Math.sqrt(dot(off, off))).toBeLessThan(0.1);
  expect(distortion(frame.scale, RIDGE)).toBeLessThan(0.05);
});

test("a later start overrules a minor mode, and a frame on it is known to leave the main one out", () => {
  const parts = (x) => [-((x - 20) ** 2) / 2, -((x + 20) ** 2) / 2 - 40];
  const wells = independent(
    1,
    (x) => Math.max(...parts(x)),
    (x) => (parts(x)[0] > parts(x)[1] ? 20 : -20) - x,
  );
  const random = new Random(1, "modes");
  const main = findMode(wells, [vector(-15), vector(9)], { kind: "dense" }, random);
  const minor = new Preconditioned(wells, vector(-20));
  expect(main.centre[0]).toBeCloseTo(20, 1);
  expect([leavesOut(minor, main, random), leavesOut(main, minor, random)]).toEqual([true, false]);
});

test("a frame needs no window only if every direction is nearly Gaussian", () => {
  const passes = (target, entries = vector(1, 1, 1)) => {
    const scale = new Scale(3, [{ kind: "diagonal", entries }]);
    const frame = new Preconditioned(target, new Float64Array(3), scale);
    return isNearlyGaussian(frame, new Random(1, "probes"));
  };
  const logGamma = (shape) => {
    const root = Math.sqrt(shape);
    return independent(
      3,
      (x) => root * x - shape * Math.exp(x / root),
      (x) => root * (1 - Math.exp(x / root)),
    );
  };
  const walled = independent(
    3,
    (x) => (x > 1.5 ? -Infinity : (-x * x) / 2),
    (x) => -x,
  );
  expect([passes(standard(3)), passes(logGamma(100))]).toEqual([true, true]);
  for (const width of [0.5, 1.5]) expect(passes(standard(3), vector(1, width, 1))).toBe(false);
  expect([passes(logGamma(2)), passes(walled)]).toEqual([false, false]);
});

test("a window's draws and gradients give a Gaussian's metric", () => {
  const truth = new Scale(3, [{ kind: "dense", entries: vector(2, 0, 0, 1.5, 0.5, 0, 0, 3, 1) }]);
  const target = gaussian(vector(0, 0, 0), truth);
  const random = new Random(1, "window");
  // Correlations are shrunk by about 1 / length, and these are strong.
  const draws = Array.from({ length: 2000 }, () => {
    const [position, gradient] = [random.fillNormal(new Float64Array(3)), new Float64Array(3)];
    truth.apply(position);
    target.gradient(position, gradient);
    return { position, gradient };
  });
  const series = (key) => [0, 1, 2].map((i) => Float64Array.from(draws, (draw) => draw[key][i]));
  const window = { positions: series("position"), gradients: series("gradient") };
  const [dense, diagonal] = ["dense", "diagonal"].map((kind) =>
    distortion(new Scale(3, estimateScale(window, { kind }).changes), truth),
  );
  expect(dense).toBeLessThan(0.1);
  expect(diagonal).toBeGreaterThan(1);
});

test("a first draw keeps inside a wall", () => {
  const walled = independent(
    5,
    (x) => (x > -0.1 ? (-x * x) / 2 : -Infinity),
    (x) => -x,
  );
  const frame = new Preconditioned(walled, new Float64Array(5));
  for (let seed = 1; seed <= 20; seed++)
    expect(Math.min(...disperse(frame, new Random(seed, "draw")).position)).toBeGreaterThan(-0.1);
});

test.each([
  ["normal", (x) => (-x * x) / 2, false],
  ["logistic", (x) => -2 * Math.log(Math.cosh(0.9 * x)), false],
  ["Cauchy", (x) => -Math.log1p(x * x), true],
])("whether a %s tail is heavy", (_, level, isHeavy) => {
  const origin = new Float64Array(2);
  expect(
    hasHeavyTail(
      new Preconditioned(
        independent(2, level, () => 0),
        origin,
      ),
      undefined,
      origin,
    ),
  ).toBe(isHeavy);
});

test("a skew gives the quantiles of the log of an exponential variable", () => {
  const [median, linear, even, odd] = fitSkew((x) => x - Math.expm1(x), 1);
  for (const [y, share] of [
    [-2.5, 0.00621],
    [0, 0.5],
    [2.5, 0.99379],
  ]) {
    const quantile = median + y * (linear + even * y + odd * Math.hypot(1, y));
    expect(Math.abs(quantile - Math.log(-Math.log1p(-share)))).toBeLessThan(0.1);
  }
  expect(fitSkew(() => 0, 1)).toBeUndefined();
});

test("the journal skips the stages that it has, up to the first of another name", () => {
  const done = ["mode", "older", "pilot"].map((name) => ({ name, value: "kept", seconds: 1 }));
  const journal = new Journal(done);
  const compute = vi.fn(() => "new");
  const values = ["mode", "window", "pilot"].map((name) => journal.stage(name, compute));
  expect([values, compute.mock.calls.length]).toEqual([["kept", "new", "new"], 2]);
});
