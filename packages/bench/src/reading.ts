// Reading a tall CSV file: the scanner against the plain reader, each in a process of its own.

import { spawnSync } from "node:child_process";
import { appendFileSync, statSync, writeFileSync } from "node:fs";
import { Random } from "@carom/core";
import { inScratchFolder } from "./process.ts";

const [ROWS, COLUMNS, BLOCK] = [1_000_000, 11, 20_000];

const READER = `
import { readData } from "./dist/index.js";
const [before, began] = [process.memoryUsage.rss(), performance.now()];
Object.values(await readData(process.argv[1]));
console.log(JSON.stringify([(performance.now() - began) / 1000, 1024 * process.resourceUsage().maxRSS - before]));`;

/** The line end is what decides the reader: the scanner leaves a lone carriage return to the plain one. */
const FILES: [name: string, spell: (value: number) => string, lineEnd: string][] = [
  ["Scanner, 6 decimals", (value) => value.toFixed(6), "\n"],
  ["Scanner, 17 digits", String, "\n"],
  ["Plain reader, 6 decimals", (value) => value.toFixed(6), "\r"],
];

export function readingBenchmark(): void {
  console.log(
    "| 1,000,000 simulated rows by 11 columns | File, MB | Seconds | Peak memory added, over the table as float64 |",
  );
  console.log("| --- | --- | --- | --- |");
  inScratchFolder((path) => {
    const file = path("tall.csv");
    for (const [name, spell, lineEnd] of FILES) {
      const random = new Random(1, "reading");
      const line = (cell: (k: number) => string): string =>
        Array.from({ length: COLUMNS }, (_, k) => cell(k)).join() + lineEnd;
      const block = Array.from({ length: BLOCK }, () => line(() => spell(random.normal()))).join(
        "",
      );
      writeFileSync(
        file,
        line((k) => `x${k}`),
      );
      for (let row = 0; row < ROWS; row += BLOCK) appendFileSync(file, block);
      const command = ["--input-type=module", "--eval", READER, file];
      const { status, stdout, stderr } = spawnSync(process.execPath, command, { encoding: "utf8" });
      if (status !== 0) throw new Error(stderr);
      const [seconds, bytes]: number[] = JSON.parse(stdout);
      const cells = [statSync(file).size / 1e6, seconds, bytes / (8 * ROWS * COLUMNS)];
      console.log(
        `| ${name} | ${cells.map((each, k) => each.toFixed(k > 0 ? 1 : 0)).join(" | ")} |`,
      );
    }
  });
}
