// Comparisons of samplers.

import { anisotropic, compare } from "carom";
import { expect, test } from "vitest";
import { rotation } from "./support/checks.ts";
import { carom, scratch } from "./support/command.ts";
import { mala, plugin } from "./support/faulty.ts";
import { PAIR } from "./support/slow.ts";

const file = scratch();
const ridge = (epsilon) => anisotropic({ epsilon, slow: [1], fast: [1, 1], rotation: rotation(3) });
const bySampler = ({ results }) =>
  Object.fromEntries(results.map((result) => [result.sampler, result]));

test("BPS is ahead of RWM across two narrow directions, and more so as they narrow", async () => {
  const gains = [];
  for (const epsilon of [0.05, 0.01]) {
    const comparison = await compare({
      target: ridge(epsilon),
      samplers: ["bps"],
      precondition: "none",
      ess: 400,
      seeds: 1,
      seed: 1,
    });
    expect(comparison.warnings).toEqual([]);
    for (const { cost, draws } of comparison.results) expect(cost.minEss).toBeLessThan(draws / 4);
    const { bps, rwm } = bySampler(comparison);
    expect([bps.rank, rwm.rank, rwm.gainOverRwm]).toEqual([1, 2, 1]);
    expect(bps.gainOverRwm).toBe(rwm.cost.evaluationsPerEss / bps.cost.evaluationsPerEss);
    gains.push(bps.gainInterval);
  }
  expect(gains[0][0]).toBeGreaterThan(1);
  expect(gains[1][0]).toBeGreaterThan(gains[0][1]);
});

test("RWM gets the long step that suits one narrow direction", async () => {
  const target = anisotropic({ epsilon: 0.02, theta: 0.5 });
  const { rwm } = bySampler(
    await compare({ target, samplers: ["rwm"], precondition: "none", ess: 400, seeds: 1, seed: 1 }),
  );
  // At the usual acceptance rate its cost is of order 1/ε².
  expect(rwm.cost.evaluationsPerEss).toBeLessThan(20 / 0.02);
  expect(rwm.cost.acceptance).toBeLessThan(0.1);
});

test("a sampler that meets the cap is not ranked, and preconditioning is shown beside it", async () => {
  const options = {
    target: ridge(0.01),
    samplers: ["bps"],
    precondition: ["none", "auto"],
    ess: 300,
    seeds: 2,
    seed: 1,
  };
  const { results, warnings } = await compare({ ...options, maxEvaluations: 2e6 });
  expect(results.map(({ converged }) => converged)).toEqual([true, false, true, true]);
  expect(results[0]).toMatchObject({ gainOverRwm: null, rank: 3 });
  expect(results[0].gainAtLeast).toBeGreaterThan(1);
  expect(results[1].rank).toBeNull();
  expect(results[1].cost.evaluations).toBeLessThan(1.1 * 2e6);
  expect(warnings.map(({ message }) => message)).toEqual([
    expect.stringContaining("rwm (none) is not ranked"),
  ]);
});

test("a biased plugin is found out, and one that throws is reported", async () => {
  const broken = plugin(() => ({}), { name: "broken" });
  const comparison = await compare({
    target: ridge(0.1),
    samplers: ["faulty", "broken", "forward"],
    plugins: [mala({ correct: false }), broken],
    ess: 4000,
    seeds: 2,
    seed: 1,
  });
  const { faulty, forward } = bySampler(comparison);
  expect(faulty).toMatchObject({ converged: true, agrees: false, rank: null, gainOverRwm: null });
  expect(forward).toMatchObject({ agrees: true, rank: 1 });
  expect(bySampler(comparison).broken).toMatchObject({ converged: false, cost: null });
  expect(comparison.warnings.map(({ code }) => code)).toEqual([
    "samplers-disagree",
    "samplers-disagree",
    "failed",
  ]);
});

test("the command prints JSON, and checks its flags before any work", () => {
  const model = file("pair.ts", PAIR);
  const { results } = JSON.parse(
    carom("compare", model, "--samplers", "nuts,rwm", "--seeds", "1", "--seed", "1", "--json")
      .stdout,
  );
  expect(results).toMatchObject([
    {
      sampler: "nuts",
      converged: true,
      cost: { minEss: expect.any(Number) },
      gainOverRwm: expect.any(Number),
    },
    { sampler: "rwm", converged: true, gainOverRwm: 1 },
  ]);
  for (const flags of [
    ["--samplers", "bps,gibbs"],
    ["--precondition", "none,best"],
    ["--set", "speed=1"],
    ["--seeds", "0"],
  ])
    expect(carom("compare", model, ...flags)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/^error: [^\n]+\n$/),
    });
});
