// Stored chains: those of earlier releases, Stan's, and damaged ones.

import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { defineModel, dist, sample } from "carom";
import { essBulk } from "carom/diagnostics";
import { describe, expect, test } from "vitest";
import { Random } from "../packages/core/src/index.ts";
import { mismatches } from "./support/checks.ts";
import { carom, rowsIn, scratch } from "./support/command.ts";
import { exact } from "./support/groups.ts";

const file = scratch();
const FIXTURE = "test/fixtures/run-v1";
const summaryOf = (...paths) => {
  const { status, stdout, stderr } = carom("summary", ...paths, "--json");
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
};

// The fixture is never made again: every release must open it as it is.
describe("a run of format version 1", () => {
  const stored = JSON.parse(readFileSync(join(FIXTURE, "run.json"), "utf8"));

  test("is summarised, as a folder or as bare files", () => {
    for (const paths of [[FIXTURE], [1, 2].map((id) => join(FIXTURE, `chain-${id}.csv`))]) {
      const { variables } = summaryOf(...paths);
      expect(variables.map(({ name, mean }) => [name, mean])).toEqual(
        stored.summary.variables.map(({ name, mean }) => [name, expect.closeTo(mean, 12)]),
      );
    }
  });

  test("is drawn, and resumed to the right posterior", () => {
    expect(carom("report", FIXTURE, "--out", file("report.html")).status).toBe(0);
    cpSync(FIXTURE, file("resumed"), { recursive: true });
    const { variables, warnings } = JSON.parse(
      carom("resume", file("resumed"), "--draws", "2000", "--json").stdout,
    );
    expect(warnings).toEqual([]);
    // Its model is M[i][j] ~ N(2i + j, 1), and sigma ~ exponential(1).
    for (const [k, mean] of [0, 1, 2, 3, 1].entries())
      expect(Math.abs(variables[k].mean - mean)).toBeLessThan(4 * variables[k].mcseMean);
    expect(rowsIn(file("resumed"))["chain-2.csv"].slice(0, 41)).toEqual(
      rowsIn(FIXTURE)["chain-2.csv"],
    );
  });

  test("of a newer version is refused", () => {
    cpSync(FIXTURE, file("newer"), { recursive: true });
    file("newer/run.json", JSON.stringify({ formatVersion: 3 }));
    for (const command of ["summary", "resume", "report"])
      expect(carom(command, file("newer"))).toMatchObject({
        status: 1,
        stderr: expect.stringContaining("version 3, which needs a newer Carom"),
      });
  });
});

describe("a hierarchy from version 1, which had no map,", () => {
  test.each(["run-v1-hmc", "run-v1-in-warmup"])("%s is resumed to the right posterior", (name) => {
    const fixture = join("test/fixtures", name);
    cpSync(fixture, file(name), { recursive: true });
    const { status, stdout, stderr } = carom("resume", file(name), "--draws", "1500", "--json");
    expect(status, stderr).toBe(0);
    const summary = JSON.parse(stdout);
    expect([...mismatches(summary, exact), ...summary.warnings]).toEqual([]);
    for (const [chain, rows] of Object.entries(rowsIn(fixture)))
      expect(rowsIn(file(name))[chain].slice(0, rows.length)).toEqual(rows);
    const text = readFileSync(join(file(name), "chain-1.csv"), "utf8");
    expect(text).toContain(`carom_format_version = ${name === "run-v1-hmc" ? 1 : 2}`);
    expect(text.includes("metric = unit_e")).toBe(name !== "run-v1-hmc");
  });

  const saved = JSON.parse(readFileSync("test/fixtures/preconditioners-v1.json", "utf8"));
  test.each(Object.entries(saved))(
    "keeps to a saved %s preconditioner",
    async (_, precondition) => {
      const model = defineModel((m) => {
        const mu = m.param("mu", { prior: dist.normal(0, 1) });
        const tau = m.param("tau", { prior: dist.logNormal(0, 0.3) });
        m.param("theta", { shape: [3], prior: dist.normal(mu, tau) });
      });
      const { summary, preconditioner } = await sample({
        model,
        precondition,
        seed: 1,
        threads: 1,
      });
      expect(mismatches(summary, exact)).toEqual([]);
      expect([summary.reparameterised, preconditioner]).toEqual([undefined, precondition]);
    },
  );
});

describe("CmdStan's files", () => {
  const draws = [1, 2].map((id) => new Random(id, "draws").fillNormal(new Float64Array(300)));
  const row = (x, divergent = 0) => `-1,0.9,7,${divergent},${x},${x + 10},${x + 1},${x + 11},nan`;
  const text = (id, saved = "0") =>
    [
      "# stan_version_major = 2",
      "# model = bernoulli_model",
      "# method = sample (Default)",
      "#   sample",
      "#     num_samples = 599",
      "#     num_warmup = 5",
      `#     save_warmup = ${saved} (Default)`,
      "#     thin = 2",
      "#     algorithm = hmc (Default)",
      "#         engine = nuts (Default)",
      `# id = ${id}`,
      "#   seed = 7",
      "lp__,accept_stat__,n_leapfrog__,divergent__,M.1.1,M.2.1,M.1.2,M.2.2,z",
      ...(/1|true/.test(saved) ? [row(1e6, 1), row(1e6), row(1e6)] : []),
      "# Adaptation terminated",
      "# Step size = 0.8",
      ...Array.from(draws[id - 1], (x, n) => row(x, +(id === 2 && n === 5))),
      "# ",
      "#  Elapsed Time: 0.5 seconds (Warm-up)",
      "#                1.5 seconds (Sampling)\n",
    ].join("\n");
  const first = file("first.csv", text(1));

  test.each(["0", "1", "false", "true"])("with save_warmup = %s", (saved) => {
    const { variables, cost, warnings, ...rest } = summaryOf(
      first,
      file("second.csv", text(2, saved).replaceAll("\n", saved === "1" ? "\r\n" : "\n")),
    );
    expect(rest).toMatchObject({ sampler: "nuts", seed: 7, chains: 2, draws: 300 });
    expect(variables.map(({ name }) => name)).toEqual([
      "M[0][0]",
      "M[0][1]",
      "M[1][0]",
      "M[1][1]",
      "z",
    ]);
    expect(variables[0].essBulk).toBe(essBulk(draws));
    expect(variables[2].mean - variables[0].mean).toBeCloseTo(10, 10);
    expect(cost).toMatchObject({ gradients: 4200, warmupSeconds: 1, samplingSeconds: 3 });
    expect(warnings.find(({ code }) => code === "divergences").message).toContain("1 of 600 draws");
  });

  const lines = text(2).split("\n");
  test.each([
    ["empty", "", /line 1: the file is empty/],
    ["cut in its comments", lines.slice(0, 5).join("\n"), /line 5: .*before its header/],
    ["cut in a row", lines.slice(0, 100).join("\n").slice(0, -1), /line 100: .*middle of this row/],
    [
      "cut between rows",
      `${lines.slice(0, 100).join("\n")}\n`,
      /line 100: .*after 85 of its 300 draws/,
    ],
    ["a short row", lines.with(49, "1,2").join("\n"), /line 50: the row has 2 values/],
    ["text in a row", lines.with(49, row("x")).join("\n"), /line 50: "x", in column 5/],
    ["an empty cell", lines.with(49, row("")).join("\n"), /line 50: "", in column 5/],
    [
      "other columns",
      text(2).replace(",z", ",y"),
      /line 13: the header has "y" where .*first.csv has "z"/,
    ],
    ["another model", text(2).replace("bernoulli", "other"), /line 2: .*different model/],
    [
      "unpromised warm-up",
      text(2, "1").replace("save_warmup = 1", "save_warmup = 0"),
      /line 17: warm-up ends after 3 rows/,
    ],
    [
      "fewer draws",
      lines.toSpliced(20, 1).join("\n").replace("599", "598"),
      /line \d+: the file ends after 299 draws/,
    ],
    [
      "an optimiser's",
      text(2).replace("method = sample", "method = optimize"),
      /line 3: .*holds no chain/,
    ],
    ["a table of data", "x,y\n1,2\n", /line 1: .*no lp__/],
    ["a copy", text(1), /line 11: this chain is repeated/],
  ])("%s: the file and the line are named", (_, content, message) => {
    const { status, stderr } = carom("summary", first, file("bad.csv", content));
    expect([status, stderr]).toEqual([1, expect.stringMatching(/^error: .*bad\.csv, line/)]);
    expect(stderr).toMatch(message);
  });
});
