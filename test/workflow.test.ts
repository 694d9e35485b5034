// The worked example and the README's first commands, run as they are written.

import { spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { resolve } from "node:path";
import { expect, test } from "vitest";
import { CLI, scratch } from "./support/command.ts";

const path = scratch();
cpSync("docs/examples/workflow", path("."), { recursive: true });

function blocksOf(page) {
  const blocks = readFileSync(page, "utf8").matchAll(/^```(sh|text)\n(.*?)^```/gms);
  return Array.from(blocks, ([, kind, text]) => ({ kind, text }));
}

function run(program, args, env) {
  const options = { cwd: path("."), encoding: "utf8", env: { ...process.env, ...env } };
  const { status, stdout, stderr } = spawnSync(program, args, options);
  expect(status, stderr).toBe(0);
  return stdout;
}

/** What each piece of shell prints, when they are run in turn. */
function outputsOf(commands) {
  const script = ['set -e; carom() { "$NODE" "$CLI" "$@"; }', ...commands].join("\necho @@\n");
  return run("bash", ["-c", script], { NODE: process.execPath, CLI }).split("@@\n").slice(1);
}

/** A seed's draws may change between releases, so each row's first number is held to within a fifth of its second. */
function expectShown(printed, shown) {
  const cellsOf = (text) => text.split("\n").map((line) => line.split(/ {2,}/));
  const [header, ...rows] = cellsOf(shown).filter((cells) => cells.length > 1);
  expect(cellsOf(printed)).toContainEqual(header);
  const at = header.findIndex((name) => name === "mean" || name === "elpd_diff");
  for (const cells of rows) {
    const found = cellsOf(printed).find(([name]) => name === cells[0]);
    expect(Math.abs(found?.[at] - cells[at]), cells[0]).toBeLessThanOrEqual(cells[at + 1] / 5);
  }
}

test("the worked example prints what its page shows", () => {
  const blocks = blocksOf("docs/workflow.md");
  const commands = blocks.filter(({ kind }) => kind === "sh");
  const outputs = outputsOf(commands.map(({ text }) => text));
  const shown = [...blocks.keys()].filter((k) => blocks[k].kind === "text");
  expect(shown).toHaveLength(6);
  for (const k of shown) expectShown(outputs[commands.indexOf(blocks[k - 1])], blocks[k].text);
  expect(readFileSync(path("slopes/report.html"), "utf8")).toMatch(
    /No warnings.*predictive check/s,
  );
  expect(existsSync(path("forecast.csv"))).toBe(true);
});

test("the README's formula prints what it shows", () => {
  const [, { text }, table] = blocksOf("README.md");
  expectShown(outputsOf([text.split("\n")[0].replace("npx ", "")])[0], table.text);
});

test("the library's version ranks the models alike", () => {
  mkdirSync(path("node_modules"));
  symlinkSync(resolve("."), path("node_modules/carom"));
  // It has no type annotations, and so Node can run it as it is.
  cpSync(path("workflow.ts"), path("workflow.mjs"));
  expect(run(process.execPath, ["workflow.mjs"])).toMatch(
    /'intercepts' +│ -3\d\..*'height\[2\]' +│ 3[89]\./s,
  );
});
