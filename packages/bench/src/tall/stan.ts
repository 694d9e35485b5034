// The same logistic regression in CmdStan, whose folder must be in CMDSTAN. TALL_ROWS sets the size.

import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import type { Summary } from "carom";
import { inScratchFolder, runSample } from "../process.ts";
import { rounded } from "../timing.ts";
import { FORMULA, PREDICTORS, writeLogistic } from "./table.ts";

/** CmdStan's time goes with the rows. This is meant to keep its four chains, one after another, within ten minutes. */
const USUAL_ROWS = 300_000;

const TUNED = ["STANCFLAGS=--O1", "STAN_NO_RANGE_CHECKS=true", "CXXFLAGS_OPTIM=-march=native"];

const PROGRAM = `data { int n; int p; matrix[n, p] x; array[n] int y; }
parameters { real a; vector[p] b; }
model {
  a ~ normal(0, 2.5);
  b ~ normal(0, 2.5);
  y ~ bernoulli_logit_glm(x, a, b);
}`;

function run(program: string, args: string[]): string {
  const { status, stdout, stderr, error } = spawnSync(program, args, { encoding: "utf8" });
  if (status !== 0) throw error ?? new Error(stderr);
  return stdout;
}

export function tallStanBenchmark(): void {
  const { CMDSTAN, TALL_ROWS = USUAL_ROWS } = process.env;
  const rows = Number(TALL_ROWS);
  if (!CMDSTAN) {
    console.log("Stan is skipped: it needs CmdStan's folder in CMDSTAN.");
    return;
  }
  inScratchFolder((path) => {
    const { design, outcome } = writeLogistic(path("data.csv"), rows);
    const width = PREDICTORS + 1;
    const x = Array.from(outcome, (_, i) => [...design.subarray(i * width + 1, (i + 1) * width)]);
    writeFileSync(
      path("data.json"),
      JSON.stringify({ n: rows, p: PREDICTORS, x, y: [...outcome] }),
    );
    writeFileSync(path("logistic.stan"), PROGRAM);
    run("make", ["-C", CMDSTAN, ...TUNED, path("logistic")]);
    const chains = [1, 2, 3, 4].map((id) => {
      const file = path(`chain-${id}.csv`);
      const data = ["data", `file=${path("data.json")}`, "output", `file=${file}`];
      run(path("logistic"), ["sample", `id=${id}`, "random", "seed=1", ...data]);
      return file;
    });
    const stan: Summary = JSON.parse(
      run(process.execPath, ["dist/cli.js", "summary", ...chains, "--json"]),
    );
    const ours = runSample(...FORMULA, "--data", path("data.csv"), "--seed", "1").summary;
    console.log(
      `| ${rows.toLocaleString("en")} rows | Warm-up and sampling, s | Least ESS | ESS per second | Over CmdStan |`,
    );
    console.log("| --- | --- | --- | --- | --- |");
    for (const [name, { cost }] of Object.entries({ CmdStan: stan, Carom: ours })) {
      const { warmupSeconds, samplingSeconds, minEss, essPerSecond } = cost;
      const cells = [
        warmupSeconds + samplingSeconds,
        minEss,
        essPerSecond,
        essPerSecond / stan.cost.essPerSecond,
      ];
      console.log(`| ${name} | ${cells.map(rounded).join(" | ")} |`);
    }
  });
}
