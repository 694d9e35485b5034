// The time and the peak memory of `carom loo` on tall data, beside the size of the log likelihood that it never holds.

import { writeFileSync } from "node:fs";
import { Random } from "@carom/core";
import { inScratchFolder, measureCommand, timeCommand } from "./process.ts";

const DRAWS = 4000;

export function looBenchmark(): void {
  console.log(
    "| Simulated rows, at 4,000 draws | Seconds | Peak memory, MB | Over all rows by all draws as float64 |",
  );
  console.log("| --- | --- | --- | --- |");
  inScratchFolder((path) => {
    for (const rows of [10_000, 100_000]) {
      const random = new Random(1, "loo");
      const lines = Array.from({ length: rows }, () => {
        const x = random.normal();
        return `${x},${x + random.normal()}\n`;
      });
      const [table, run] = [path("table.csv"), path(`run-${rows}`)];
      writeFileSync(table, `x,y\n${lines.join("")}`);
      timeCommand("sample", "y ~ x", "--data", table, "--seed", "1", "--out", run);
      const { seconds, megabytes } = measureCommand("loo", run);
      const share = (megabytes * 2 ** 20) / (8 * rows * DRAWS);
      const cells = [
        rows.toLocaleString("en"),
        seconds.toFixed(1),
        megabytes.toFixed(0),
        share.toFixed(2),
      ];
      console.log(`| ${cells.join(" | ")} |`);
    }
  });
}
