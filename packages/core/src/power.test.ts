import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { power } from "./power.ts";

test("it agrees with **, at the edges too", () => {
  const within = (min, max) => fc.double({ min, max, noNaN: true });
  fc.assert(
    fc.property(within(1e-50, 1e50), within(-3, 3), (base, exponent) => {
      expect(power(base, exponent) / base ** exponent).toBeCloseTo(1, 12);
    }),
    { seed: 1 },
  );
  for (const base of [0, 1, Infinity, Number.NaN])
    for (const exponent of [-0.5, 0, 0.25, 1]) expect(power(base, exponent)).toBe(base ** exponent);
});

test("no sampler or warm-up takes a fractional power with **, which depends on Node's version", () => {
  const sources = ["inference", "pdmp", "hamiltonian", "samplers", "subsample"].flatMap((name) =>
    readdirSync(`packages/${name}/src`, { recursive: true })
      .filter((file) => /(?<!\.test)\.ts$/.test(file))
      .map((file) => `packages/${name}/src/${file}`),
  );
  const isUnsteady = (file) =>
    /Math\.pow| \*\* (-?\d+\.\d|\(1 \/)/.test(readFileSync(file, "utf8"));
  expect(sources.length).toBeGreaterThan(50);
  expect(sources.filter(isUnsteady)).toEqual([]);
});
