import { compile } from "@carom/autodiff";
import { tf, trace } from "@carom/autodiff/trace";
import { Random } from "@carom/core";
import { describe, expect, test } from "vitest";
import { sumToZero } from "../constraints/sum-to-zero.ts";
import { lawOf } from "../distribution.ts";
import { dist } from "../index.ts";

/** In float64. */
function valuesOf(make) {
  const { graph } = trace(() => ({ value: tf.scalar(0), extras: [make()].flat() }));
  const program = compile(graph);
  program.run();
  return program.outputs.slice(2).map((output) => [...output]);
}
const logProb = (distribution, x) => valuesOf(() => distribution.logProb(x))[0];
const logNormal = (x, sd) => -0.5 * (x / sd) ** 2 - Math.log(sd * Math.sqrt(2 * Math.PI));
const sum = (values) => values.reduce((a, b) => a + b, 0);

/** Holds each product's mean to its exact value, within 4.5 standard errors. */
function expectCovariance(draws, n, exact) {
  const count = draws.length / n;
  for (let i = 0; i < n; i++)
    for (let j = 0; j <= i; j++) {
      let total = 0;
      for (let k = 0; k < count; k++) total += draws[k * n + i] * draws[k * n + j];
      const error = Math.sqrt((exact(i, i) * exact(j, j) + exact(i, j) ** 2) / count);
      expect(Math.abs(total / count - exact(i, j))).toBeLessThan(4.5 * error);
    }
}

describe("ar1", () => {
  const covariance = (i, j) => (0.49 * (-0.8) ** Math.abs(i - j)) / (1 - 0.64);
  test("is the multivariate normal with a stationary covariance", () => {
    const [mean, rows] = [
      [1, 2, 3, 4],
      [
        [0.3, 1, -2, 5],
        [1, 1, 2, 0],
      ],
    ];
    const matrix = mean.map((_, i) => mean.map((_, j) => covariance(i, j)));
    const expected = logProb(dist.multivariateNormal(mean, matrix), rows);
    for (const [k, value] of logProb(dist.ar1(mean, -0.8, 0.7), rows).entries())
      expect(value).toBeCloseTo(expected[k], 11);
    expect(logProb(dist.ar1(0, 0.6, 0.8), [2])[0]).toBeCloseTo(logNormal(2, 1), 13);
  });
  test("draws have that covariance", () => {
    expectCovariance(dist.ar1(0, -0.8, 0.7).draw({ shape: [8000, 4], seed: 1 }), 4, covariance);
  });
  test("refuses a series that is not stationary", () => {
    expect(() => dist.ar1(0, 1, 1)).toThrow(/phi must be strictly between -1 and 1/);
    expect(() => dist.ar1(0, [0.1, 0.2], 1).logProb([1, 2])).toThrow(/phi must be one number/);
  });
});

describe("randomWalk", () => {
  const x = [1, 3, 2, 7];
  test("its differences are Gaussian", () => {
    const first = logNormal(2, 1) + logNormal(1, 2) + logNormal(5, 3);
    expect(logProb(dist.randomWalk([1, 2, 3]), x)[0]).toBeCloseTo(first, 12);
    const second = logNormal(3, 2) + logNormal(6, 2);
    expect(logProb(dist.randomWalk(2, { order: 2 }), x)[0]).toBeCloseTo(second, 12);
  });
  test("names what is wrong", () => {
    expect(() => dist.randomWalk(1, { order: 3 })).toThrow(/order must be 1 or 2, not 3/);
    expect(() => dist.randomWalk([1, 2]).logProb(x)).toThrow(/each of the 3 differences/);
    expect(() => dist.randomWalk(1).draw({ shape: [5] })).toThrow(/flat in its level/);
  });
});

describe("icar", () => {
  // A triangle, an island and a pair.
  const [from, to] = [
    [0, 1, 2, 5],
    [1, 2, 0, 4],
  ];
  test("has one power of sd for each free direction", () => {
    const x = [1, -3, 2, 0.5, 1, -1];
    const expected = (sd) => 4 * logNormal(0, sd) - (16 + 25 + 1 + 0.25 + 4) / (2 * sd * sd);
    for (const sd of [1, 3])
      expect(logProb(dist.icar(from, to, sd), x)[0]).toBeCloseTo(expected(sd), 12);
  });
  test("draws have the Laplacian's pseudo-inverse for their covariance", () => {
    const exact = (i, j) => {
      if (i < 3 && j < 3) return (4 * (+(i === j) - 1 / 3)) / 3;
      return i > 3 && j > 3 ? (4 * (+(i === j) - 1 / 2)) / 2 : 4 * (i === j);
    };
    expectCovariance(dist.icar(from, to, 2).draw({ shape: [8000, 6], seed: 2 }), 6, exact);
  });
  test.each([
    [[0, 1, 1], [1, 2, 0], /edge 2 \(from 1 to 0\) repeats edge 0 \(from 0 to 1\)/],
    [[0, 2], [1, 2], /edge 1 \(from 2 to 2\) joins a node to itself/],
    [[1, 2], [2, 3], /edge 1 \(from 2 to 3\) is out of range. There are 3 nodes/],
    [[0, -1], [1, 2], /each node in from must be a whole number, 0 or more, but is -1/],
    [[0], [1, 2], /from has 1 nodes, but to has 2/],
  ])("refuses the edges %j to %j", (starts, ends, message) => {
    expect(() => dist.icar(starts, ends, 1).logProb([0, 0, 0])).toThrow(message);
  });
  test("its constraint sums each part to zero, and leaves an island free", () => {
    const free = [0.3, -1, 2, 0.7, 5];
    const [value, back] = valuesOf(() => {
      const { forest } = lawOf(dist.icar(from, to, 1), "").support;
      const transform = sumToZero([7], forest(7));
      const { value } = transform.constrain(tf.tensor(free));
      return [value, transform.unconstrain(value)];
    });
    expect(sum(value.slice(0, 3))).toBeCloseTo(0, 14);
    expect(value[4] + value[5]).toBeCloseTo(0, 14);
    expect([value[3], value[6]]).toEqual([2, 5]);
    for (const [k, entry] of back.entries()) expect(entry).toBeCloseTo(free[k], 14);
  });
});

test.each([2, 5, 600])("sumToZero is one to one, on rows of %i", (n) => {
  const free = [...new Random(n, "free").fillNormal(new Float64Array(2 * (n - 1)))];
  const transform = sumToZero([2, n]);
  const [value, back, stray] = valuesOf(() => {
    const { value } = transform.constrain(tf.tensor(free, transform.freeShape));
    return [value, transform.unconstrain(value), transform.unconstrain(value.add(1))];
  });
  for (const row of [value.slice(0, n), value.slice(n)]) expect(sum(row)).toBeCloseTo(0, 11);
  for (const [k, entry] of back.entries()) expect(entry).toBeCloseTo(free[k], 11);
  expect(stray[0]).toBeNaN();
});
