// The table and the report, through the library.

import { defineModel, dist, formula, openRun, sample, tf } from "carom";
import { beforeAll, describe, expect, test } from "vitest";
import { curveSection } from "../packages/carom/src/present/report/curves.ts";
import { formatReport } from "../packages/carom/src/present/report.ts";
import { formatSummary } from "../packages/carom/src/present/table.ts";
import { Random } from "../packages/core/src/index.ts";
import { variablePanels } from "../packages/report/src/index.ts";

const QUICK = { seed: 1, chains: 2, draws: 300, threads: 1 };
const random = new Random(1, "presentation");
const recordOf = (fit) => fit[Symbol.for("carom.record")];
const rowsOf = (table) => table.split("\n\n")[1].split("\n").slice(1);
const namesIn = (table) => rowsOf(table).map((row) => row.split("  ")[0]);
const textOf = (html) => html.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code));
const within = (tag, html) =>
  Array.from(html.matchAll(new RegExp(`<${tag}>(.*?)</${tag}>`, "g")), ([, text]) => textOf(text));

describe("a formula with group effects and an interaction", () => {
  // Simulated: the slope is 1 in arm a and -2 in arm b.
  const data = Array.from({ length: 240 }, (_, i) => {
    const [x, arm, site] = [i % 10, i % 20 < 10 ? "a" : "b", Math.floor(i / 20)];
    const y = (arm === "a" ? x : -2 * x) + (site - 5.5) + 0.3 * random.normal();
    return { x, arm, site: `<site ${site}>`, y };
  });
  let fit = null;
  beforeAll(async () => {
    fit = await sample({ model: formula("y ~ x * arm + (x | site)"), data, ...QUICK });
  });

  test("the table leads with the top-level parameters, and has each correlation once", () => {
    const names = namesIn(String(fit));
    expect(names.slice(0, 8)).toEqual([
      ...["Intercept", "x", "armb", "x:armb"].map((name) => `b["${name}"]`),
      'sd_site["Intercept"]',
      'sd_site["x"]',
      'cor_site["Intercept"]["x"]',
      "sigma",
    ]);
    expect(names.at(-1)).toMatch(/^r_site: \d+ more$/);
    expect(String(fit)).toMatch(/^Carom chose the sampler \w+[^.\n]*\.$/m);
    expect(String(fit)).not.toContain("Warm-up chose");
    expect(fit.toString({ details: true })).toContain("Warm-up chose");
  });

  test("variables chooses arrays and elements, constants too", () => {
    expect(namesIn(fit.toString({ variables: ["sigma,b[x]"] }))).toEqual(["sigma", 'b["x"]']);
    expect(namesIn(fit.toString({ variables: ["r_site"] }))).toHaveLength(24);
    expect(rowsOf(fit.toString({ variables: ["cor_site"] }))[3]).toMatch(/ 1 +0( +1){3}( +-){4}$/);
    expect(() => fit.toString({ variables: ["tau"] })).toThrow(/no variable "tau"/);
  });

  test("the fitted curves are the simulated lines, one for each arm", async () => {
    const [{ figures }] = await curveSection(recordOf(fit));
    const { title, series } = figures[0].panels[0];
    expect([title, ...series.map(({ label }) => label)]).toEqual([
      "x, by arm",
      "arm = a",
      "arm = b",
    ]);
    const slopes = series.map(({ x, y }) => (y.at(-1) - y[0]) / (x.at(-1) - x[0]));
    expect(slopes).toEqual([expect.closeTo(1, 1), expect.closeTo(-2, 1)]);
  });

  test("the report plots the scales and the labelled effects, and labels stay text", async () => {
    const html = await fit.report();
    expect(within("figcaption", html)).toEqual(
      expect.arrayContaining([
        'r_site[·]["Intercept"]',
        "y: distribution",
        "sigma: trace",
        'sd_site["x"]: marginal',
      ]),
    );
    expect(html).toContain("&lt;site 11&gt;");
    expect(html).not.toContain("<site");
  });
});

test("the predictive check marks the zeros that a Poisson model misses, and not its mean", async () => {
  const data = Array.from({ length: 100 }, (_, i) => ({ y: i % 2 ? 0 : 4 + (i % 5) }));
  const fit = await sample({ model: formula("y ~ 1", { family: "poisson" }), data, ...QUICK });
  const html = await fit.report({ variables: ["b"] });
  expect(html).toContain('<tr class="doubt"><th scope="row">share of zeros</th><td>0.50');
  expect(html).toContain('<tr><th scope="row">mean</th>');
});

test("coefficients that have one prior share its line", async () => {
  const data = Array.from({ length: 20 }, (_, i) => ({ g: "abcde"[i % 5], y: random.normal() }));
  const model = formula("y ~ g", { priors: { b: dist.normal(0, 3) } });
  const table = String(await sample({ model, data, ...QUICK }));
  expect(table).toMatch(/means\n {2}b\["gb"\] to b\["ge"\] ~ normal\(0, 3\)\n {2}sigma ~/);
});

test("a model file's hyperparameters lead, wherever it declares them", async () => {
  const model = defineModel((m) => {
    const z = m.param("z", { shape: [50], prior: dist.normal(0, 1) });
    const mu = m.param("mu", { prior: dist.normal(0, 1) });
    m.derive("one", tf.add(tf.mul(mu, 0), 1));
    m.derive("theta", tf.add(mu, z));
  });
  const table = String(await sample({ model, ...QUICK, draws: 1000 }));
  expect(namesIn(table).join()).toBe(
    "mu,z[0],z[1],z[2],z: 47 more,theta[0],theta[1],theta[2],theta: 47 more",
  );
  expect(table).toContain("Constants and repeats in one are left out.");
});

test("a derived quantity that is sometimes NaN or infinite has a table and a report", async () => {
  const model = defineModel((m) => {
    const a = m.param("a", { prior: dist.normal(0, 1) });
    m.derive("logs", tf.log(tf.add(a, [0, 1, 9, -99])));
    m.derive("huge", tf.exp(tf.mul(a, 900)));
  });
  const fit = await sample({ model, ...QUICK });
  expect(namesIn(String(fit))).toHaveLength(6);
  expect(await fit.report()).not.toMatch(/<svg(?:(?!<\/svg>).)*NaN/);
});

test("chains that agree have level ranks, even if most draws are exactly 0", () => {
  const chains = [0, 1].map(() =>
    new Float64Array(4000).map((_, n) => (n % 5 ? 0 : random.normal())),
  );
  const [, ranks] = variablePanels({ name: "b", chains }, ["1", "2"]);
  for (const share of ranks.series.flatMap(({ y }) => y)) expect(share).toBeCloseTo(1, 0.4);
});

describe("a stored run of the first release", () => {
  let fit = null;
  beforeAll(async () => {
    fit = await openRun("test/fixtures/run-v1-hmc");
  });

  /** The run, with these copies of its first variable in place of its own. */
  function withVariables(changes, extra = {}) {
    const { summary, tables } = recordOf(fit);
    const variables = changes.map((change, k) => ({
      ...summary.variables[0],
      ...{ name: `b[${k}]`, label: `b[${k}]`, essBulk: 900, essTail: 900, rhat: 1 },
      ...change,
    }));
    const copies = tables.map((table) => {
      const { length } = table.logDensities;
      const draws = new Float64Array(length * changes.length).map(() => random.normal());
      return { ...table, draws };
    });
    return { title: "", summary: { ...summary, variables, ...extra }, tables: copies };
  }

  test("has a table and a report", async () => {
    expect(namesIn(String(fit))).toEqual(["mu", "tau", "theta[0]", "theta[1]", "theta[2]"]);
    expect(within("figcaption", await fit.report())).toContain("tau: trace");
  });

  test("folding thousands of elements hides none of the faults", () => {
    const changes = Array.from({ length: 5000 }, (_, k) =>
      k % 1000 === 999 ? { rhat: 1 + k / 1e4 } : {},
    );
    const rows = rowsOf(formatSummary(withVariables(changes)));
    expect(rows).toHaveLength(7);
    expect(rows[5]).toMatch(/^b\[4999\] .* 1\.500/);
    expect(rows[6]).toMatch(/^b: 4,994 more +900 +900 +1\.200$/);
  });

  test("a long label does not widen the table", () => {
    const table = formatSummary(withVariables([{ label: "b".repeat(70) }, {}]));
    expect(Math.max(...rowsOf(table).map(({ length }) => length))).toBeLessThan(100);
  });

  test("inclusion probabilities choose the rows, and the likeliest models follow", async () => {
    const changes = Array.from({ length: 200 }, (_, k) => ({
      inclusion: k === 150 ? 0.9 : 0.01,
      mcseInclusion: 0.004,
    }));
    const models = [{ included: ["b[150]"], probability: 0.7, mcse: 0.01 }];
    const run = withVariables(changes, { models });
    expect(formatSummary(run)).toMatch(/^b\[150\] +0\.900 +0\.004 .*0\.700 +0\.010 +b\[150\]$/ms);
    expect(within("h2", await formatReport(run))).toEqual(
      expect.arrayContaining(["Inclusion probabilities", "The likeliest models"]),
    );
  });
});
