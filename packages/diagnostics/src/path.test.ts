import { expect, test } from "vitest";
import { pathCovariance, pathEss, pathMean } from "./index.ts";

// x climbs from 0 to 3 and y from 0 to 6 in time 3; then both stay for time 1.
const path = { times: [10, 13, 13, 14], positions: [0, 0, 3, 6, 3, 6, 3, 6] };
const variance = (9 + 9) / 4 - (15 / 8) ** 2;

test("means and covariances are integrals over time, not averages over corners", () => {
  expect(pathMean(path)).toEqual([15 / 8, 15 / 4]);
  expect(pathCovariance(path)).toEqual([
    [variance, 2 * variance],
    [2 * variance, 4 * variance],
  ]);
});

test("a large offset costs no digits", () => {
  const shifted = { ...path, positions: path.positions.map((x) => x + 2 ** 40) };
  expect(pathCovariance(shifted)).toEqual(pathCovariance(path));
});

test("batches cut through segments", () => {
  // The halves have means 1 and 2.75.
  expect(pathEss(path, 2)[0]).toBeCloseTo((2 * variance) / (1.75 ** 2 / 2), 12);
});

test("a malformed path is refused", () => {
  expect(() => pathMean({ times: [0, 1], positions: [1, 2, 3] })).toThrow("a row of positions");
  expect(() => pathEss(path, 1)).toThrow("2 or more");
});
