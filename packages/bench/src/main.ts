// `pnpm bench [NAME...]`. Run nothing else on the machine meanwhile.

import { cpus } from "node:os";
import { gradientBenchmark } from "./gradient.ts";
import { longleyBenchmark } from "./longley.ts";
import { memoryBenchmark } from "./memory.ts";
import { posteriorsBenchmark, samplersBenchmark } from "./posteriors.ts";
import { hierarchyBenchmark, linearBenchmark, logisticBenchmark } from "./scale.ts";

const benchmarks: Record<string, () => void> = {
  gradient: gradientBenchmark,
  memory: memoryBenchmark,
  longley: longleyBenchmark,
  posteriors: posteriorsBenchmark,
  samplers: samplersBenchmark,
  linear: linearBenchmark,
  logistic: logisticBenchmark,
  hierarchy: hierarchyBenchmark,
};

const asked = process.argv.slice(2);
if (asked.some((name) => !Object.hasOwn(benchmarks, name))) {
  console.error(`The benchmarks are ${Object.keys(benchmarks).join(", ")}.`);
  process.exit(2);
}
console.log(`${cpus().length} cores of ${cpus()[0].model}, Node ${process.versions.node}`);
for (const name of asked.length > 0 ? asked : Object.keys(benchmarks)) {
  console.log(`\n${name}`);
  benchmarks[name]();
}
