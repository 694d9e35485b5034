// Runs CmdStan with the baselines' own script.

import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { median } from "./timing.ts";

const SCRIPT = "../shared/baselines/stan/run.mjs";
/** These are slow to fit, and the baselines give their better way, so the other is not tried. */
const KNOWN_BEST: Record<string, string[]> = {
  diamonds: ["--metric", "dense_e"],
  election: ["--centred", "0"],
  volatility: ["--centred", "0"],
  bym2: ["--centred", "0"],
  kalman: ["--metric", "dense_e"],
  drive: ["--metric", "diag_e"],
  lynx: ["--metric", "diag_e"],
};
/** A fit that takes more seconds than this is made on one seed only. */
const LONG_FIT = 60;

interface Fit {
  metric: string;
  centred?: 0 | 1;
  minEss: number;
  essPerSecond: number;
  gradientsPerEss: number;
}

export interface StanResult {
  /** The better metric, or the better form of a multilevel model. */
  way: string;
  essPerSecond: number;
  gradientsPerEss: number;
}

export function hasStan(): boolean {
  const found = existsSync(SCRIPT) && process.env.CMDSTAN !== undefined;
  if (!found) console.log(`Stan is skipped: it needs ${SCRIPT}, and CmdStan's folder in CMDSTAN.`);
  return found;
}

/** A fit for each way that the flags leave open. */
function run(name: string, seed: number, flags: string[]): Fit[] {
  const command = [SCRIPT, ...flags, "--seed", `${seed}`, name];
  const { stdout, stderr, status } = spawnSync(process.execPath, command, { encoding: "utf8" });
  if (status !== 0) throw new Error(stderr);
  return stdout
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
}

/** The first seed picks the way. */
export function runStan(name: string, [first, ...later]: number[]): StanResult {
  const [best] = run(name, first, KNOWN_BEST[name] ?? []).sort(
    (a, b) => b.essPerSecond - a.essPerSecond,
  );
  const { metric, centred } = best;
  const flags = centred === undefined ? ["--metric", metric] : ["--centred", `${centred}`];
  const seeds = best.minEss / best.essPerSecond > LONG_FIT ? [] : later;
  const fits = [best, ...seeds.flatMap((seed) => run(name, seed, flags))];
  return {
    way: centred === undefined ? metric : ["non-centred", "centred"][centred],
    essPerSecond: median(fits.map((fit) => fit.essPerSecond)),
    gradientsPerEss: median(fits.map((fit) => fit.gradientsPerEss)),
  };
}
