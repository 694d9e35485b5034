// `pnpm bench [NAME...]`. Run nothing else on the machine meanwhile.

import { cpus } from "node:os";
import { certifiedBenchmark } from "./certified.ts";
import { startBenchmark, threadsBenchmark } from "./command.ts";
import { eventsBenchmark } from "./events.ts";
import { awkwardBenchmark, filtersBenchmark, hierarchiesBenchmark } from "./exact/index.ts";
import { examplesBenchmark } from "./examples.ts";
import { formulasBenchmark, instevalBenchmark } from "./formulas/index.ts";
import { funnelFigure } from "./funnel.ts";
import { fuzzBenchmark } from "./fuzz/index.ts";
import { gradientBenchmark } from "./gradient.ts";
import { linesBenchmark } from "./lines.ts";
import { drawsBenchmark, overheadBenchmark } from "./long-run.ts";
import { looBenchmark } from "./loo.ts";
import { memoryBenchmark } from "./memory.ts";
import {
  posteriorsBenchmark,
  samplersBenchmark,
  seedsBenchmark,
  seriesSeedsBenchmark,
} from "./posteriors.ts";
import { readingBenchmark } from "./reading.ts";
import { reportBenchmark } from "./report.ts";
import { hierarchyBenchmark, linearBenchmark } from "./scale.ts";
import { lengthBenchmark } from "./series/length.ts";
import { seriesPictures } from "./series/pictures.ts";
import { sparseBenchmark } from "./sparse.ts";
import { autoBenchmark, multilevelBenchmark, seriesBenchmark, speedBenchmark } from "./speed.ts";
import { skewedBenchmark, tallBenchmark } from "./tall/index.ts";
import { tallStanBenchmark } from "./tall/stan.ts";
import { testsBenchmark } from "./tests.ts";

/** These run when none is named. */
const usual = {
  examples: examplesBenchmark,
  speed: speedBenchmark,
  multilevel: multilevelBenchmark,
  series: seriesBenchmark,
  events: eventsBenchmark,
  gradient: gradientBenchmark,
  start: startBenchmark,
  threads: threadsBenchmark,
};

const benchmarks: Record<string, () => void | Promise<void>> = {
  ...usual,
  auto: autoBenchmark,
  certified: certifiedBenchmark,
  formulas: formulasBenchmark,
  insteval: instevalBenchmark,
  funnel: funnelFigure,
  fuzz: fuzzBenchmark,
  lines: linesBenchmark,
  loo: looBenchmark,
  memory: memoryBenchmark,
  posteriors: posteriorsBenchmark,
  seeds: seedsBenchmark,
  samplers: samplersBenchmark,
  sparse: sparseBenchmark,
  hierarchies: hierarchiesBenchmark,
  awkward: awkwardBenchmark,
  filters: filtersBenchmark,
  length: lengthBenchmark,
  pictures: seriesPictures,
  "series-seeds": seriesSeedsBenchmark,
  linear: linearBenchmark,
  hierarchy: hierarchyBenchmark,
  tall: tallBenchmark,
  "tall-stan": tallStanBenchmark,
  skewed: skewedBenchmark,
  reading: readingBenchmark,
  report: reportBenchmark,
  overhead: overheadBenchmark,
  draws: drawsBenchmark,
  tests: testsBenchmark,
};

const asked = process.argv.slice(2);
if (asked.some((name) => !Object.hasOwn(benchmarks, name))) {
  console.error(`The benchmarks are ${Object.keys(benchmarks).join(", ")}.`);
  process.exit(2);
}
console.log(`${cpus().length} cores of ${cpus()[0].model}, Node ${process.versions.node}`);
for (const name of asked.length > 0 ? asked : Object.keys(usual)) {
  console.log(`\n${name}`);
  await benchmarks[name]();
}
