// Runs the built command in a process of its own, to measure its whole time and its peak memory.

import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Summary } from "carom";

const REPORT_PEAK = `data:text/javascript,process.on("exit",()=>console.error("peak",process.resourceUsage().maxRSS))`;

export interface Measured {
  summary: Summary;
  seconds: number;
  megabytes: number;
}

export function runSample(...args: string[]): Measured {
  const began = performance.now();
  const command = ["--import", REPORT_PEAK, "dist/cli.js", "sample", ...args, "--json"];
  const { status, stdout, stderr } = spawnSync(process.execPath, command, {
    encoding: "utf8",
    maxBuffer: 1e9,
  });
  const seconds = (performance.now() - began) / 1000;
  if (status !== 0) throw new Error(stderr);
  return {
    summary: JSON.parse(stdout),
    seconds,
    megabytes: Number(/peak (\d+)/.exec(stderr)?.[1]) / 1024,
  };
}

export function inScratchFolder(action: (path: (name: string) => string) => void): void {
  const folder = mkdtempSync(join(tmpdir(), "carom-bench-"));
  try {
    action((name) => join(folder, name));
  } finally {
    rmSync(folder, { recursive: true });
  }
}
