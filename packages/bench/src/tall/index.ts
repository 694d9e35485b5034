// Exact subsampling: its speed and memory on a million rows, and its answers on skewed posteriors.

import { spawnSync } from "node:child_process";
import { statSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import type * as carom from "carom";
import { inScratchFolder, type Measured, runSample } from "../process.ts";
import { median, rounded } from "../timing.ts";
import { SKEWED, skewed, worstScore } from "./skewed.ts";
import { FORMULA, PREDICTORS, type Simulated, writeLogistic } from "./table.ts";

const ROWS = 1_000_000;
/** Without subsampling, each chain keeps this many draws, and the time and the ESS of its sampling are scaled up to 1,000. */
const FEW_DRAWS = 100;

const MODEL = `import { defineModel, dist, tf } from "carom";
export default defineModel((m, data) => {
  const design = tf.stack(Array.from({ length: ${PREDICTORS} }, (_, j) => data["x" + j]), 1);
  const a = m.param("a", { prior: dist.normal(0, 2.5) });
  const b = m.param("b", { shape: [${PREDICTORS}], prior: dist.normal(0, 2.5) });
  m.observe(dist.bernoulliLogit(tf.add(a, tf.dot(design, b))), data.y);
});`;

function secondsOf(action: () => unknown): number {
  const times = [0, 1, 2].map(() => {
    const began = performance.now();
    action();
    return (performance.now() - began) / 1000;
  });
  return median(times);
}

/** One gradient and one Hessian together, in the plain loop that anyone would write. */
function newtonPass({ design, outcome }: Simulated): Float64Array[] {
  const d = 1 + PREDICTORS;
  const [b, gradient, hessian] = [d, d, d * d].map((length) => new Float64Array(length));
  b.fill(0.1);
  for (let i = 0, at = 0; i < outcome.length; i++, at += d) {
    let eta = 0;
    for (let j = 0; j < d; j++) eta += design[at + j] * b[j];
    const p = 1 / (1 + Math.exp(-eta));
    for (let j = 0; j < d; j++) {
      gradient[j] += (outcome[i] - p) * design[at + j];
      const weight = p * (1 - p) * design[at + j];
      for (let k = 0; k <= j; k++) hessian[j * d + k] += weight * design[at + k];
    }
  }
  return [gradient, hessian];
}

/** In a process of its own, as the command is. */
function readFile(path: string): void {
  const library = JSON.stringify(pathToFileURL("dist/index.js").href);
  const code = `await (await import(${library})).readData(process.argv[1]);`;
  const { status, stderr } = spawnSync(process.execPath, ["--input-type=module", "-e", code, path]);
  if (status !== 0) throw new Error(`${stderr}`);
}

const rowsPerEss = ({ summary: { cost } }: Measured): number => cost.rows / cost.minEss;

function line(name: string, run: Measured): string {
  const { sampler, cost } = run.summary;
  const cells = [run.seconds, run.megabytes, cost.minEss, cost.essPerSecond, rowsPerEss(run)];
  return `| ${name} | ${sampler} | ${cells.map(rounded).join(" | ")} | ${cost.boundViolations} |`;
}

export function tallBenchmark(): void {
  inScratchFolder((path) => {
    const fit = (model: string[], data: string, ...flags: string[]): Measured =>
      runSample(...model, "--data", path(data), "--seed", "1", ...flags);
    writeLogistic(path("small.csv"), ROWS / 10);
    const simulated = writeLogistic(path("large.csv"), ROWS);
    writeFileSync(path("model.ts"), MODEL);
    const small = fit(FORMULA, "small.csv");
    const large = fit(FORMULA, "large.csv");
    const file = fit([path("model.ts")], "large.csv");
    const never = fit(FORMULA, "large.csv", "--subsample", "never", "--draws", `${FEW_DRAWS}`);
    console.log(
      [
        "| Run | Sampler | Whole command, s | Peak memory, MiB | Least ESS | ESS per second with warm-up | Rows for each effective draw | Violations |",
        "| --- | --- | --- | --- | --- | --- | --- | --- |",
        line("Formula, 100,000 rows", small),
        line("Formula, 1,000,000 rows", large),
        line("Model file, 1,000,000 rows", file),
        line(`Formula, 1,000,000 rows, \`--subsample never --draws ${FEW_DRAWS}\``, never),
      ].join("\n"),
    );

    const { minEss, warmupSeconds, samplingSeconds } = never.summary.cost;
    const more = 1000 / FEW_DRAWS;
    const without = (more * minEss) / (warmupSeconds + more * samplingSeconds);
    const reading = secondsOf(() => readFile(path("large.csv")));
    const passes = 10 * secondsOf(() => newtonPass(simulated));
    const table = (8 * ROWS * (PREDICTORS + 1)) / 2 ** 20;
    const both = (of: (run: Measured) => number): string =>
      `${rounded(of(large))} for the formula, ${rounded(of(file))} for the model file`;
    console.log(
      [
        "\n| Measure | Target | Found |",
        "| --- | --- | --- |",
        `| ESS per second, over that of \`never\` scaled to 1,000 draws a chain (${rounded(without)}) | At least 20 | ${both((run) => run.summary.cost.essPerSecond / without)} |`,
        `| Rows for each effective draw, at 1,000,000 rows over 100,000 | At most 1.5 | ${rounded(rowsPerEss(large) / rowsPerEss(small))} |`,
        `| The whole command, over reading the ${rounded(statSync(path("large.csv")).size / 1e6)} MB file (${rounded(reading)} s) and ten gradients and Hessians (${rounded(passes)} s) | Under 2 | ${both((run) => run.seconds / (reading + passes))} |`,
        `| Peak memory, over the table as float64 (${rounded(table)} MiB) | Under 5 | ${both((run) => run.megabytes / table)} |`,
      ].join("\n"),
    );
  });
}

export async function skewedBenchmark(): Promise<void> {
  const library: typeof carom = await import(pathToFileURL("dist/index.js").href);
  const samplers = ["boomerang", "bps", "zigzag", "forward"];
  console.log(
    "The largest error of any mean or variance against quadrature, in standard errors, at 4 × 5,000 draws.\n",
  );
  console.log(`| Likelihood | ${samplers.join(" | ")} | Violations |\n|${" --- |".repeat(6)}`);
  for (const name of SKEWED) {
    const { reference, ...source } = skewed(name, library);
    const exact = reference();
    const scores: string[] = [];
    let violations = 0;
    for (const [seed, sampler] of samplers.entries()) {
      const fit = await library.sample({ ...source, sampler, subsample: true, seed, draws: 5000 });
      scores.push(worstScore(fit, exact).toFixed(1));
      violations += fit.summary.cost.boundViolations;
    }
    console.log(`| ${name} | ${scores.join(" | ")} | ${violations} |`);
  }
}
