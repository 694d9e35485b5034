// Runs Stan through R, with the baselines' own script.

import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { inScratchFolder } from "./process.ts";
import { median } from "./timing.ts";

const SCRIPT = "../shared/baselines/stan/run.R";
/** Stan keeps 4,000 draws, and its least ESS is never much above that. */
const MOST_ESS = 4500;

interface Fit {
  minEss: number;
  essPerSecond: number;
  wallSeconds: number;
}

export interface StanResult {
  metric: string;
  essPerSecond: number;
  /** Of warm-up and sampling. */
  seconds: number;
}

export function hasStan(): boolean {
  const found = existsSync(SCRIPT) && spawnSync("Rscript", ["-e", "library(rstan)"]).status === 0;
  if (!found) console.log(`Stan is skipped: it needs R with rstan, and ${SCRIPT}.`);
  return found;
}

function run(
  name: string,
  metric: string,
  seed: number,
  seconds = 0,
  env = process.env,
): Fit | undefined {
  const began = performance.now();
  const flags = [SCRIPT, "--metric", metric, "--seed", `${seed}`, name];
  const { stdout, stderr, status, signal } = spawnSync("Rscript", flags, {
    encoding: "utf8",
    timeout: Math.ceil(1000 * seconds),
    env,
  });
  if (signal) return undefined;
  if (status !== 0) throw new Error(stderr);
  const wallSeconds = (performance.now() - began) / 1000;
  return { ...JSON.parse(stdout.slice(stdout.lastIndexOf("{"))), wallSeconds };
}

/** The first seed picks the metric. The diagonal one is stopped once it can no longer be the better. */
export function runStan(name: string, seeds: number[]): StanResult {
  const dense = run(name, "dense_e", seeds[0]) as Fit;
  const overhead = dense.wallSeconds - dense.minEss / dense.essPerSecond;
  const diagonal = run(name, "diag_e", seeds[0], 2 * overhead + MOST_ESS / dense.essPerSecond);
  const first = diagonal && diagonal.essPerSecond > dense.essPerSecond ? diagonal : dense;
  const metric = first === dense ? "dense_e" : "diag_e";
  const fits = [first, ...seeds.slice(1).map((seed) => run(name, metric, seed) as Fit)];
  return {
    metric,
    essPerSecond: median(fits.map((fit) => fit.essPerSecond)),
    seconds: median(fits.map((fit) => fit.minEss / fit.essPerSecond)),
  };
}

/** How much longer the smallest program takes with an empty cache than with a full one. */
export function stanCompileSeconds(): number {
  let seconds = 0;
  inScratchFolder((path) => {
    const env = { ...process.env, R_USER_CACHE_DIR: path("cache") };
    const [cold, warm] = [0, 1].map(() => run("eight_schools", "diag_e", 1, 0, env) as Fit);
    seconds = cold.wallSeconds - warm.wallSeconds;
  });
  return seconds;
}
