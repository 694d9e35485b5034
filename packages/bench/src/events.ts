// Events per second on a dense Gaussian, against plain C++.

import { spawnSync } from "node:child_process";
import { existsSync, writeFileSync } from "node:fs";
import { inScratchFolder, runSample } from "./process.ts";
import { median, rounded } from "./timing.ts";

const SOURCE = "../shared/baselines/native.cpp";

const target = (d: number): string => `import { gaussian } from "carom";
const axes = [...new Array(${d}).keys()];
export default gaussian({ mean: axes.map(() => 0), precision: axes.map((i) => axes.map((j) => 0.5 ** Math.abs(i - j))) });`;

export function eventsBenchmark(): void {
  inScratchFolder((path) => {
    const build = ["-O3", "-march=native", "-o", path("native"), SOURCE];
    const hasNative = existsSync(SOURCE) && spawnSync("g++", build).status === 0;
    if (!hasNative) console.log(`C++ is skipped: it needs g++, and ${SOURCE}.`);
    for (const sampler of ["zigzag", "bps"]) {
      for (const d of [2, 10, 100]) {
        writeFileSync(path("target.js"), target(d));
        const flags =
          `--sampler ${sampler} --chains 1 --draws ${400_000 / d} --precondition none`.split(" ");
        if (sampler === "bps") flags.push("--set", "refreshRate=1");
        const rounds = [1, 2, 3].map((seed) => {
          const { cost } = runSample(path("target.js"), ...flags, "--seed", `${seed}`).summary;
          const native =
            hasNative && spawnSync(path("native"), [sampler, `${d}`, `${cost.events}`]);
          return [
            cost.events / cost.samplingSeconds,
            native ? JSON.parse(`${native.stdout}`).eventsPerSecond : Number.NaN,
          ];
        });
        const [ours, theirs] = [0, 1].map((k) => median(rounds.map((round) => round[k])) / 1e6);
        const against = hasNative
          ? `, C++ ${rounded(theirs)}, ratio ${rounded(ours / theirs)}`
          : "";
        console.log(`${sampler}, d = ${d}: ${rounded(ours)} million a second${against}`);
      }
    }
  });
}
