import { existsSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { costPerSample, essBulk, essMean, essTail, mcseMean, rhat, statistics } from "./index.ts";
import { normalQuantile } from "./normal-quantile.ts";

const diagnostics = { essBulk, essTail, essMean, rhat, mcseMean };
const file = new URL("../../../../shared/diagnostics/cases.json", import.meta.url);

let state = 1;
function normal() {
  state = (state * 48271) % 2147483647;
  return normalQuantile(state / 2147483647);
}

function autoregressive(chains, length, correlation) {
  return Array.from({ length: chains }, () => {
    let x = normal();
    return Array.from({ length }, () => {
      x = correlation * x + Math.sqrt(1 - correlation ** 2) * normal();
      return x;
    });
  });
}

test.skipIf(!existsSync(file))("agrees with R's posterior package (needs ../shared)", () => {
  const cases = JSON.parse(readFileSync(file, "utf8"));
  expect(cases).toHaveLength(15);
  for (const each of cases) {
    for (const [name, diagnostic] of Object.entries(diagnostics)) {
      const value = diagnostic(each.chains);
      const label = `${name} of ${each.name}`;
      if (each[name] === null) expect(value, label).toBeNaN();
      else expect(Math.abs(value / each[name] - 1), label).toBeLessThan(1e-6);
    }
  }
});

test("normal quantiles", () => {
  expect(normalQuantile(0.75)).toBeCloseTo(0.6744897501960817, 14);
  expect(normalQuantile(0.975)).toBeCloseTo(1.959963984540054, 14);
  expect(normalQuantile(1e-9)).toBeCloseTo(-5.997807015007687, 13);
});

test.each([0, 0.5, 0.97])("ESS is N (1 − ρ) / (1 + ρ) at lag-one correlation %f", (rho) => {
  const chains = autoregressive(4, 50_000, rho);
  const ratio = essMean(chains) / ((200_000 * (1 - rho)) / (1 + rho));
  expect(Math.abs(ratio - 1)).toBeLessThan(0.15);
});

test("antithetic chains are capped at N log₁₀ N", () => {
  expect(essBulk(autoregressive(4, 1000, -0.9))).toBeCloseTo(4000 * Math.log10(4000), 6);
});

test.each([2 ** -900, 2 ** -60, 2 ** 900])("nothing depends on a scale of %d", (scale) => {
  const chains = autoregressive(2, 301, 0.8);
  const scaled = statistics(chains.map((chain) => chain.map((x) => x * scale)));
  for (const [name, value] of Object.entries(statistics(chains))) {
    expect(scaled[name], name).toBe(/ess|rhat/.test(name) ? value : value * scale);
  }
});

describe("edge cases", () => {
  test("one chain is enough", () => {
    const chain = autoregressive(1, 2000, 0);
    expect(essBulk(chain)).toBeGreaterThan(1500);
    expect(rhat(chain)).toBeCloseTo(1, 2);
  });

  test.each([
    ["constant", [new Array(20).fill(0.1)]],
    ["not finite", [[1, 2, 3, Infinity, 5, 6, 7, 8]]],
    ["too few", [[1, 2, 3]]],
    ["none", [[]]],
  ])("draws that are %s have no diagnostics", (_, chains) => {
    for (const diagnostic of Object.values(diagnostics)) expect(diagnostic(chains)).toBeNaN();
  });

  test("chains stuck at two values disagree", () => {
    expect(rhat([new Array(20).fill(0), new Array(20).fill(1)])).toBe(Infinity);
  });

  test("ragged or flat input is refused", () => {
    expect(() => rhat([[1, 2, 3, 4], [1]])).toThrow("same length");
    expect(() => rhat([1, 2, 3, 4])).toThrow("one array of draws for each chain");
  });
});

test("cost per sample leaves out constants, and includes warm-up time", () => {
  const counts = { gradients: 600, densities: 0, events: 800, proposals: 400 };
  const cost = costPerSample({ ...counts, warmupSeconds: 1, samplingSeconds: 3 }, 100, [
    { essBulk: Number.NaN, essTail: Number.NaN },
    { essBulk: 80, essTail: 40 },
  ]);
  expect(cost).toMatchObject({
    evaluations: 800,
    minEss: 40,
    essPerSecond: 10,
    gradientsPerEss: 15,
    evaluationsPerEss: 20,
    perDraw: { gradients: 6, densities: 0, events: 8, proposals: 4, seconds: 0.04 },
    perEss: { events: 20, proposals: 10, seconds: 0.1 },
  });
});
