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

/** Whole lines, about this many characters at a time. */
function* inBlocks(lines: Iterable<string>, size = 1 << 16): Generator<string> {
  let block = "";
  for (const line of lines) {
    block += `${line}\n`;
    if (block.length < size) continue;
    yield block;
    block = "";
  }
  yield block;
}

/** Makes the file, and its folder, or replaces it. */
export function replaceFile(path: string, lines: Iterable<string>): void {
  attempt(`write ${path}`, () => fs.mkdirSync(dirname(path), { recursive: true }));
  replaceBytes(path, inBlocks(lines));
}

/** The start of a file that may be about to be replaced, or undefined if it is empty. */
export function startOf(path: string): string | undefined {
  const bytes = Buffer.alloc(1024);
  const count = attempt(`write ${path}`, () =>
    withFile(path, "r", (file) => fs.readSync(file, bytes)),
  );
  return count > 0 ? bytes.toString("latin1", 0, count) : undefined;
}
