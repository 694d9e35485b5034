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
