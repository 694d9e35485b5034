// Files of packed data that end in their own SHA-256, so that damage always shows.

import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { pack, unpack } from "@carom/core";
import { attempt } from "../file-error.ts";
import { replaceBytes } from "../write.ts";

const SEAL = 32;

export function digest(bytes: Uint8Array): Buffer {
  return createHash("sha256").update(bytes).digest();
}

export function writeSealed(path: string, data: unknown, previous?: string): void {
  const bytes = pack(data);
  replaceBytes(path, [bytes, digest(bytes)], previous);
}

/** Undefined if the file is cut off or changed. */
export function readSealed(path: string): unknown {
  return attempt(`read ${path}`, () => {
    const whole = readFileSync(path);
    const bytes = whole.subarray(0, -SEAL);
    return digest(bytes).equals(whole.subarray(-SEAL)) ? unpack(bytes) : undefined;
  });
}
