import fc from "fast-check";
import { expect, test } from "vitest";
import * as core from "./index.ts";

const gap = (a, b) => Math.max(...a.map((entry, at) => Math.abs(entry - b[at])));

test("factors and products agree with their definitions", () => {
  const holds = (n, seed) => {
    const random = new core.Random(seed, "matrix");
    const root = random.fillNormal(new Float64Array(n * n));
    const eye = core.identity(n);
    const matrix = core.multiply(root, core.transpose(root, n), n).map((x, at) => x + eye[at]);
    const lower = core.cholesky(matrix, n);
    expect(gap(core.multiply(lower, core.transpose(lower, n), n), matrix)).toBeLessThan(1e-12);
    expect(gap(core.multiply(core.invertLower(lower, n), lower, n), eye)).toBeLessThan(1e-12);
    expect(gap(core.fromSpectrum(core.spectrum(matrix, n)), matrix)).toBeLessThan(1e-12);

    const x = random.fillNormal(new Float64Array(n));
    const expected = x.map((_, i) => core.dot(core.row(root, i, n), x));
    const out = new Float64Array(n);
    core.multiplyVector(root, x, out);
    expect(gap(out, expected)).toBeLessThan(1e-12);
    core.multiplyTransposed(core.transpose(root, n), x, out);
    expect(gap(out, expected)).toBeLessThan(1e-12);
  };
  fc.assert(fc.property(fc.integer({ min: 1, max: 11 }), fc.nat(), holds), { seed: 1 });
});

test("cholesky tells a singular matrix from a badly scaled one", () => {
  expect(core.cholesky(Float64Array.of(1, 2, 2, 1), 2)).toBeUndefined();
  expect(core.cholesky(Float64Array.of(0.1, 0.3, 0.3, 0.9), 2)).toBeUndefined();
  expect(core.cholesky(Float64Array.of(2 ** 80, 0, 0, 2 ** -80), 2)).toEqual(
    Float64Array.of(2 ** 40, 0, 0, 2 ** -40),
  );
});

const withValues = (values, random) => {
  const n = values.length;
  const root = random.fillNormal(new Float64Array(n * n));
  const { vectors } = core.spectrum(core.multiply(root, core.transpose(root, n), n), n);
  return core.fromSpectrum({ values: Float64Array.from(values), vectors });
};

test.each([
  ["of both signs", (i) => i - 3.5],
  ["repeated", (i) => 1 + (i >> 2)],
  ["all but equal", (i) => 1 + i * 1e-15],
  ["mostly zero", (i) => +(i === 0)],
  ["all zero", () => 0],
  ["graded", (i) => 100 ** -i],
  ["huge", (i) => 1e300 * (i + 1)],
  ["tiny", (i) => 1e-300 * (i + 1)],
])("a spectrum is found when its values are %s", (_, value) => {
  const holds = (n, seed, isTurned) => {
    const values = Float64Array.from({ length: n }, (_, i) => value(i));
    const matrix = isTurned
      ? withValues(values, new core.Random(seed, "turn"))
      : core.diagonalMatrix(values);
    const found = core.spectrum(matrix, n);
    const tolerance = 1e-13 * Math.max(...values.map(Math.abs));
    expect(gap(found.values, values.toSorted())).toBeLessThanOrEqual(tolerance);
    expect(gap(core.fromSpectrum(found), matrix)).toBeLessThanOrEqual(tolerance);
    expect(
      gap(core.multiply(core.transpose(found.vectors, n), found.vectors, n), core.identity(n)),
    ).toBeLessThan(1e-13);
  };
  fc.assert(fc.property(fc.integer({ min: 1, max: 24 }), fc.nat(), fc.boolean(), holds), {
    seed: 1,
    numRuns: 40,
  });
});

test("a system is solved whatever the units of its rows, and a singular one is not", () => {
  const holds = (n, seed) => {
    const random = new core.Random(seed, "system");
    const units = new Float64Array(n).map(() => 10 ** (20 * random.normal()));
    const matrix = core.scaled(random.fillNormal(new Float64Array(n * n)), units);
    if (n > 1) matrix[0] = 0;
    const [x, b] = [0, 1].map(() => random.fillNormal(new Float64Array(n)));
    core.multiplyVector(matrix, x, b);
    expect(gap(core.solver(matrix, n)(b), x)).toBeLessThan(1e-10);
  };
  fc.assert(fc.property(fc.integer({ min: 1, max: 12 }), fc.nat(), holds), { seed: 1 });
  expect(core.allFinite(core.solver(Float64Array.of(1, 2, 2, 4), 2)(Float64Array.of(1, 1)))).toBe(
    false,
  );
});

test("a tall matrix's triangle has its columns' inner products", () => {
  const holds = (rows, n, seed) => {
    const random = new core.Random(seed, "tall");
    const columns = Array.from({ length: n }, (_, j) =>
      new Float64Array(rows).map(() => (j === 1 ? 0 : j === 2 ? 1 : random.normal())),
    );
    const upper = core.triangularFactor(rows, n, (j, first, out) =>
      out.set(columns[j].subarray(first, first + out.length)),
    );
    const products = columns.flatMap((a) => columns.map((b) => core.dot(a, b)));
    expect(gap(core.multiply(core.transpose(upper, n), upper, n), products)).toBeLessThan(1e-11);
  };
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 400 }), fc.integer({ min: 1, max: 7 }), fc.nat(), holds),
    { seed: 1 },
  );
});
