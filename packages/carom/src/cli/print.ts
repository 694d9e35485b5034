// A command's result goes to standard output, and its warnings to standard error.

import type { Warning } from "@carom/core";

export function warn(warnings: readonly Warning[], lead = ""): void {
  for (const { message } of warnings) process.stderr.write(`warning: ${lead}${message}\n`);
}

/** Whatever is made from a stored run is no better than its draws, so their warnings are given again. */
export function warnOfRun(path: string, warnings: readonly Warning[]): void {
  warn(warnings, `the fit in ${path}: `);
}

export function print<Result extends { warnings: Warning[] }>(
  result: Result,
  describe: (result: Result) => string,
  json?: boolean,
): void {
  process.stdout.write(`${json ? JSON.stringify(result, null, 2) : describe(result)}\n`);
  warn(result.warnings);
}

export function notify(message: string): void {
  process.stderr.write(`${process.stderr.isTTY ? "\r\x1b[K" : ""}${message}\n`);
}
