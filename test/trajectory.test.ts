import { anisotropic, defineTarget, gaussian, trajectory } from "carom";
import { pathCovariance, pathEss, pathMean } from "carom/diagnostics";
import { describe, expect, test } from "vitest";

const theta = Math.PI / 6;
const covariance = [
  [2, 0.6],
  [0.6, 1],
];
const target = gaussian({ mean: [1, -2], covariance });
const row = (array, k) => [...array.subarray(2 * k, 2 * k + 2)];

describe.each(["zigzag", "bps"])("%s", (sampler) => {
  test.each(["auto", "estimated"])(
    "with bounds %s, rows are the start, each event and the end",
    (bounds) => {
      const start = { position: [0.5, 0.25], velocity: [1, -1] };
      const path = trajectory({ target, sampler, time: 50, seed: 1, bounds, ...start });
      const { times, positions, velocities } = path;
      expect([times[0], times.at(-1), times.length]).toEqual([0, 50, path.cost.events + 2]);
      expect({ position: row(positions, 0), velocity: row(velocities, 0) }).toEqual(start);
      for (let k = 1; k < times.length; k++) {
        const [before, after] = [row(velocities, k - 1), row(velocities, k)];
        row(positions, k).forEach((x, i) => {
          expect(x).toBeCloseTo(
            row(positions, k - 1)[i] + before[i] * (times[k] - times[k - 1]),
            9,
          );
        });
        const changed = after.filter((v, i) => v !== before[i]).length;
        expect(changed).toBe(k === times.length - 1 ? 0 : sampler === "zigzag" ? 1 : 2);
      }
      expect(trajectory({ target, sampler, time: 50, seed: 1, bounds, ...start })).toEqual(path);
    },
  );

  test("path averages and their ESS are right", () => {
    const paths = Array.from({ length: 100 }, (_, seed) =>
      trajectory({ target, sampler, time: 5000, seed }),
    );
    const average = (values) => values.reduce((a, b) => a + b) / values.length;
    const expectMean = (values, exact) => {
      const error = Math.sqrt(
        average(values.map((x) => (x - average(values)) ** 2)) / values.length,
      );
      expect(Math.abs(average(values) - exact)).toBeLessThan(4 * error);
    };
    expectMean(
      paths.map((path) => pathMean(path)[1]),
      -2,
    );
    expectMean(
      paths.map((path) => pathCovariance(path)[0][0]),
      2,
    );
    expectMean(
      paths.map((path) => pathCovariance(path)[0][1]),
      0.6,
    );
    // An honest ESS gives standardised errors of variance 1.
    expectMean(
      paths.map((path) => ((pathMean(path)[0] - 1) ** 2 * pathEss(path)[0]) / 2),
      1,
    );
  });

  test.each([1, 1e-2, 1e-4, 1e-6])(
    "Student-t thinning accepts 0.7 at ε = %d, unpreconditioned",
    (epsilon) => {
      const heavy = anisotropic({ epsilon, theta, df: 4 });
      const { cost } = trajectory({ target: heavy, sampler, time: 50_000 * epsilon, seed: 1 });
      expect(cost.proposals).toBeGreaterThan(1000);
      expect(cost.accepted / cost.proposals).toBeGreaterThan(0.7);
    },
  );
});

test("Zig-Zag's event rate is Σ √Pᵢᵢ / √(2π)", () => {
  const { times } = trajectory({
    target: anisotropic({ epsilon: 1e-3, theta }),
    time: 1000,
    seed: 1,
  });
  expect(times.length / 1000 / 545).toBeCloseTo(1, 1.7);
});

test("BPS keeps its speed without refreshment", () => {
  const options = { refreshRate: 0 };
  const { velocities, times } = trajectory({
    target,
    sampler: "bps",
    time: 100,
    velocity: [3, 4],
    options,
    seed: 1,
  });
  expect(times.length).toBeGreaterThan(50);
  for (const k of times.keys()) expect(Math.hypot(...row(velocities, k))).toBeCloseTo(5, 9);
});

test.each([
  ["continuous time", { sampler: "rwm" }],
  ["-1 or 1", { velocity: [1, 0.5] }],
  ["must have 2 entries", { position: [1] }],
  ["time must be a positive", { time: Infinity }],
  [
    "logDensity is NaN",
    { target: defineTarget({ dimension: 1, logDensity: (x) => x.sub(1).log().sum() }) },
  ],
])("refused: %s", (message, options) => {
  expect(() => trajectory({ target, time: 1, ...options })).toThrow(message);
});
