// Runs the built command, and makes scratch files for it.

import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { afterAll, expect } from "vitest";

export const CLI = resolve("dist/cli.js");

export function carom(...args) {
  return spawnSync(process.execPath, [CLI, ...args], { encoding: "utf8", timeout: 400_000 });
}

/** The summary of a run that must succeed. */
export function fitted(...args) {
  const { status, stdout, stderr } = carom("sample", ...args, "--json");
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

/** A function that gives paths in a folder outside the checkout, and writes any content there. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), "carom test "));
  afterAll(() => rmSync(folder, { recursive: true }));
  return (name, content) => {
    if (content !== undefined) writeFileSync(join(folder, name), content);
    return join(folder, name);
  };
}
