// Writes files so that none is ever seen half written.

import * as fs from "node:fs";
import { basename, dirname, join } from "node:path";
import { attempt } from "./file-error.ts";

export function writeLines(path: string, lines: Iterable<string>): void {
  const descriptor = fs.openSync(path, "w");
  try {
    let pending = "";
    for (const line of lines) {
      pending += `${line}\n`;
      if (pending.length < 1 << 20) continue;
      fs.writeFileSync(descriptor, pending);
      pending = "";
    }
    fs.writeFileSync(descriptor, pending);
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** Where a file is written before it takes its name. */
export function draftOf(path: string): string {
  return join(dirname(path), `.${basename(path)}.${process.pid}.part`);
}

/** Makes the file, and its folder, or replaces it. */
export function replaceFile(path: string, lines: Iterable<string>): void {
  attempt(`write ${path}`, () => {
    fs.mkdirSync(dirname(path), { recursive: true });
    try {
      writeLines(draftOf(path), lines);
      fs.renameSync(draftOf(path), path);
    } finally {
      fs.rmSync(draftOf(path), { force: true });
    }
  });
}
