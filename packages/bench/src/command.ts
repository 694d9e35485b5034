// The whole command: how soon it starts, and what a second thread gains.

import { spawnSync } from "node:child_process";
import { fitReference, referenceNames } from "./references.ts";
import { median, rounded } from "./timing.ts";

const LONGLEY = ["docs/examples/longley.ts", "--data", "docs/examples/longley.csv", "--seed", "1"];

function secondsFor(args: string[]): number {
  const began = performance.now();
  spawnSync(process.execPath, args);
  return (performance.now() - began) / 1000;
}

export function startBenchmark(): void {
  const commands = [
    ["-e", "0"],
    ["dist/cli.js", "--help"],
    ["dist/cli.js", "sample", ...LONGLEY],
  ];
  const rounds = Array.from({ length: 7 }, () => commands.map(secondsFor));
  const [bare, help, fit] = commands.map((_, k) => median(rounds.map((round) => round[k])));
  console.log(
    `node -e 0 takes ${rounded(bare)} s. carom --help takes ${rounded(help / bare)} times that, and the Longley fit ${rounded(fit / bare)}.`,
  );
}

export function threadsBenchmark(): void {
  if (!referenceNames().includes("wells")) return;
  const flags = ["--sampler", "forward", "--draws", "30000"];
  const [one, two] = [1, 2].map(
    (threads) => fitReference("wells", 1, ...flags, "--threads", `${threads}`).seconds,
  );
  console.log(`One thread ${rounded(one)} s, two ${rounded(two)} s, ratio ${rounded(one / two)}`);
}
