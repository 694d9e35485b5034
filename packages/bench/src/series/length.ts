// How time and memory grow with the nodes of a random walk, and how tracing does with the steps of a loop.

import { writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { Random } from "@carom/core";
import { CompiledTarget, SPEC, type TargetSpec } from "@carom/targets";
import type * as carom from "carom";
import { inScratchFolder, type Measured, runSample } from "../process.ts";
import { race, rounded } from "../timing.ts";
import { poisson } from "./simulated.ts";

const SHOCK = 0.05;

const LIKELIHOODS: Record<string, [text: string, draw: (x: number, random: Random) => number]> = {
  Gaussian: ["dist.normal(x, 0.5)", (x, random) => x + 0.5 * random.normal()],
  Poisson: ["dist.poissonLog(x)", (x, random) => poisson(Math.exp(x), random)],
};

/** The walk is turned back at 0 and 3, so that long and short ones have counts of like size. */
function fitWalk(kind: string, nodes: number, draws: number): Measured {
  const [[likelihood, draw], random] = [LIKELIHOODS[kind], new Random(1, kind)];
  let level = 1;
  const truth = Array.from({ length: nodes }, () => {
    level = 3 - Math.abs(3 - Math.abs(level + SHOCK * random.normal()));
    return level;
  });
  let run: Measured | undefined;
  inScratchFolder((path) => {
    writeFileSync(path("data.csv"), `y\n${truth.map((x) => draw(x, random)).join("\n")}\n`);
    writeFileSync(
      path("model.ts"),
      `import { defineModel, dist } from "carom";
      export default defineModel((m, { y }) => {
        const x = m.param("x", { shape: [y.length], prior: dist.randomWalk(${SHOCK}) });
        m.observe(${likelihood}, y);
      });`,
    );
    run = runSample(
      path("model.ts"),
      "--data",
      path("data.csv"),
      "--seed",
      "1",
      "--draws",
      `${draws}`,
    );
  });
  const { summary, seconds, megabytes } = run as Measured;
  const covered = summary.variables.filter(({ q5, q95 }, i) => q5 < truth[i] && truth[i] < q95);
  console.log(
    `${kind}, ${nodes} nodes: ${rounded(seconds)} s, ${rounded(megabytes)} MB of which the draws are ${rounded((32 * draws * nodes) / 2 ** 20)}, ` +
      `${rounded(covered.length / nodes)} of the true values in their 90% intervals, warnings: ${summary.warnings.map(({ code }) => code).join() || "none"}`,
  );
  return run as Measured;
}

async function tracing(): Promise<void> {
  const { defineTarget, scan, tf }: typeof carom = await import(
    pathToFileURL("dist/index.js").href
  );
  const [short, long] = race(
    ...[100, 100_000].map((steps) => () => {
      const target = defineTarget({
        dimension: 2,
        logDensity(x) {
          const [slope, first] = tf.unstack(x);
          return tf.neg(
            tf.sum(tf.square(scan((state) => tf.sin(tf.mul(slope, state)), first, steps))),
          );
        },
      });
      CompiledTarget.of((target as unknown as { [SPEC](): TargetSpec })[SPEC]()).compile();
    }),
  );
  console.log(
    `Tracing and compiling a scan: ${rounded(1000 * short)} ms for 100 steps, and ${rounded(long / short)} times that for 100,000.`,
  );
}

export async function lengthBenchmark(): Promise<void> {
  for (const kind of Object.keys(LIKELIHOODS)) {
    const [small, large] = [500, 5000].map((nodes) => fitWalk(kind, nodes, 1000));
    console.log(
      `Time grew ${rounded(large.seconds / small.seconds)} times, and memory ${rounded(large.megabytes / small.megabytes)}.`,
    );
  }
  fitWalk("Gaussian", 50_000, 500);
  await tracing();
}
