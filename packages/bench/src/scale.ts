// Many rows and many parameters, through the whole command.

import { closeSync, openSync, writeFileSync, writeSync } from "node:fs";
import { Random } from "@carom/core";
import { inScratchFolder, type Measured, runSample } from "./process.ts";

const PREDICTORS = Array.from({ length: 10 }, (_, j) => `x${j}`);
const COUNTIES = 1996;

const REGRESSION = `import { defineModel, dist, tf } from "carom";
export default defineModel((m, data) => {
  const design = tf.stack(${JSON.stringify(PREDICTORS)}.map((name) => data[name]), 1);
  const mean = tf.add(m.param("alpha"), tf.dot(design, m.param("beta", { shape: [10] })));
  m.observe(dist.normal(mean, m.param("sigma", { lower: 0 })), data.y);
});`;

function writeTable(
  path: string,
  header: string[],
  rows: number,
  row: (i: number) => (number | string)[],
): void {
  const file = openSync(path, "w");
  writeSync(file, `${header.join()}\n`);
  for (let first = 0; first < rows; first += 1000) {
    const lines = Array.from({ length: Math.min(1000, rows - first) }, (_, k) =>
      row(first + k).join(),
    );
    writeSync(file, `${lines.join("\n")}\n`);
  }
  closeSync(file);
}

function describe({ seconds, megabytes, summary }: Measured): string {
  const warnings = summary.warnings.map((warning) => warning.code).join(", ") || "none";
  return `${seconds.toFixed(1)} s, ${Math.round(megabytes)} MB, least ESS ${Math.round(summary.cost.minEss)}, warnings: ${warnings}`;
}

export function linearBenchmark(): void {
  inScratchFolder((path) => {
    writeFileSync(path("model.ts"), REGRESSION);
    const [small, large] = [100_000, 1_000_000].map((rows) => {
      const random = new Random(1, "rows");
      writeTable(path("data.csv"), [...PREDICTORS, "y"], rows, () => {
        const x = PREDICTORS.map((_, j) => 10 * j + random.normal());
        const y = x.reduce((sum, value, j) => sum + (value - 10 * j) / 10, random.normal());
        return [...x, y].map((value) => value.toFixed(5));
      });
      const run = runSample(path("model.ts"), "--data", path("data.csv"), "--seed", "1");
      console.log(`${rows.toLocaleString("en")} rows: ${describe(run)}`);
      return run;
    });
    console.log(
      `Time grew ${(large.seconds / small.seconds).toFixed(1)} times, and memory ${(large.megabytes / small.megabytes).toFixed(1)}.`,
    );
  });
}

/** The radon example, with enough counties for 2,000 parameters. */
export function hierarchyBenchmark(): void {
  inScratchFolder((path) => {
    const random = new Random(1, "counties");
    const effects = random.fillNormal(new Float64Array(COUNTIES));
    writeTable(
      path("data.csv"),
      ["county_idx", "floor_measure", "log_radon"],
      3 * COUNTIES,
      (i) => {
        const floor = Math.round(random.uniform());
        return [
          `county ${i % COUNTIES}`,
          floor,
          1.5 + 0.4 * effects[i % COUNTIES] - 0.7 * floor + 0.7 * random.normal(),
        ];
      },
    );
    console.log(
      describe(runSample("docs/examples/radon.ts", "--data", path("data.csv"), "--seed", "1")),
    );
  });
}
