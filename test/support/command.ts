// Runs the built command, and makes scratch files for it.

import { spawn, spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { afterAll, expect, onTestFinished } from "vitest";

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

/** Starts a program that the end of the test will kill. Its output gathers in `said` and `printed`. */
export function launch(program, args) {
  const child = spawn(program, args);
  const running = { child, said: "", printed: "" };
  child.stderr.on("data", (text) => {
    running.said += text;
  });
  child.stdout.on("data", (text) => {
    running.printed += text;
  });
  running.ended = new Promise((resolve) =>
    child.on("close", (status, signal) => resolve(status ?? signal)),
  );
  onTestFinished(() => void child.kill("SIGKILL"));
  return running;
}

export const start = (...args) => launch(process.execPath, [CLI, ...args]);

export async function until(isSo) {
  for (const began = Date.now(); !isSo(); await sleep(10))
    if (Date.now() - began > 90_000) throw new Error(`It never came about that ${isSo}`);
}

/** The header and the rows of each chain file in a folder. */
export function rowsIn(folder) {
  const names = readdirSync(folder).filter((name) => name.endsWith(".csv"));
  const rowsOf = (name) =>
    readFileSync(join(folder, name), "utf8")
      .split("\n")
      .filter((line) => line && line[0] !== "#");
  return Object.fromEntries(names.map((name) => [name, rowsOf(name)]));
}

/** How many draws a chain's checkpoint counts. */
export function savedDraws(folder, id = 1) {
  try {
    return Number(
      /num_samples = (\d+)/.exec(readFileSync(join(folder, `chain-${id}.csv`), "latin1"))[1],
    );
  } catch {
    return 0;
  }
}

/** Whether a program is installed. Where CI is to have installed it, its absence is a failure. */
export function has(program) {
  const found = spawnSync(program, ["--version"]).status === 0;
  if (!found && process.env.CAROM_TEST_ALL) throw new Error(`${program} is not installed.`);
  return found;
}
