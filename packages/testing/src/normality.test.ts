// The tests on exact draws keep their promise about false alarms, and the cases are what they say.

import { Random } from "@carom/core";
import { expect, test } from "vitest";
import { CASES } from "./cases.ts";
import { departure } from "./normality.ts";

const random = new Random(1, "normality");
const normals = (count, d) =>
  Array.from({ length: count }, () => random.fillNormal(new Float64Array(d)));

test("false alarms come no more often than is asked", () => {
  const alarms = Array.from({ length: 500 }, () => departure(normals(100, 2), 0.2)).filter(Boolean);
  expect(alarms.length).toBeLessThan(0.2 * 500);
  expect(alarms.length).toBeGreaterThan(0);
});

test.each([
  ["mean of x[1]", ([a, b]) => [a, b + 0.2]],
  ["variance of x[0] + x[1]", ([a, b]) => [a, 0.3 * a + Math.sqrt(0.91) * b]],
  ["below its", ([a, b]) => [Math.sign(a), b]],
  ["NaN", ([a]) => [a, Number.NaN]],
])("sees a wrong %s", (words, spoil) => {
  const rows = normals(3000, 2).map((row) => Float64Array.from(spoil(row)));
  expect(departure(rows, 1e-4)).toContain(words);
});

test.each(CASES)("$name has the density that its map gives", ({ target, fromNormal, toNormal }) => {
  const d = target.dimension;
  const h = 1e-6;
  const gaps = normals(20, d).map((z) => {
    const x = fromNormal(z);
    const back = toNormal(x, random);
    for (let i = 0; i < d; i++) expect(Math.abs(back[i])).toBeCloseTo(Math.abs(z[i]), 9);

    const gradient = new Float64Array(d);
    const level = target.gradient(x, gradient);
    const nudged = (point, i) => point.map((entry, j) => entry + (i === j ? h : 0));
    for (let i = 0; i < d; i++)
      expect((target.logDensity(nudged(x, i)) - level) / h).toBeCloseTo(gradient[i], 3);

    // Above two dimensions each map's Jacobian is triangular.
    const slope = (i, j) => (fromNormal(nudged(z, j))[i] - x[i]) / h;
    const diagonal = x.reduce((product, _, i) => product * slope(i, i), 1);
    const determinant = d === 2 ? diagonal - slope(0, 1) * slope(1, 0) : diagonal;
    return level + Math.log(Math.abs(determinant)) + z.reduce((sum, e) => sum + (e * e) / 2, 0);
  });
  for (const gap of gaps) expect(gap).toBeCloseTo(gaps[0], 4);
});
