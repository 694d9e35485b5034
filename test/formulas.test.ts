// Formulas from end to end: against R's fits, and on data and text that are at fault.

import { readFileSync } from "node:fs";
import { dist, formula, priorPredictive, readData, sample } from "carom";
import { describe, expect, test } from "vitest";
import {
  disagreements,
  formulaCases,
  LARGE_TABLE,
  TABLES,
} from "../packages/bench/src/formulas/cases.ts";

const { table, fits } = JSON.parse(
  readFileSync("packages/formula/src/fixtures/reference.json", "utf8"),
);
const BRIEF = { seed: 1, threads: 1, chains: 2, draws: 500 };

const fitted = (text, options, data = table) =>
  sample({ model: formula(text, options), data, ...BRIEF });
const meanOf = ({ summary }, label) => summary.variables.find((each) => each.label === label).mean;

describe("agree with R", () => {
  test.each(fits)("$family: $formula", async (each) => {
    const { summary } = await fitted(each.formula, { family: each.family });
    expect(disagreements(summary, each)).toEqual([]);
  });

  test("but not under the wrong family", async () => {
    const each = fits.find(({ family }) => family === "negativeBinomial");
    const { summary } = await fitted(each.formula, { family: "poisson" });
    expect(disagreements(summary, each)).toHaveLength(4);
  });

  const cases = formulaCases().filter(({ data }) => data !== LARGE_TABLE);
  test.skipIf(cases.length === 0)(`on the tables in ${TABLES}`, async () => {
    for (const each of cases) {
      const model = formula(each.formula, { family: each.family });
      const data = await readData(`${TABLES}/${each.data}`);
      const { summary } = await sample({ model, data, seed: 1, threads: 1 });
      expect(disagreements(summary, each), each.data).toEqual([]);
    }
  });
});

test("the default priors follow the data's units", async () => {
  const data = { y: table.real.map((y) => 1e9 + 1e6 * y), x: table.x.map((x) => 2000 + x / 1000) };
  const [plain, scaled] = [await fitted("real ~ x"), await fitted("y ~ x", {}, data)];
  const { mean, sd } = plain.summary.variables[1];
  expect(Math.abs(meanOf(scaled, 'b["x"]') / 1e9 - mean)).toBeLessThan(0.2 * sd);
  expect(meanOf(scaled, "sigma") / 1e6 / meanOf(plain, "sigma")).toBeCloseTo(1, 1);
});

test("a slope that varies by group has the same fit wherever its predictor's origin is", async () => {
  const near = await fitted("real ~ z + (z | g)");
  const year = table.z.map((z) => 2000 + z);
  const far = await fitted("real ~ z + (z | g)", {}, { ...table, z: year });
  expect(far.summary.warnings).toEqual([]);
  for (const name of ['b["z"]', 'sd_g["z"]', 'r_g["3"]["z"]', "sigma"]) {
    const { mean, sd } = near.summary.variables.find(({ label }) => label === name);
    expect(Math.abs(meanOf(far, name) - mean), name).toBeLessThan(0.2 * sd);
  }
  // At the year 0, a group's intercept is all but −2000 times its slope.
  expect(meanOf(far, 'sd_g["Intercept"]') / meanOf(far, 'sd_g["z"]') / 2000).toBeCloseTo(1, 2);
  expect(meanOf(far, 'cor_g["Intercept"]["z"]')).toBeLessThan(-0.99);
  const [first, second] = [
    [near, 1],
    [far, 2001],
  ].map(([each, z]) => {
    const { summary } = each.predict({ data: [{ z, g: 99 }], newGroups: "sample" });
    return summary.variables.find(({ name }) => name === "real[0]");
  });
  expect(Math.abs(second.sd / first.sd - 1)).toBeLessThan(0.12);
});

test("the reported sds and correlations are those of the effects", () => {
  const model = formula("real ~ (0 + z | g) + (x + k | g)");
  const drawn = priorPredictive({ model, data: table, draws: 300, seed: 1 });
  const [[sd], [cor], [r]] = ["sd_g", "cor_g", "r_g"].map((name) => drawn.draws(name));
  // Each effect, over its own sd, is a standard normal. There are 15 groups of 4.
  const score = (row, k) => r[4 * row + k] / sd[4 * Math.floor(row / 15) + k];
  const rows = [...Array(300 * 15).keys()];
  for (const [i, j] of [
    [0, 1],
    [1, 1],
    [1, 2],
    [1, 3],
    [2, 3],
    [3, 3],
  ]) {
    const gap = (row) => score(row, i) * score(row, j) - cor[16 * Math.floor(row / 15) + 4 * i + j];
    const error = rows.reduce((sum, row) => sum + gap(row), 0) / rows.length;
    expect(Math.abs(error)).toBeLessThan(4 * Math.sqrt(2 / rows.length));
  }
});

test("a rare level's effects have no wider a prior than a common one's", () => {
  const data = { ...table, level: table.x.map((_, row) => (row < 5 ? "rare" : "usual")) };
  const model = formula("real ~ (0 + level | g)");
  const drawn = priorPredictive({ model, data, draws: 400, seed: 1 });
  const ratio = meanOf(drawn, 'sd_g["levelrare"]') / meanOf(drawn, 'sd_g["levelusual"]');
  expect(Math.abs(Math.log(ratio))).toBeLessThan(4 * Math.sqrt(2 / 400));
});

test("a zero-inflated model finds its mode when a predictor is far from 0", async () => {
  const options = { family: "zeroInflatedPoisson" };
  const data = { ...table, z: table.z.map((z) => 500 + 10 * z) };
  const near = await fitted("count ~ z + (z | g)", options);
  const far = await fitted("count ~ z + (z | g)", options, data);
  const { mean, sd } = near.summary.variables[1];
  expect(Math.abs(10 * meanOf(far, 'b["z"]') - mean)).toBeLessThan(0.3 * sd);
});

test("each parameter takes the most specific prior that names it", () => {
  const priors = {
    Intercept: "student_t(30, 100, 0.01)",
    b: dist.normal(5, 0.01),
    "b[z]": "uniform(-2.01, -1.99)",
    sd: "gamma(30000, 10000)",
    'sd_g["z"]': "lognormal(0, 0.01)",
    cor: "lkj(10000)",
    sigma: "normal(7, 0.01)",
  };
  const model = formula("real ~ x + z + (z | g)", { priors });
  const drawn = priorPredictive({ model, data: table, draws: 5, seed: 1 });
  const expected = {
    'b["Intercept"]': 100,
    'b["x"]': 5,
    'b["z"]': -2,
    'sd_g["Intercept"]': 3,
    'sd_g["z"]': 1,
    'cor_g["Intercept"]["z"]': 0,
    sigma: 7,
  };
  for (const [label, value] of Object.entries(expected))
    expect(meanOf(drawn, label), label).toBeCloseTo(value, 1);
});

test("rows may be objects, with odd names and gaps", async () => {
  const rows = table.real.map((y, i) => ({
    "größe (cm)": y,
    constructor: i < 3 ? null : table.z[i],
    'a "b"]': table.a[i],
    unused: null,
  }));
  const { labels, summary } = await fitted('`größe (cm)` ~ constructor + (1 | `a "b"]`)', {}, rows);
  expect(labels).toEqual(expect.arrayContaining(['b["constructor"]', 'r_a_b["R"]["Intercept"]']));
  expect(summary.warnings).toEqual([
    { code: "rows-dropped", message: expect.stringMatching(/^3 of 180 rows .*"constructor"/) },
  ]);
});

const column = (entry) => table.x.map((_, i) => entry(i));
const awkward = {
  ...table,
  twice: column((i) => 2 * table.x[i] + 1),
  one: column(() => 1),
  id: column((i) => i),
  team: column((i) => `team ${table.g[i]}`),
  high: column((i) => +(table.x[i] > 3)),
  jointly: column((i) => +(table.x[i] + table.z[i] > 3.05)),
  none: column((i) => (table.a[i] === "p" ? 0 : table.count[i])),
  word: column((i) => ["low", "mid", "high", "top"][table.grade[i]]),
};

test.each([
  [
    "real ~ x + twice + one",
    "gaussian",
    "aliased",
    /"twice" is a linear combination of "Intercept", "x"\. "one" is constant/,
  ],
  ["real ~ (1 | id)", "gaussian", "aliased", /a group for every row/],
  ["real ~ (1 | g) + (1 | team)", "gaussian", "aliased", /g and team group the rows in the same/],
  ["real ~ a + (1 | a)", "gaussian", "aliased", /each group of a a level of its own/],
  ["real ~ poly(id, 19)", "gaussian", "aliased", /a coefficient for every row/],
  ["high ~ z + x", "bernoulli", "separation", /: "x" can predict .* 20 of 20 rows/],
  ["jointly ~ x + z", "bernoulli", "separation", /: "x", "z" can predict/],
  ["none ~ a", "poisson", "separation", /"a" \("ap"\)/],
  ["word ~ x", "orderedLogistic", "level-order", /"high" < "low" < "mid" < "top"/],
])("%s, as %s, warns: %s", async (text, family, code, message) => {
  const data = Object.fromEntries(
    Object.entries(awkward).map(([name, cells]) => [name, cells.slice(0, 20)]),
  );
  const { warnings } = (
    await sample({ model: formula(text, { family }), data, ...BRIEF, draws: 20 })
  ).summary;
  expect(warnings.find((each) => each.code === code)?.message).toMatch(message);
});

test.each([
  [
    "real ~ x + cuont",
    {},
    'no column "cuont". Did you mean "count"?\n  real ~ x + cuont\n             ^^^^^',
  ],
  ["rael ~ x", {}, 'Did you mean "real"?'],
  ["real ~ x + (1 | g", {}, "character 12: this bracket is never closed"],
  ["real ~ my x", {}, "put the name in backquotes"],
  ["real ~ x + 1 | g", {}, "put a group term in brackets"],
  ["real ~ x^2", {}, "write I(x^2)"],
  ["real ~ I(process.exit(1))", {}, 'there is no function "process.exit"'],
  ["real ~ log(z)", {}, "in row 1 (where z is -0.5), log(z) is NaN"],
  ["real ~ (1 | one)", {}, "one has only one group"],
  ["real ~ x", { family: "poisson" }, "in row 1, real is -1.79"],
  ["cbind(hits, 3 - hits) ~ x", { family: "binomial" }, "in row 4 (where hits is 7)"],
  ["real ~ x", { family: "gausian" }, 'Did you mean "gaussian"?'],
  ["real ~ x", { priors: { sigam: "normal(0, 1)" } }, 'Did you mean "sigma"?'],
  ["real ~ x", { priors: { b: "normal(0, -1)" } }, "In the prior of b"],
  // No line of Carom's own code is given as the place.
  ["real ~ x", { priors: { sigma: "uniform(-3, -1)" } }, /"sigma".*\.$/],
])("%s with %j is refused", async (text, options, message) => {
  await expect(async () => fitted(text, options, awkward)).rejects.toThrow(message);
});
