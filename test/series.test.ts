// Time series, maps, loops and ODEs, against exact answers. `pnpm bench filters` tries many seeds.

import { readFileSync } from "node:fs";
import * as library from "carom";
import { describe, expect, test } from "vitest";
import { SERIES_CASES, square, walk } from "../packages/bench/src/exact/series.ts";
import { SIMULATED } from "../packages/bench/src/series/simulated.ts";
import { toMap } from "../packages/inference/src/preconditioner.ts";
import { mismatches } from "./support/checks.ts";

const { defineModel, dist, ode, readData, sample, tf } = library;
const run = (source, options) => sample({ ...source, seed: 1, threads: 1, ...options });
const codesOf = ({ summary }) => summary.warnings.map(({ code }) => code);

test.each(Object.keys(SERIES_CASES))("%s takes under 50 gradients for each ESS", async (name) => {
  const { source, exact } = SERIES_CASES[name](library);
  const { summary } = await run(source);
  expect([...mismatches(summary, exact), ...summary.warnings]).toEqual([]);
  expect(summary.cost.evaluationsPerEss).toBeLessThan(50);
});

test("an ICAR without its normalising power fails that check", async () => {
  const scales = [];
  const icar = (from, to, sd) => {
    scales.push(sd);
    return dist.icar(from, to, sd);
  };
  const without = (build) =>
    defineModel((m) => {
      build(m);
      m.factor(tf.mul(tf.log(scales.at(-1)), 72));
    });
  const broken = { ...library, defineModel: without, dist: { ...dist, icar } };
  const { source, exact } = SERIES_CASES["a map in two parts, with an island"](broken);
  expect(mismatches((await run(source)).summary, exact).join()).toContain("sd mean");
});

test("a large map is right under a linear factor, from every chain's own start", async () => {
  const { source, exact } = square(24)(library);
  const fit = await run(source);
  expect(toMap(fit.preconditioner).near).toBeDefined();
  expect([...mismatches(fit.summary, exact), ...fit.summary.warnings]).toEqual([]);
  expect(fit.summary.cost.evaluationsPerEss).toBeLessThan(20);
});

test("the work has no cliff where a dense metric ends", async () => {
  const work = async (nodes) =>
    (await run(walk(nodes, true)(library).source, { draws: 200 })).summary.cost.evaluationsPerEss;
  expect(await work(201)).toBeLessThan(3 * (await work(200)));
});

test("certified bounds give way to estimated ones in a loop, and say so", async () => {
  const { source, exact } = SERIES_CASES["a hidden Markov model"](library);
  const fit = await run(source, { sampler: "zigzag", bounds: "certified" });
  expect([fit.summary.cost.bounds, codesOf(fit)]).toEqual(["estimated", ["estimated-bounds"]]);
  expect(mismatches(fit.summary, exact)).toEqual([]);
});

test("a loop's minor modes, which catch most starts, are passed over", async () => {
  const times = Array.from({ length: 12 }, (_, k) => k + 1);
  const model = defineModel((m) => {
    const frequency = m.param("frequency", { prior: dist.uniform(0, 2) });
    const phases = library.scan((phase) => tf.add(phase, frequency), 0, times.length);
    m.observe(
      dist.normal(tf.sin(phases), 0.2),
      times.map((time) => Math.sin(0.6 * time)),
    );
  });
  for (const seed of [1, 2, 3, 4, 5]) {
    const fit = await run({ model }, { seed });
    expect(codesOf(fit)).toEqual([]);
    expect(fit.summary.variables[0].mean).toBeCloseTo(0.6, 2);
  }
});

describe("an ODE", () => {
  test("whose solves fail in part of the posterior has those points rejected and counted", async () => {
    const model = defineModel((m) => {
      const start = m.param("start", { prior: dist.normal(0, 0.5) });
      // The solution is infinite at the time 1 / start.
      m.factor(
        tf.mul(
          ode((_, y) => tf.square(y), tf.stack([start]), [1]),
          -1e-9,
        ),
      );
    });
    const fit = await run({ model }, { draws: 300 });
    expect(fit.summary.warnings.find(({ code }) => code === "ode-failures").message).toMatch(
      /at \d+ of the points/,
    );
    expect(Math.max(...fit.draws("start").flatMap((chain) => [...chain]))).toBeLessThan(1.001);
  });

  test("that is stiff is called so", async () => {
    const model = defineModel((m) => {
      const level = m.param("level", { prior: dist.normal(0, 1) });
      const path = ode((time, y) => tf.mul(tf.sub(tf.add(level, tf.sin(time)), y), 1e7), [0], [10]);
      m.observe(dist.normal(path, 1), [[0.5]]);
    });
    await expect(run({ model })).rejects.toThrow("the system is stiff");
  });
});

test.each(Object.entries(SIMULATED))("the manual's %s finds the truth", async (name, simulated) => {
  const { file, variable, truth } = simulated;
  const { default: model } = await import(`../docs/examples/series/${name}.ts`);
  const data = await readData(`docs/examples/series/${file}`);
  const fit = await run({ model, data });
  expect(codesOf(fit)).toEqual([]);
  const found = fit.summary.variables.filter((each) => each.name.startsWith(`${variable}[`));
  const isNear = ({ mean, sd }, k) =>
    Math.abs(mean - truth[k]) < (name === "regimes" ? 0.5 : 3 * sd);
  expect(found.filter(isNear).length).toBeGreaterThan(0.9 * truth.length);
  const body = readFileSync(`docs/examples/series/${name}.ts`, "utf8")
    .split("=> {\n")
    .slice(1)
    .join("=> {\n");
  expect(readFileSync("docs/time-series.md", "utf8")).toContain(
    body.replace(/\}\);\n$/, "").replace(/^ {2}/gm, ""),
  );
});
