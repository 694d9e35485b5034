// `carom study` and `carom advise`.

import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { carom, fitted, scratch } from "./support/command.ts";
import { IS_LONG, longTest } from "./support/long.ts";
import { DATA, MODEL } from "./support/longley.ts";

const file = scratch();

describe("study", () => {
  test.each(["omega", "event-rates", "fluid-limit", "no-refreshment", "warm-up", "diagonal"])(
    "%s agrees with the theory",
    (name) => {
      const { status, stdout } = carom("study", name, "--quick", "--json", "--out", file(name));
      expect(status).toBe(0);
      const rows = JSON.parse(stdout).studies.flatMap((study) => study.rows);
      expect(rows.filter((row) => row.agrees === false)).toEqual([]);
      expect(rows.some((row) => row.agrees)).toBe(true);
      for (const picture of readdirSync(file(name)).filter((each) => each.endsWith(".svg")))
        expect(readFileSync(join(file(name), picture), "utf8")).not.toMatch(/NaN|undefined/);
    },
  );

  longTest(
    "every study agrees with the theory, and draws its figures",
    { timeout: 400_000 },
    () => {
      const out = file("all");
      const { status, stdout } = carom("study", "all", "--quick", "--json", "--out", out);
      expect(status).toBe(0);
      const rows = JSON.parse(stdout).studies.flatMap((study) => study.rows);
      expect(rows.filter((row) => row.agrees === false)).toEqual([]);
      expect(rows.filter((row) => row.agrees).length).toBeGreaterThan(50);
      const pictures = readdirSync(out).filter((name) => name.endsWith(".svg"));
      expect(pictures).toHaveLength(12);
      for (const name of pictures) {
        const svg = readFileSync(join(out, name), "utf8");
        expect(svg).toMatch(/^<svg xmlns="http:\/\/www.w3.org\/2000\/svg".*<path/s);
        expect(svg).not.toMatch(/NaN|undefined/);
        expect(existsSync(join(out, name.replace(".svg", "-points.csv")))).toBe(true);
      }
    },
  );

  test("results don't depend on threads, and others are not overwritten unasked", () => {
    const run = (...flags) => carom("study", "bps-paths", "--out", file("paths"), ...flags);
    const first = run("--threads", "1");
    expect(first.stdout).toMatch(/paper +expected +measured/);
    expect(run("--threads", "2").stdout).toBe(first.stdout);
    expect(run("--seed", "2")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("--overwrite"),
    });
  });

  test("an unknown one is named, with the nearest", () => {
    expect(carom("study", "omegas")).toMatchObject({
      status: 2,
      stderr: 'error: There is no study "omegas". Did you mean "omega"?\n',
    });
  });
});

describe("advise", () => {
  const advised = (...args) => JSON.parse(carom("advise", ...args, "--json", "--seed", "1").stdout);
  const predicted = ({ predictions }, sampler) =>
    predictions.find((each) => each.sampler === sampler && each.precondition === "none");
  const source = (name, target) =>
    file(name, `import { anisotropic, defineTarget, tf } from "carom"; export default ${target};`);

  test("finds the scales of the paper's target, and what each sampler then costs", () => {
    const target = source("plane.mjs", "anisotropic({ epsilon: 0.05, theta: 0.5 })");
    const advice = advised(target);
    expect(advice).toMatchObject({ k: 1, l: 1, warnings: [] });
    expect(advice.epsilon / 0.05).toBeCloseTo(1, 1);
    for (const sampler of ["zigzag", "bps"]) {
      const { cost } = fitted(
        target,
        "--sampler",
        sampler,
        "--precondition",
        "none",
        "--seed",
        "1",
      );
      expect(
        Math.abs(Math.log2(cost.evaluationsPerEss / predicted(advice, sampler).costPerEss)),
      ).toBeLessThan(1.2);
    }
  });

  test("names Longley's ridge", () => {
    const { stdout, stderr } = carom("advise", MODEL, "--data", DATA, "--seed", "1");
    expect(stdout).toMatch(/beta\[[06]\] and beta\[[06]\] trade off along a ridge/);
    // Sixteen rows leave it right at the limit for a warning, so only the cause of one is certain.
    expect(stderr).toMatch(/^$|departs most along sigma/);
  });

  test("has no doubt of a regression on many rows", () => {
    const model = `defineModel((m) => {
      const x = Array.from({ length: 80 }, (_, i) => 1950 + i);
      const mean = tf.add(m.param("a"), tf.mul(m.param("b"), x));
      m.observe(dist.normal(mean, m.param("sigma", { lower: 0 })), x.map(Math.sin));
    })`;
    const source = `import { defineModel, dist, tf } from "carom"; export default ${model};`;
    const { stdout, stderr } = carom("advise", file("rows.js", source), "--seed", "1");
    expect(stdout).toContain("trade off along a ridge");
    expect(stderr).toBe("");
  });

  test.each([
    ["a curved ridge", "tf.add(a.square(), b.sub(a.square()).square().mul(9)).mul(-0.5)"],
    ["two modes", "tf.logSumExp(a.sub([-3, 3]).square().mul(-0.5)).sub(b.square())"],
  ])("says that %s is too far from Gaussian", (_, density) => {
    const target = `defineTarget({ dimension: 2, logDensity(x) { const [a, b] = tf.unstack(x); return ${density}; } })`;
    expect(advised(source("far.mjs", target)).warnings[0].code).toBe("not-gaussian");
  });

  test("reports a multilevel model's own scales, and what sample would do with it", () => {
    const example = "docs/examples/multilevel/lines";
    const model = [`${example}.ts`, "--data", `${example}.csv`];
    const { measured, scales } = advised(...model);
    const { choice, variables } = fitted(...model, "--seed", "1");
    expect(choice.pilots).toContainEqual(measured);
    // The bounded parameters add little to the trace of the covariance.
    const total = variables
      .filter(({ name }) => /^(mu|b)\[/.test(name))
      .reduce((sum, { sd }) => sum + sd ** 2, 0);
    expect(Math.hypot(...scales) / Math.sqrt(total)).toBeCloseTo(1, 1);
  });

  const data = "../shared/posteriors/kilpisjarvi/data.json";
  test.runIf(IS_LONG && existsSync(data))(
    "predicts kilpisjarvi's event rates (needs ../shared)",
    () => {
      const model = ["docs/examples/kilpisjarvi.ts", "--data", data];
      const advice = advised(...model);
      for (const sampler of ["zigzag", "bps"]) {
        const { cost, tuning } = fitted(
          ...model,
          ...`--sampler ${sampler} --precondition none --draws 20 --seed 1`.split(" "),
        );
        const time = tuning.reduce((sum, chain) => sum + 20 * chain.spacing, 0);
        expect(
          Math.abs(Math.log2(cost.events / time / predicted(advice, sampler).eventRate)),
        ).toBeLessThan(1);
      }
    },
  );
});
