import { expect, test } from "vitest";
import { Random } from "./random.ts";

const take = (n, draw) => Array.from({ length: n }, draw);
const mean = (values) => values.reduce((a, b) => a + b) / values.length;
const N = 200_000;

test("a stream is fixed by its seed and name, and by nothing less", () => {
  const first = (seed, name) => new Random(seed, name).uniform();
  expect(first(1, "a")).toBe(first(1, "a"));
  const streams = [
    [1, ""],
    [11, ""],
    [42, ""],
    [4242, ""],
    [1, "1"],
    [11, "1"],
    [1, "11"],
  ];
  expect(new Set(streams.map(([seed, name]) => first(seed, name))).size).toBe(streams.length);
});

test("the streams of neighbouring chains are uncorrelated", () => {
  const [a, b] = [new Random(1, "chain 1"), new Random(1, "chain 2")];
  expect(Math.abs(mean(take(N, () => a.normal() * b.normal())))).toBeLessThan(4 / Math.sqrt(N));
});

test.each([
  [
    "uniform",
    [
      [0.01, 0.01],
      [0.5, 0.5],
      [0.9, 0.9],
    ],
  ],
  ["exponential", [0.1, 1, 6].map((x) => [x, 1 - Math.exp(-x)])],
  [
    "normal",
    [
      [-3, 0.0013499],
      [0, 0.5],
      [1, 0.8413447],
    ],
  ],
])("%s draws follow their distribution", (kind, points) => {
  const random = new Random(2, kind);
  const draws = take(N, () => random[kind]());
  for (const [x, p] of points) {
    const share = mean(draws.map((draw) => +(draw < x)));
    expect(Math.abs(share - p)).toBeLessThan(4 * Math.sqrt((p * (1 - p)) / N));
  }
});

// A fault in a ziggurat shows only at its layers' edges and in its tail, so it takes many draws.
test.each([
  ["exponential", (x) => x, 10],
  ["normal", (x, random) => (x * x + random.normal() ** 2) / 2, 10],
])("%s draws are right in every bin, far into the tail", (kind, toExponential, reach) => {
  const random = new Random(3, kind);
  const [draws, bins] = [8e6, 200];
  const counts = new Array(bins + 1).fill(0);
  for (let n = 0; n < draws; n++) {
    counts[Math.min(bins, Math.floor((toExponential(random[kind](), random) * bins) / reach))]++;
  }
  const beyond = (k) => (k > bins ? 0 : draws * Math.exp((-k * reach) / bins));
  const squares = counts.map(
    (count, k) => (count - beyond(k) + beyond(k + 1)) ** 2 / (beyond(k) - beyond(k + 1)),
  );
  expect(squares.reduce((a, b) => a + b)).toBeLessThan(bins + 4 * Math.sqrt(2 * bins));
});
