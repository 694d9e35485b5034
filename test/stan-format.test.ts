// Carom's chain files under the rules of Stan's readers, and CmdStan's files under Carom's.
// The real readers run too where they are installed: set CMDSTAN, and put python and Rscript on the path.

import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { defineModel, dist, sample, tf } from "carom";
import { beforeAll, describe, expect, test } from "vitest";
import { carom, scratch } from "./support/command.ts";

const file = scratch();
const SAMPLERS = ["hmc", "nuts", "zigzag", "bps", "forward", "boomerang", "rwm", "mala"];
const DRAWS = 400;
const model = defineModel((m) => {
  const means = tf.reshape(tf.range(0, 6), [2, 3]);
  m.param("M", { shape: [2, 3], prior: dist.normal(means, 1) });
});
const filesOf = (name) => [1, 2].map((id) => join(file(name), `chain-${id}.csv`));
const run = (program, ...args) => spawnSync(program, args, { encoding: "utf8", timeout: 120_000 });

function parsed(path) {
  const lines = readFileSync(path, "utf8").trimEnd().split("\n");
  const at = lines.findIndex((line) => line[0] !== "#");
  const pairs = lines.slice(0, at).flatMap((line) => {
    const match = /^#\s*(\w+) = (\S+)/.exec(line);
    return match ? [match.slice(1)] : [];
  });
  const names = lines[at].split(",");
  const rows = lines.slice(at + 1).filter((line) => line[0] !== "#");
  const cells = rows.map((row) => row.split(",").map(Number));
  const column = (name) => cells.map((row) => row[names.indexOf(name)]);
  return { config: Object.fromEntries(pairs), after: lines.slice(at + 1), names, cells, column };
}

const total = (values) => values.reduce((a, b) => a + b, 0);

function summaryOf(...paths) {
  const { status, stdout, stderr } = carom("summary", ...paths, "--json");
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

/** The rows of what `stansummary --csv_filename` writes, by Carom's names. */
function stansummaryIn(path) {
  const rows = [...readFileSync(path, "utf8").matchAll(/^"(.*[^_])",(.*)$/gm)];
  return rows.map(([, name, rest]) => {
    const [mean, mcseMean, sd, , q5, median, q95, essBulk, essTail, , rhat] = rest
      .split(",")
      .map(Number);
    const ours = name.replace(/\[(.*)\]/, (_, all) =>
      all.replace(/(\d+),?/g, (_, index) => `[${index - 1}]`),
    );
    return { name: ours, mean, mcseMean, sd, q5, median, q95, essBulk, essTail, rhat };
  });
}

function expectAgreement(variables, theirs, tolerances) {
  expect(theirs.length).toBeGreaterThan(5);
  const exact = { mean: 1e-6, sd: 1e-6, q5: 1e-6, median: 1e-6, q95: 1e-6, rhat: 1e-6 };
  for (const row of theirs) {
    const ours = variables.find(({ name }) => name === row.name);
    for (const [key, tolerance] of Object.entries({ ...exact, ...tolerances }))
      expect(Math.abs(ours[key] - row[key]), `${key} of ${row.name}`).toBeLessThanOrEqual(
        tolerance * Math.abs(row[key]),
      );
  }
}

describe("a run of each sampler", () => {
  const summaries = {};
  beforeAll(async () => {
    for (const sampler of SAMPLERS) {
      const settings = { model, sampler, seed: 1, chains: 2, draws: DRAWS, threads: 1 };
      const plugins = ["docs/examples/mala.ts"];
      summaries[sampler] = (await sample({ ...settings, plugins, out: file(sampler) })).summary;
    }
  });
  /** Of M.2.1, which is neither first nor last in either order. */
  const means = () => SAMPLERS.map((name) => expect.closeTo(summaries[name].variables[3].mean, 5));

  test.each(SAMPLERS)("%s keeps the rules of cmdstanpy 1.3 and rstan 2.21", (sampler) => {
    const { config, after, names, cells } = parsed(filesOf(sampler)[0]);
    expect(config).toMatchObject({
      method: "sample",
      num_samples: `${DRAWS}`,
      save_warmup: "0",
      thin: "1",
      metric: "unit_e",
      id: "1",
      seed: "1",
    });
    // cmdstanpy: adaptation needs some warm-up, and a file with Stan's columns needs a depth.
    expect(Number(config.num_warmup)).toBeGreaterThan(0);
    const isHamiltonian = ["hmc", "nuts"].includes(sampler);
    expect(names.filter((name) => name.endsWith("__")).join()).toBe(
      isHamiltonian
        ? "lp__,accept_stat__,stepsize__,treedepth__,n_leapfrog__,divergent__,energy__"
        : "lp__",
    );
    // rstan: it names an HMC sampler from its engine and its metric.
    expect(config.algorithm === "hmc").toBe(isHamiltonian);
    if (isHamiltonian)
      expect([config.engine, config.max_depth]).toEqual([
        sampler === "nuts" ? "nuts" : "static",
        "10",
      ]);
    // Both: the adaptation's three lines, then the draws with no comment among them, then the times.
    const shape = after.map((line) => (line[0] === "#" ? line : "row")).join("\n");
    expect(shape).toMatch(
      new RegExp(
        `^# Adaptation terminated\n# Step size = \\d[\\d.e-]*\n#.*\n(row\n){${DRAWS}}# \n` +
          "#  Elapsed Time: [\\d.]+ seconds \\(Warm-up\\)\n# +[\\d.]+ seconds \\(Sampling\\)\n" +
          "# +[\\d.]+ seconds \\(Total\\)\n#$",
      ),
    );
    expect(names.slice(-6).join()).toBe("M.1.1,M.2.1,M.1.2,M.2.2,M.1.3,M.2.3");
    expect(cells.every((row) => row.length === names.length && !row.some(Number.isNaN))).toBe(true);
  });

  test.each(["hmc", "nuts"])("%s records its transitions truly", (sampler) => {
    const chains = filesOf(sampler).map(parsed);
    const all = (name) => chains.flatMap(({ column }) => column(name));
    expect(total(all("n_leapfrog__"))).toBe(summaries[sampler].cost.gradients);
    expect(all("accept_stat__").every((value) => value >= 0 && value <= 1)).toBe(true);
    // The kinetic energy is half a chi-squared variable, with mean and variance d/2. The rest is a constant.
    const lp = all("lp__");
    const kinetic = all("energy__").map((energy, n) => energy + lp[n]);
    const mean = total(kinetic) / kinetic.length;
    const variance = total(kinetic.map((value) => (value - mean) ** 2)) / kinetic.length;
    expect(Math.abs(variance - 3)).toBeLessThan((4 * 6) / Math.sqrt(kinetic.length));
  });

  const { CMDSTAN } = process.env;
  test.skipIf(!CMDSTAN).each(SAMPLERS)("%s is read by stansummary and diagnose", (sampler) => {
    const [table, files] = [file(`${sampler}.txt`), filesOf(sampler)];
    expect(run(join(CMDSTAN, "bin/stansummary"), "-s", "9", "-c", table, ...files).status).toBe(0);
    const loose = { essBulk: 0.02, essTail: 0.02, mcseMean: 0.15 };
    expectAgreement(summaries[sampler].variables, stansummaryIn(table), loose);
    expect(run(join(CMDSTAN, "bin/diagnose"), ...files).stdout).toContain("Processing complete");
  });

  const printedBy = ({ status, stdout, stderr }) => {
    expect(status, stderr).toBe(0);
    return stdout.trim().split(/\s+/).map(Number);
  };

  const hasPython = run("python", "-c", "import cmdstanpy, arviz").status === 0;
  test.skipIf(!hasPython)("is read by cmdstanpy and ArviZ", () => {
    const script = `import sys, arviz, cmdstanpy
for folder in sys.argv[1:]:
    print(arviz.from_cmdstanpy(cmdstanpy.from_csv(folder)).posterior["M"].values[:, :, 1, 0].mean())`;
    const folders = SAMPLERS.map((name) => file(name));
    expect(printedBy(run("python", "-c", script, ...folders))).toEqual(means());
  });

  const hasRstan =
    run("Rscript", "-e", 'stopifnot(nzchar(system.file(package = "rstan")))').status === 0;
  test.skipIf(!hasRstan)("is read by rstan", () => {
    const script = `for (folder in commandArgs(TRUE))
      cat(mean(rstan::extract(rstan::read_stan_csv(dir(folder, "csv$", full.names = TRUE)))$M[, 2, 1]), "")`;
    const folders = SAMPLERS.map((name) => file(name));
    expect(printedBy(run("Rscript", "-e", script, ...folders))).toEqual(means());
  });
});

test("divergences on Neal's funnel are in the files, and their summary warns of them", async () => {
  const funnel = defineModel((m) => {
    const v = m.param("v", { prior: dist.normal(0, 3) });
    m.param("x", { shape: [4], prior: dist.normal(0, tf.exp(tf.div(v, 2))) });
  });
  const { summary } = await sample({
    model: funnel,
    sampler: "nuts",
    options: { targetAcceptance: 0.6 },
    reparameterise: "none",
    seed: 1,
    chains: 2,
    draws: 200,
    threads: 1,
    out: file("funnel"),
  });
  const flagged = total(filesOf("funnel").flatMap((path) => parsed(path).column("divergent__")));
  expect(flagged).toBeGreaterThan(0);
  expect(flagged).toBeLessThanOrEqual(summary.statistics.divergences);
  expect(summaryOf(...filesOf("funnel")).warnings).toContainEqual({
    code: "divergences",
    message: expect.stringContaining(`${flagged} of 400 draws`),
  });
});

// CmdStan wrote these from funnel.stan, with saved warm-up, thin=8 and max_depth=4. stansummary.txt is of
// the columns before the complex number and the tuple, since stansummary does not finish with those.
test("CmdStan 2.39's files are summarised as stansummary and diagnose do it", () => {
  const fixture = "test/fixtures/cmdstan-2.39";
  const { variables, warnings, ...rest } = summaryOf(fixture);
  expect(rest).toMatchObject({ sampler: "nuts", seed: 5, chains: 2, draws: 200 });
  expectAgreement(variables, stansummaryIn(join(fixture, "stansummary.txt")), { essBulk: 0.01 });
  expect(variables.slice(8).map(({ name }) => name)).toEqual([
    "z.real",
    "z.imag",
    "t:1",
    "t:2[0]",
    "t:2[1]",
  ]);
  expect(Object.fromEntries(warnings.map(({ code, message }) => [code, message]))).toMatchObject({
    divergences: expect.stringContaining("28 of 400"),
    "max-treedepth": expect.stringContaining("61 of 400"),
  });
});
