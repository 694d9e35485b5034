// Writes files so that none is ever seen half written.

import * as fs from "node:fs";
import { basename, dirname, join } from "node:path";
import { attempt } from "./file-error.ts";

/** Runs `action` on an open file, and closes it. */
export function withFile<Result>(
  path: string,
  flags: string,
  action: (descriptor: number) => Result,
): Result {
  const descriptor = fs.openSync(path, flags);
  try {
    return action(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** How long a file is waited for, in milliseconds, between tries. */
const PAUSES = [10, 30, 100, 300, 600];

/** On Windows a virus scanner or an indexer may hold a new file for a moment, and it can't be moved meanwhile. */
export function rename(from: string, to: string): void {
  for (const pause of PAUSES) {
    try {
      fs.renameSync(from, to);
      return;
    } catch (error) {
      if (!/^(EPERM|EBUSY|EACCES)$/.test((error as NodeJS.ErrnoException).code ?? "")) throw error;
    }
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
  }
  fs.renameSync(from, to);
}

/** The name of a file that is still being written. */
export const DRAFT = /^\..+\.\d+\.part$/;

/** Makes or replaces a file. With `previous`, the one that it replaces takes that name. */
export function replaceBytes(
  path: string,
  parts: Iterable<string | Uint8Array>,
  previous?: string,
): void {
  const draft = join(dirname(path), `.${basename(path)}.${process.pid}.part`);
  attempt(`write ${path}`, () => {
    try {
      withFile(draft, "w", (descriptor) => {
        for (const part of parts) fs.writeFileSync(descriptor, part);
        fs.fsyncSync(descriptor);
      });
      if (previous && fs.existsSync(path)) rename(path, previous);
      rename(draft, path);
    } finally {
      fs.rmSync(draft, { force: true });
    }
  });
}

/** Makes the file, and its folder, or replaces it. */
export function replaceFile(path: string, lines: readonly string[]): void {
  attempt(`write ${path}`, () => fs.mkdirSync(dirname(path), { recursive: true }));
  replaceBytes(path, [`${lines.join("\n")}\n`]);
}
