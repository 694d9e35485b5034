// Runs the built command in a process of its own, to measure its whole time and its peak memory.

import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Summary } from "carom";

const REPORT_PEAK = `data:text/javascript,process.on("exit",()=>console.error("peak",process.resourceUsage().maxRSS))`;

function megabytesIn(stderr: string): number {
  return Number(/peak (\d+)/.exec(stderr)?.[1]) / 1024;
}

export interface Measured {
  summary: Summary;
  seconds: number;
  megabytes: number;
}

/** Undefined if it takes longer than `patience` seconds. With 0, there is no limit. */
export function trySample(patience: number, args: string[]): Measured | undefined {
  const began = performance.now();
  const command = ["--import", REPORT_PEAK, "dist/cli.js", "sample", ...args, "--json"];
  const { status, error, stdout, stderr } = spawnSync(process.execPath, command, {
    encoding: "utf8",
    maxBuffer: 1e9,
    timeout: Math.ceil(1000 * patience),
    killSignal: "SIGKILL",
  });
  if ((error as NodeJS.ErrnoException | undefined)?.code === "ETIMEDOUT") return undefined;
  const seconds = (performance.now() - began) / 1000;
  if (status !== 0) throw new Error(stderr);
  return {
    summary: JSON.parse(stdout),
    seconds,
    megabytes: megabytesIn(stderr),
  };
}

export function runSample(...args: string[]): Measured {
  return trySample(0, args) as Measured;
}

/** The time and the peak memory of any other command. */
export function measureCommand(...args: string[]): Omit<Measured, "summary"> {
  const began = performance.now();
  const command = ["--import", REPORT_PEAK, "dist/cli.js", ...args];
  const { status, stderr } = spawnSync(process.execPath, command, { encoding: "utf8" });
  if (status !== 0) throw new Error(stderr);
  return { seconds: (performance.now() - began) / 1000, megabytes: megabytesIn(stderr) };
}

export function timeCommand(...args: string[]): number {
  return measureCommand(...args).seconds;
}

export function inScratchFolder(action: (path: (name: string) => string) => void): void {
  const folder = mkdtempSync(join(tmpdir(), "carom-bench-"));
  try {
    action((name) => join(folder, name));
  } finally {
    rmSync(folder, { recursive: true });
  }
}
