// Formulas, against rstanarm and lme4.

import { spawnSync } from "node:child_process";
import { type Measured, runSample, timeCommand } from "../process.ts";
import { geometricMean, median, rounded } from "../timing.ts";
import { type Case, disagreements, formulaCases, LARGE_TABLE, TABLES } from "./cases.ts";

const SEEDS = [1, 2, 3];

interface PeerFit {
  /** Of the call that fits, without loading R's packages or the data. */
  seconds: number;
  essPerSecond: number;
}

/** Undefined, with a note, where R or the package is missing. */
function runPeer(peer: "rstanarm" | "lmer", { data, formula, family }: Case): PeerFit | undefined {
  const args = ["packages/bench/src/formulas/peers.R", peer, `${TABLES}/${data}`, formula, family];
  const { status, stdout, stderr, error } = spawnSync("Rscript", args, { encoding: "utf8" });
  if (status === 0) return JSON.parse(stdout.slice(stdout.lastIndexOf("{")));
  if (!error && !stderr.includes("there is no package")) throw new Error(stderr);
  console.error(`${peer} is skipped: it needs Debian's r-cran-rstanarm.`);
  return undefined;
}

function casesWhere(isWanted: (each: Case) => boolean): Case[] {
  const cases = formulaCases().filter(isWanted);
  if (cases.length === 0) console.log(`Skipped: there are no tables in ${TABLES}.`);
  return cases;
}

function argumentsOf({ data, formula, family }: Case, seed: number): string[] {
  return [formula, "--family", family, "--data", `${TABLES}/${data}`, "--seed", `${seed}`];
}

const onOneThread = (each: Case, seed: number): Measured =>
  runSample(...argumentsOf(each, seed), "--threads", "1");

function printRow(...cells: (string | number | undefined)[]): void {
  const texts = cells.map((cell) => (typeof cell === "number" ? rounded(cell) : (cell ?? "-")));
  console.log(`| ${texts.join(" | ")} |`);
}

function printHeader(...names: string[]): void {
  printRow(...names);
  printRow(...names.map(() => "---"));
}

/** A fit that does not agree with R counts for nothing. */
export function formulasBenchmark(): void {
  const cases = casesWhere(({ data }) => data !== LARGE_TABLE);
  if (cases.length === 0) return;
  printHeader(
    "Table",
    "Agrees",
    "ESS/s",
    "rstanarm's",
    "Ratio",
    "Whole command, s",
    "rstanarm's fit, s",
    "Share",
  );
  const ratios = cases.flatMap((each) => {
    const runs = SEEDS.map((seed) => onOneThread(each, seed).summary);
    const agreeing = runs.filter((run) => disagreements(run, each).length === 0);
    const speed = median(runs.map((run) => (agreeing.includes(run) ? run.cost.essPerSecond : 0)));
    const seconds = median(SEEDS.map((seed) => timeCommand("sample", ...argumentsOf(each, seed))));
    const peer = runPeer("rstanarm", each);
    const ratio = peer && speed / peer.essPerSecond;
    printRow(
      each.data.replace(".csv", ""),
      `${agreeing.length} of ${runs.length}`,
      speed,
      peer?.essPerSecond,
      ratio,
      seconds,
      peer?.seconds,
      peer && seconds / peer.seconds,
    );
    return ratio ?? [];
  });
  if (ratios.length > 0)
    console.log(
      `\nThe ratios' geometric mean is ${rounded(geometricMean(ratios))}, and the least is ${rounded(Math.min(...ratios))}.`,
    );
}

/** The whole command, on one thread and with the default number of draws. */
export function instevalBenchmark(): void {
  for (const each of casesWhere(({ data }) => data === LARGE_TABLE)) {
    const peer = runPeer("lmer", each);
    printHeader("Fit", "Seconds", "Over lmer's", "Least ESS", "Peak MB", "Against R");
    printRow("lmer", peer?.seconds, peer && 1, undefined, undefined, undefined);
    const { seconds, megabytes, summary } = onOneThread(each, 1);
    const verdict = disagreements(summary, each).join("; ") || "agrees";
    printRow(
      "Carom",
      seconds,
      peer && seconds / peer.seconds,
      summary.cost.minEss,
      megabytes,
      verdict,
    );
  }
}
