// Multilevel models, written as on paper, against exact answers. `pnpm bench hierarchies` tries many seeds.

import * as library from "carom";
import { describe, expect, test } from "vitest";
import mala from "../docs/examples/mala.ts";
import { HIERARCHIES } from "../packages/bench/src/exact/hierarchies.ts";
import { Random } from "../packages/core/src/random.ts";
import { toMap } from "../packages/inference/src/preconditioner.ts";
import { mismatches } from "./support/checks.ts";
import { carom, fitted, rowsIn, scratch } from "./support/command.ts";
import { GROUPS } from "./support/groups.ts";

const { defineModel, dist, sample, tf } = library;
const file = scratch();
const run = (source, options) => sample({ ...source, seed: 1, threads: 1, ...options });
const faultsOf = ({ summary }, exact) => [...mismatches(summary, exact), ...summary.warnings];

test.each(Object.keys(HIERARCHIES))("%s takes under 100 gradients for each ESS", async (name) => {
  const { source, exact } = HIERARCHIES[name](library);
  const fit = await run(source, name === "3,000 groups" ? { draws: 400 } : {});
  expect(faultsOf(fit, exact)).toEqual([]);
  expect(fit.summary.cost.evaluationsPerEss).toBeLessThan(100);
});

describe("a hierarchy whose spread may be zero", () => {
  const { source, exact } = HIERARCHIES["a true spread of zero"](library);

  test.each(["zigzag", "bps", "forward", "boomerang", "nuts", "mala"])(
    "is right under %s",
    async (sampler) => {
      const fit = await run(source, { sampler, plugins: [mala] });
      expect(mismatches(fit.summary, exact)).toEqual([]);
      expect(fit.summary.reparameterised).toEqual(["mu", "theta"]);
    },
  );

  test("shows only the user's variables, and has the same draws on two threads", async () => {
    const [one, two] = [await run(source), await run(source, { threads: 2 })];
    const thetas = Array.from({ length: 40 }, (_, j) => `theta[${j}]`);
    expect(one.summary.variables.map(({ name }) => name)).toEqual([
      "mu",
      "tau",
      "sigma",
      ...thetas,
    ]);
    expect(two.draws("tau")).toEqual(one.draws("tau"));
  });

  test("keeps its map in a saved preconditioner", async () => {
    const precondition = JSON.parse(JSON.stringify((await run(source)).preconditioner));
    const again = await run(source, { precondition, seed: 2 });
    expect([precondition.formatVersion, again.summary.reparameterised]).toEqual([
      2,
      ["mu", "theta"],
    ]);
    expect(faultsOf(again, exact)).toEqual([]);
    await expect(
      run(source, { precondition: { ...precondition, map: precondition.map.slice(0, 400) } }),
    ).rejects.toThrow("its map is damaged");
  });

  test("fails the same check with no map", async () => {
    const fit = await run(source, {
      reparameterise: "none",
      sampler: "nuts",
      draws: 300,
      options: { maxDepth: 4 },
    });
    expect(fit.summary.reparameterised).toBeUndefined();
    expect(fit.summary.warnings).not.toEqual([]);
  });
});

// With no data, each effect over its scale is a standard normal.
test.each([
  [
    "logNormal effects",
    (m, tau) => tf.log(m.param("b", { shape: [6], prior: dist.logNormal(0, tau) })).div(tau),
  ],
  ...["multivariateNormal", "multivariateNormalCholesky"].map((name) => [
    name,
    (m, tau) => {
      const L = m.param("L", { shape: [2, 2], prior: dist.lkjCholesky(1) }).mul(tau);
      const spread = name === "multivariateNormal" ? tf.matMul(L, L, false, true) : L;
      const b = m.param("b", { shape: [6, 2], prior: dist[name]([0, 0], spread) });
      return tf.unstack(b, 1)[1].div(tau);
    },
  ]),
])("a funnel of %s is crossed", async (_, standardised) => {
  const model = defineModel((m) => {
    m.derive("z", standardised(m, m.param("tau", { prior: dist.normal(0, 1), lower: 0 })));
  });
  const fit = await run({ model });
  const exact = [
    { name: "tau", mean: Math.sqrt(2 / Math.PI), sd: Math.sqrt(1 - 2 / Math.PI) },
    { name: "z[5]", mean: 0, sd: 1 },
  ];
  expect(mismatches(fit.summary, exact)).toEqual([]);
  expect(fit.summary.cost.evaluationsPerEss).toBeLessThan(100);
});

test("many crossed groups get one fixed factor, and the posterior that they have with no map", async () => {
  const [size, random] = [120, new Random(1, "crossed")];
  const indices = [0, 1].map(() =>
    Array.from({ length: 3000 }, () => Math.floor(size * random.uniform())),
  );
  const [a, b] = indices.map(() => random.fillNormal(new Float64Array(size)));
  const y = indices[0].map((i, row) => a[i] + 0.5 * b[indices[1][row]] + random.normal());
  const model = defineModel((m) => {
    const scale = (name) => m.param(name, { lower: 0, prior: dist.normal(0, 3) });
    const effects = indices.map((index, k) => {
      const prior = dist.normal(0, scale(`tau${k}`));
      return tf.gather(m.param(`u${k}`, { shape: [size], prior }), index);
    });
    m.observe(dist.normal(tf.addN([m.param("mu"), ...effects]), scale("sigma")), y);
  });
  const { preconditioner, summary } = await sample({ model, seed: 1 });
  const sparse = toMap(preconditioner).graph.nodes.filter(({ kind }) => kind === "sparse");
  expect(sparse.length).toBeGreaterThan(0);
  expect(sparse.map(({ op }) => op)).not.toContain("factor");
  const plain = await sample({ model, seed: 2, reparameterise: "none" });
  expect(mismatches(summary, plain.summary.variables)).toEqual([]);
  expect(summary.warnings).toEqual([]);
});

test("binomial effects have the posterior that quadrature gives", async () => {
  const [trials, wins] = [8, [0, 3, 4, 4, 5, 8, 2, 6]];
  const model = defineModel((m) => {
    const tau = m.param("tau", { prior: dist.normal(0, 1), lower: 0 });
    const b = m.param("b", { shape: [wins.length], prior: dist.normal(0, tau) });
    m.observe(dist.binomial(trials, tf.sigmoid(b)), wins);
  });
  const grid = (from, count, step) =>
    Array.from({ length: count }, (_, k) => from + step * (k + 0.5));
  const total = (values, term) => values.reduce((sum, value) => sum + term(value), 0);
  const evidence = (tau, y) =>
    total(
      grid(-7, 280, 0.05),
      (z) => Math.exp(y * tau * z - z ** 2 / 2) / (1 + Math.exp(tau * z)) ** trials,
    );
  const density = (tau) => wins.reduce((p, y) => p * evidence(tau, y), Math.exp(-(tau ** 2) / 2));
  const [mass, first, second] = [0, 1, 2].map((k) =>
    total(grid(0, 120, 0.05), (t) => t ** k * density(t)),
  );
  const mean = first / mass;
  const exact = [{ name: "tau", mean, sd: Math.sqrt(second / mass - mean ** 2) }];
  expect(faultsOf(await run({ model }), exact)).toEqual([]);
});

test.each([{ precondition: "none" }, { sampler: "zigzag", bounds: "certified" }])(
  "%o turns the map off",
  async (options) => {
    const { source } = HIERARCHIES["non-centred, with weak data"](library);
    const { summary } = await run(source, { ...options, draws: 20, chains: 1 });
    expect(summary.reparameterised).toBeUndefined();
  },
);

test("a run with a map is resumed to the draws of an unbroken one, and is drawn", () => {
  const args = [file("groups.ts", GROUPS), "--seed", "1", "--out"];
  const { reparameterised } = fitted(...args, file("whole"), "--draws", "300");
  expect(reparameterised).toContain("theta");
  fitted(...args, file("broken"), "--draws", "100");
  expect(carom("resume", file("broken"), "--draws", "300").status).toBe(0);
  expect(rowsIn(file("broken"))).toEqual(rowsIn(file("whole")));
  expect(carom("report", file("broken"))).toMatchObject({ status: 0 });
});

test("a chain that sits apart is named, with its variable and a remedy", async () => {
  const model = defineModel((m) => {
    m.param("x", {
      prior: dist.mixture([1 - 1e-6, 1e-6], [dist.normal(30, 1), dist.normal(-30, 1)]),
    });
  });
  const init = [30, 30, -30, 30].map((x) => ({ x }));
  const { warnings } = (await run({ model }, { init, draws: 200 })).summary;
  expect(warnings.find(({ code }) => code === "rhat").message).toMatch(
    /In x, chain 3 sits near -\d.*minor mode, start every chain near x = [23]\d/,
  );
});
