// Predictions for known and new groups against exact answers, from fits and from folders; and missing values.

import { spawnSync } from "node:child_process";
import { cpSync, readFileSync, rmSync } from "node:fs";
import { resolve } from "node:path";
import {
  defineModel,
  dist,
  formula,
  groups,
  loadModel,
  openRun,
  readData,
  sample,
  tf,
} from "carom";
import { mcseMean } from "carom/diagnostics";
import { beforeAll, describe, expect, test } from "vitest";
import { Random } from "../packages/core/src/index.ts";
import { NORMAL, quantileError } from "./support/checks.ts";
import { carom, scratch } from "./support/command.ts";

const file = scratch();
const quick = { seed: 1, chains: 2, draws: 100, threads: 1 };
const codes = ({ warnings }) => warnings.map(({ code }) => code);
const normal = (mean, variance) => NORMAL.map((z) => mean + z * Math.sqrt(variance));
/** The draws of a function of some variables. */
const drawsOf = (result, names, combine) => {
  const series = names.map((name) => result.draws(name));
  return series[0].map((chain, c) =>
    chain.map((_, n) => combine(...series.map((each) => each[c][n]))),
  );
};
const meanOf = (chains) =>
  chains.flatMap((chain) => [...chain]).reduce((a, b, _, all) => a + b / all.length, 0);

describe("a hierarchy with known scales", () => {
  const source = `import { defineModel, dist, groups, tf } from "carom";
export default defineModel((m, { g, x, y }) => {
  const { index, labels } = groups(g);
  const a = m.param("a", { labels: [labels], prior: dist.normal(m.param("mu"), 2) });
  const mean = tf.add(tf.gather(a, index), tf.sub(x, m.remember("first", () => x[0])));
  m.derive("residual", tf.sub(y, mean));
  m.observe(dist.normal(mean, 1), y);
});`;
  // With one row for each group, mu is N(3, 5/3), and a group's effect is N(0.8 y + 0.2 mu, 0.8) given mu.
  const known = normal(0.8 * 8 + 0.6 + 10, 0.8 + 0.04 * (5 / 3) + 1);
  const unseen = normal(3, 5 / 3 + 4 + 1);
  const data = { g: ["r", "new", "new", "other"], x: [15, 5, 5, 5] };
  let [model, fit] = [];
  beforeAll(async () => {
    model = await loadModel(file("model.ts", source));
    const table = await readData(file("fitted.csv", "g,x,y,note\np,5,0,\nq,5,1,\ns,5,,\nr,5,8,\n"));
    fit = await sample({
      model,
      data: table,
      missing: "drop",
      ...quick,
      draws: 2000,
      out: file("run"),
    });
  });

  test("has the exact predictive distribution for known and new groups, with no outcome", () => {
    const predicted = fit.predict({ data, newGroups: "sample" });
    expect(quantileError(predicted.draws("y[0]"), known)).toBeLessThan(4);
    expect(quantileError(predicted.draws("y[1]"), unseen)).toBeLessThan(4);
    // Rows of one new group share its effect, and those of two do not.
    const gaps = (other) => drawsOf(predicted, ["y[1]", other], (a, b) => a - b);
    expect(quantileError(gaps("y[2]"), normal(0, 2))).toBeLessThan(4);
    expect(quantileError(gaps("y[3]"), normal(0, 10))).toBeLessThan(4);
    expect(quantileError(gaps("y[3]"), normal(0, 2))).toBeGreaterThan(10);
    expect(predicted.names).not.toContain("residual[0]");
    expect(predicted.warnings).toEqual([]);
  });

  test("refuses a new group unless asked, and a predictor that is absent", () => {
    expect(() => fit.predict({ data })).toThrow(/"new" of "g" was not in.*newGroups: "sample"/);
    expect(() => fit.predict({ data: { g: ["p"] } })).toThrow('"x"');
  });

  test("predicts the same from its folder, in the library and in the command", async () => {
    const { variables } = fit.predict({ data, newGroups: "sample" }).summary;
    const stored = await openRun(file("run"), { model });
    expect(stored.predict({ data, newGroups: "sample" }).summary.variables).toEqual(variables);
    const { stdout, stderr } = carom(
      ...["predict", file("run"), "--model", file("model.ts"), "--new-groups", "sample", "--json"],
      ...["--data", file("new.csv", "g,x,y\nr,15,\nnew,5,\nnew,5,\nother,5,\n")],
      ...["--out", file("table.csv"), "--out-draws", file("draws.csv")],
    );
    expect(JSON.parse(stdout), stderr).toEqual({ variables, warnings: [] });
    const [table, draws] = [await readData(file("table.csv")), await readData(file("draws.csv"))];
    expect([...table.mean]).toEqual(variables.slice(-4).map(({ mean }) => mean));
    expect(meanOf([draws["y[3]"]])).toBeCloseTo(table.mean[3], 9);
  });

  test("is not predicted from with no model or another one, nor over another file", async () => {
    const bare = await openRun(file("run"));
    expect(() => bare.predict()).toThrow("needs the model");
    const changed = await loadModel(file("changed.ts", source.replace("mean, 1", "mean, 1.1")));
    const stored = await openRun(file("run"), { model: changed });
    expect(() => stored.predict({ data })).toThrow("This is not the model");
    expect(carom("predict", file("run"), "--out", file("fitted.csv")).stderr).toContain(
      "left alone",
    );
    expect(readFileSync(file("fitted.csv"), "utf8")).toContain("note");
  });
});

describe("a formula with correlated group effects", () => {
  const random = new Random(1, "rows");
  const rows = Array.from({ length: 12 }, (_, g) => {
    const effect = 2 * random.normal();
    const row = (x) => ({ g: `g${g}`, x, y: 1 + x + effect * (1 - x / 2) + 0.3 * random.normal() });
    return [0, 1, 2, 3, 4].map(row);
  }).flat();
  let fit = null;
  beforeAll(async () => {
    const model = formula("y ~ x + (x | g)");
    await sample({ model, data: rows, ...quick, draws: 1000, out: file("formula") });
    fit = await openRun(file("formula"));
  });

  test("gives each draw the normal distribution that its parameters imply", () => {
    const data = [
      { g: "g3", x: 6 },
      { g: "g3", x: null },
      { g: "new", x: 3 },
    ];
    const predicted = fit.predict({ data, newGroups: "sample" });
    const shared = ["b[0]", "b[1]", "sigma"];
    const known = drawsOf(
      predicted,
      ["y[0]", ...shared, 'r_g["g3"]["Intercept"]', 'r_g["g3"]["x"]'],
      (y, a, b, sigma, u, v) => (y - a - u - 6 * (b + v)) / sigma,
    );
    const unseen = drawsOf(
      predicted,
      ["y[1]", ...shared, "sd_g[0]", "sd_g[1]", "cor_g[0][1]"],
      (y, a, b, sigma, s, t, rho) =>
        (y - a - 3 * b) / Math.sqrt(s * s + 6 * rho * s * t + 9 * t * t + sigma ** 2),
    );
    for (const scores of [known, unseen]) expect(quantileError(scores, NORMAL)).toBeLessThan(4);
    expect([predicted.rows, codes(predicted)]).toEqual([[0, 2], ["rows-dropped"]]);
    expect(String(predicted)).toMatch(/\ny\[1\] +3 /);
  });

  test("names a new group, and no line of Carom's own code", () => {
    expect(() => fit.predict({ data: [{ g: "new", x: 0 }] })).toThrow(/"new" of "g".*sample\)\.$/);
  });
});

test("a binary outcome's mean is the posterior mean of its probability", async () => {
  const data = {
    x: [0, 1, 2, 3, 4, 5, 6, 7],
    y: ["no", "no", "yes", "no", "yes", "no", "yes", "yes"],
  };
  const model = formula("y ~ scale(x)", { family: "bernoulli" });
  const predicted = (await sample({ model, data, ...quick, draws: 1000 })).predict({
    data: { x: [6] },
  });
  const errors = drawsOf(
    predicted,
    ["y[0]", "b[0]", "b[1]"],
    (y, a, b) => y - 1 / (1 + Math.exp(-a - (b * 2.5) / Math.sqrt(6))),
  );
  expect(Math.abs(meanOf(errors))).toBeLessThan(4 * mcseMean(errors));
  expect(String(predicted)).toContain('the probability of "yes"');
});

test("a hurdle's density stays finite where a positive count's chance underflows", () => {
  const far = dist.hurdle(0.5, dist.poissonLog(-800)).logProb(tf.tensor([1, 2]));
  for (const value of far.arraySync()) expect(value).toBeLessThanOrEqual(Math.log(0.5));
});

describe("missing values", () => {
  const model = defineModel((m, { x, y }) => m.observe(dist.normal(tf.mul(m.param("b"), x), 1), y));
  const data = { x: [1, null, 3, 4], y: [1, 2, Number.NaN, 5], unused: [null, 1, 1, null] };

  test("are dropped only if asked, and only in the columns that the model reads", async () => {
    await expect(sample({ model, data })).rejects.toThrow('missing: "drop"');
    await expect(sample({ model: formula("y ~ x"), data, missing: "error" })).rejects.toThrow(
      "row 2",
    );
    const dropped = await sample({ model, data, missing: "drop", ...quick });
    const whole = await sample({ model, data: { x: [1, 4], y: [1, 5] }, ...quick });
    expect(dropped.draws("b")).toEqual(whole.draws("b"));
    expect(dropped.summary.warnings).toContainEqual({
      code: "rows-dropped",
      message: '2 of 4 rows were dropped for a missing value in "x", "y".',
    });
    expect(dropped.predict().rows).toEqual([0, 3]);
    // A row with no outcome can still be predicted.
    expect(dropped.predict({ data, missing: "drop" }).rows).toEqual([0, 2, 3]);
  });
});

describe("a folder with no copy of its data", () => {
  const fixture = (name) => `test/fixtures/${name}`;

  test("predicts from its model alone, with a warning", async () => {
    const fit = await openRun(fixture("run-v1-line"), {
      model: await loadModel(fixture("line/line.ts")),
    });
    const predicted = fit.predict({ data: { x: [10] } });
    expect(meanOf(predicted.draws("y[0]"))).toBeCloseTo(20.9, 0);
    expect(codes(predicted)).toEqual(["unchecked-model"]);
    expect(codes(fit.predict({ data: await readData(fixture("line/line.csv")) }))).toEqual([]);
  });

  test("needs the fitted data if the model has groups", async () => {
    const [run, source] = [fixture("run-v1-groups"), fixture("line/line.ts")];
    const fit = await openRun(run, { model: await loadModel(source) });
    expect(() => fit.predict({ data: { x: [4], g: ["q"] } })).toThrow("--fitted-data");
    const { stdout, stderr } = carom(
      ...["predict", run, "--model", source, "--fitted-data", fixture("line/groups.csv")],
      ...["--data", file("q.csv", "x,g\n4,q\n"), "--json"],
    );
    expect(JSON.parse(stdout).variables.at(-1).mean, stderr).toBeCloseTo(19, 1);
  });

  test("or if it centres its rows, and refuses a model with other parameters", async () => {
    const model = defineModel((m, { x, y }) =>
      m.observe(
        dist.normal(tf.add(m.param("a"), tf.mul(m.param("b"), tf.sub(x, tf.mean(x)))), 1),
        y,
      ),
    );
    await sample({ model, data: { x: [1, 2, 3], y: [1, 2, 3] }, ...quick, out: file("centred") });
    rmSync(file("centred/observations.bin"));
    const data = { x: [10] };
    const fit = await openRun(file("centred"), { model });
    expect(() => fit.predict({ data })).toThrow("from all its rows");
    const smaller = defineModel((m, { y }) => m.observe(dist.normal(m.param("a"), 1), y));
    const other = await openRun(file("centred"), { model: smaller });
    expect(() => other.predict({ data })).toThrow('no parameter "b"');
  });
});

test("a group's effect can't be drawn where a constraint ties it to the others", async () => {
  const model = defineModel((m, { g, y }) => {
    const { index, labels } = groups(g);
    const a = m.param("a", { labels: [labels], prior: dist.normal(0, 1), constraint: "sumToZero" });
    m.observe(dist.normal(tf.gather(a, index), 1), y);
  });
  const fit = await sample({ model, data: { g: ["p", "q", "r"], y: [0, 1, 2] }, ...quick });
  expect(() => fit.predict({ data: { g: ["s"] }, newGroups: "sample" })).toThrow("ties its groups");
});

test("the command's prior table leads with the parameters, and leaves out group effects", () => {
  const table = "test/fixtures/line/groups.csv";
  const flags = ["--data", table, "--prior", "b=normal(50,0.1)", "--seed", "1"];
  const { stdout } = carom("prior", "y ~ x + (x | g)", ...flags);
  expect(stdout).toMatch(/^b\["x"\] +- +(49\.99|50\.00)\d .*^sigma .*^y\[5\] +6 .*^Priors:/ms);
  expect(stdout).not.toMatch(/^[rL]_g/m);
});

test("the manual's script runs as it says, and the page quotes its model", () => {
  for (const name of ["workflow", "predictions"])
    cpSync(`docs/examples/${name}`, file(name), { recursive: true });
  const script = resolve("docs/examples/predictions/script.mjs");
  const { stdout, stderr } = spawnSync(process.execPath, [script], {
    cwd: file(""),
    encoding: "utf8",
  });
  expect(stdout, stderr).toMatch(
    /^tau .*^levels 0.0 0.0\npooled -\d.*^expected\[1\] .*^height\[1\] +2 /ms,
  );
  const [, quoted] = /```ts\n(.*)\n/.exec(readFileSync("docs/predictions.md", "utf8"));
  expect(readFileSync(file("predictions/growth.ts"), "utf8")).toContain(quoted);
});
