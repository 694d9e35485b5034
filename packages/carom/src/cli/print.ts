// A command's result goes to standard output, and its warnings to standard error.

import type { Warning } from "@carom/core";

export function print<Result extends { warnings: Warning[] }>(
  result: Result,
  describe: (result: Result) => string,
  json?: boolean,
): void {
  process.stdout.write(`${json ? JSON.stringify(result, null, 2) : describe(result)}\n`);
  for (const { message } of result.warnings) process.stderr.write(`warning: ${message}\n`);
}

export function notify(message: string): void {
  process.stderr.write(`${process.stderr.isTTY ? "\r\x1b[K" : ""}${message}\n`);
}

/** A word that a shell takes as it stands. */
export function quoted(path: string): string {
  const word = path.startsWith("-") ? `./${path}` : path;
  return /^[\w./:@=+-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}
