// Cross-validation of fits, against exact answers.

import {
  defineModel,
  dist,
  formula,
  loadModel,
  looCompare,
  openRun,
  readData,
  sample,
} from "carom";
import { loo } from "carom/diagnostics";
import { beforeAll, expect, test } from "vitest";
import { Random } from "../packages/core/src/index.ts";
import { carom, scratch } from "./support/command.ts";

const file = scratch();
const random = new Random(1, "loo");
const x = Array.from({ length: 30 }, () => random.normal());
const y = x.map((each) => 1 + 2 * each + random.normal());
const quick = { seed: 1, chains: 2, draws: 500, threads: 1 };
const fitOf = (text, data, more) => sample({ model: formula(text), data, ...quick, ...more });
const sum = (values) => values.reduce((a, b) => a + b);

let [line, flat] = [];
beforeAll(async () => {
  line = await fitOf("y ~ x", { x, y }, { out: file("line") });
  flat = await fitOf("y ~ 1", { x, y }, { out: file("flat") });
});

test("a normal mean's is the exact leave-one-out density", async () => {
  const model = defineModel((m) => m.observe(dist.normal(m.param("mu"), 2), y.slice(0, 12)));
  const found = await (await sample({ model, seed: 1, draws: 4000, threads: 1 })).loo();
  // Given the other 11 values, a value is N(their mean, 4 + 4 / 11).
  const variance = 4 + 4 / 11;
  const exact = y.slice(0, 12).map((value, _, all) => {
    const error = value - (sum(all) - value) / 11;
    return -0.5 * (Math.log(2 * Math.PI * variance) + error ** 2 / variance);
  });
  // The Monte Carlo error of a row is at most 0.007, and leaving nothing out would add about 1 in all.
  for (const [k, elpd] of exact.entries())
    expect(Math.abs(found.pointwise[k] - elpd)).toBeLessThan(0.03);
  expect(Math.abs(found.elpd - sum(exact))).toBeLessThan(0.1);
  expect(found.warnings).toEqual([]);
});

test("it is that of the whole log likelihood, from a fit or from its folder", async () => {
  const terms = line.logLikelihood();
  const whole = loo(terms.names.map((name) => terms.draws(name).flatMap((chain) => [...chain])));
  const found = await line.loo();
  expect(found.pointwise).toEqual(whole.pointwise.map((elpd) => expect.closeTo(elpd, 9)));
  expect(await (await openRun(file("line"))).loo()).toEqual(found);
});

test("a Pareto k warning counts the rows that were dropped", async () => {
  const data = { x: [null, ...x, 12], y: [0, ...y, -20] };
  const { warnings, paretoK } = await (await fitOf("y ~ x", data)).loo();
  expect(paretoK[30]).toBeGreaterThan(0.7);
  expect(warnings[0].message).toContain("of 31 observations: row 32 (");
});

test("fits are ranked, with the standard error of the paired differences", async () => {
  const [best, other] = await looCompare({ flat, line });
  const gaps = other.pointwise.map((elpd, k) => elpd - best.pointwise[k]);
  const squares = sum(gaps.map((gap) => (gap - sum(gaps) / 30) ** 2));
  expect(best).toMatchObject({ name: "line", elpdDiff: 0, seDiff: 0 });
  expect(other.elpdDiff).toBeCloseTo(sum(gaps), 9);
  expect(other.seDiff).toBeCloseTo(Math.sqrt((30 * squares) / 29), 9);

  const paths = [file("flat"), file("line")];
  expect(JSON.parse(carom("loo", ...paths, "--json").stdout)).toMatchObject([
    await flat.loo(),
    await line.loo(),
  ]);
  expect(carom("loo", ...paths).stdout).toMatch(
    new RegExp(
      `line +0.0 +0.0 .*\\n.*flat +${other.elpdDiff.toFixed(1)} +${other.seDiff.toFixed(1)} `,
    ),
  );
});

test.each([
  ["fewer rows", "y ~ x", { x: x.with(3, null), y }, "one has 30 observations, and the other 29"],
  ["another order", "y ~ x", { x: x.toReversed(), y: y.toReversed() }, "observation 1 is"],
  ["another scale", "I(2 * y) ~ x", { x, y }, "on the same scale"],
])("a fit to %s is refused", async (_, text, data, message) => {
  const other = await fitOf(text, data, { draws: 20 });
  await expect(looCompare([line, other])).rejects.toThrow(message);
});

test("so are fits that dropped different rows with the same outcome", async () => {
  const data = { u: x.with(0, null), v: x.with(1, null), y: y.with(1, y[0]) };
  const fits = [
    await fitOf("y ~ u", data, { draws: 20 }),
    await fitOf("y ~ v", data, { draws: 20 }),
  ];
  await expect(looCompare(fits)).rejects.toThrow("they dropped different rows");
});

test("a run of format version 1 needs its model and its data", async () => {
  const [run, source, table] = ["run-v1-line", "line/line.ts", "line/line.csv"].map(
    (name) => `test/fixtures/${name}`,
  );
  await expect((await openRun(run)).loo()).rejects.toThrow("--model and --fitted-data");
  const fit = await openRun(run, { model: await loadModel(source), data: await readData(table) });
  const { stdout } = carom("loo", run, "--model", source, "--fitted-data", table, "--json");
  expect(JSON.parse(stdout)).toMatchObject([{ ...(await fit.loo()), pointwise: { length: 6 } }]);
});
