// Runs that are killed, stopped, split, extended and damaged.

import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { anisotropic, sample } from "carom";
import { beforeAll, describe, expect, test } from "vitest";
import { Random } from "../packages/core/src/index.ts";
import {
  CLI,
  carom,
  fitted,
  rowsIn,
  savedDraws,
  scratch,
  start,
  until,
} from "./support/command.ts";
import { PAIR, SLOW, slowFiles } from "./support/slow.ts";

const file = scratch();
const { pair, slow } = slowFiles(file);
const manifestOf = (folder) => JSON.parse(fs.readFileSync(join(folder, "run.json"), "utf8"));
const copyOf = (folder, name) => {
  fs.cpSync(folder, file(name), { recursive: true });
  return file(name);
};

test("a run that is killed 20 times ends with the draws of an unbroken one", async () => {
  const [whole, broken] = [file("whole"), file("broken")];
  const flags = ["--ess", "9000", "--threads", "2"];
  const expected = fitted(...slow(0), ...flags, "--out", whole);
  let running = start("sample", ...slow(2), ...flags, "--out", broken);
  const random = new Random(1, "kills");
  const seen = [];
  for (let kill = 0; kill < 20; kill++) {
    // The moment is timed from the taking of the lock, which is when the folder is at risk.
    const stale = fs.existsSync(broken) ? fs.readdirSync(broken) : [];
    await until(
      () =>
        fs.existsSync(join(broken, "run.json")) &&
        (kill === 0 ||
          fs.readdirSync(broken).some((name) => name.startsWith(".lock") && !stale.includes(name))),
    );
    await sleep(700 * random.uniform());
    running.child.kill("SIGKILL");
    expect(await running.ended, running.said).toBe("SIGKILL");
    seen.push(savedDraws(broken));
    running = start("resume", broken, "--json");
  }
  expect(await running.ended, running.said).toBe(0);
  expect(seen[0], "a kill in warm-up").toBe(0);
  expect(rowsIn(broken)).toEqual(rowsIn(whole));
  const { variables, cost } = JSON.parse(running.printed);
  expect([variables, cost.proposals]).toEqual([expected.variables, expected.cost.proposals]);
  expect(fs.readdirSync(broken).filter((name) => name[0] === ".")).toEqual([]);
});

test("SIGTERM keeps what there is, and meanwhile no other process may write there", async () => {
  const out = file("it's stopped");
  const running = start("sample", ...slow(1), "--draws", "10000000", "--out", out, "--json");
  await until(() => savedDraws(out, 4) > 0);
  for (const args of [
    ["resume", out],
    ["sample", pair, "--out", out, "--overwrite"],
  ])
    expect(carom(...args)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(`in use: process ${running.child.pid}`),
    });
  running.child.kill("SIGTERM");
  expect(await running.ended).toBe(143);
  const { draws, warnings, variables } = JSON.parse(running.printed);
  expect(warnings[0].message + warnings.at(-1).message).toContain("stopped early");
  expect(Math.abs(variables[0].mean - 3)).toBeLessThan(4 * variables[0].mcseMean);
  expect(running.said).toContain(`carom resume '${out.replace("'", "'\\''")}'`);
  expect(Math.min(...[1, 2, 3, 4].map((id) => savedDraws(out, id)))).toBe(draws);
  expect(manifestOf(out).summary).toBeNull();
  expect(carom("summary", out).stderr).toContain("has not finished");
});

test("Ctrl-C stops a warm-up that would take hours", async () => {
  const out = file("warming");
  const running = start("sample", ...slow(100_000), "--out", out);
  await until(() => fs.existsSync(join(out, "run.json")));
  running.child.kill("SIGINT");
  expect(await running.ended).toBe(130);
  expect(running.said).toMatch(/stopped in warm-up.*carom resume/);
});

describe("an AbortSignal", () => {
  const target = anisotropic({ epsilon: 0.1, theta: 0.5 });

  test("gives the draws so far, which are those of a shorter run", async () => {
    const controller = new AbortController();
    const onProgress = ({ chain, draws }) => chain === 2 && draws > 0 && controller.abort();
    const options = { target, sampler: "bps", chains: 2, seed: 1, threads: 1 };
    const fit = await sample({ ...options, draws: 1e7, signal: controller.signal, onProgress });
    expect(fit.summary.warnings.map(({ code }) => code)).toContain("interrupted");
    const { draws } = fit.summary;
    const shorter = await sample({ ...options, draws });
    expect(fit.draws("x[1]").map((chain) => chain.slice(0, draws).join())).toEqual(
      shorter.draws("x[1]").map((chain) => chain.join()),
    );
  });

  test("rejects if there are none", async () => {
    await expect(sample({ target, signal: AbortSignal.abort() })).rejects.toMatchObject({
      code: "interrupted",
    });
    await expect(sample({ target, signal: true })).rejects.toThrow("must be an AbortSignal");
  });
});

test("one failed chain does not lose the others", () => {
  const out = file("failed");
  const { status, stdout, stderr } = carom(
    "sample",
    ...slow(0),
    "--set",
    "failAfter=15000",
    "--draws",
    "3000",
    "--chains",
    "6",
    "--out",
    out,
    "--json",
  );
  expect([status, stderr]).toEqual([
    1,
    expect.stringMatching(/Chain \d failed .*can't be trusted.*doomed/),
  ]);
  const { chainIds } = JSON.parse(stdout);
  expect(chainIds.length).toBeLessThan(6);
  for (const id of chainIds) expect(savedDraws(out, id)).toBe(3000);
  expect(JSON.parse(carom("summary", out, "--json").stdout).warnings).toContainEqual(
    expect.objectContaining({ code: "chain-failed" }),
  );
});

describe("a finished run", () => {
  const [short, long] = [file("short"), file("long")];
  let summary = {};
  beforeAll(() => {
    const edited = file("edited.ts", PAIR);
    fitted(edited, "--seed", "1", "--draws", "100", "--out", short);
    file("edited.ts", "nonsense");
    expect(carom("resume", short, "--draws", "300").status).toBe(0);
    summary = fitted(pair, "--seed", "1", "--draws", "600", "--out", long);
  });
  const extended = (folder) => carom("resume", folder, "--draws", "600");

  test("is extended without its model file, and never shortened", () => {
    const out = copyOf(short, "extended");
    expect(extended(out)).toMatchObject({ status: 0, stderr: "" });
    expect(rowsIn(out)).toEqual(rowsIn(long));
    expect(carom("resume", out, "--draws", "10")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("600 draws"),
    });
    expect(
      JSON.parse(carom("resume", out, "--ess", "5000", "--json").stdout).cost.minEss,
    ).toBeGreaterThan(5000);
  });

  test("falls back from a cut-off checkpoint, chain file or warm-up", () => {
    const out = copyOf(short, "cut");
    const cut = (name) => fs.truncateSync(join(out, name), fs.statSync(join(out, name)).size >> 1);
    ["chain-1.checkpoint", "chain-2.csv", "warmup.checkpoint"].forEach(cut);
    const { status, stderr } = extended(out);
    expect(status, stderr).toBe(0);
    expect(stderr).toMatch(
      /warm-up is done again.*chain-1.checkpoint is damaged.*before, at draw [1-9].*chain-2.csv is shorter/s,
    );
    expect(rowsIn(out)).toEqual(rowsIn(long));
  });

  test.each([
    [
      "two damaged checkpoints",
      /can't go on.*Nothing was changed/,
      (at) => ["", ".previous"].map((end) => fs.writeFileSync(at(`chain-3.checkpoint${end}`), "x")),
    ],
    [
      "no checkpoint",
      /chain-3.checkpoint is missing/,
      (at) => ["", ".previous"].map((end) => fs.rmSync(at(`chain-3.checkpoint${end}`))),
    ],
    ["a damaged target", /target.bin is damaged/, (at) => fs.truncateSync(at("target.bin"), 100)],
    [
      "an edited chain file",
      /chain-1.csv, line \d+: /,
      (at) => fs.writeFileSync(at("chain-1.csv"), `# mine\n${fs.readFileSync(at("chain-1.csv"))}`),
    ],
  ])("with %s is refused, and keeps its draws", (name, message, damage) => {
    const out = copyOf(short, name);
    damage((each) => join(out, each));
    expect(extended(out)).toMatchObject({ status: 1, stderr: expect.stringMatching(message) });
    expect(rowsIn(out)).toEqual(rowsIn(short));
  });

  test("loses nothing when no more can be written", () => {
    const out = copyOf(short, "full");
    const limited = spawnSync(
      "bash",
      [
        "-c",
        'ulimit -f 25; exec "$@"',
        "-",
        process.execPath,
        CLI,
        "resume",
        out,
        "--draws",
        "600",
      ],
      { encoding: "utf8" },
    );
    expect(limited).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^error: Can't write .*chain-\d.csv: the limit/),
    });
    expect(JSON.parse(carom("summary", out, "--json").stdout).draws).toBe(300);
    expect(carom("resume", out).status).toBe(0);
    expect(rowsIn(out)).toEqual(rowsIn(long));
  });

  test("in a read-only folder can be read but not resumed", (context) => {
    const out = copyOf(short, "read-only");
    fs.chmodSync(file(""), 0o755);
    const asUser = (...args) =>
      spawnSync(process.execPath, [CLI, ...args], {
        encoding: "utf8",
        uid: process.getuid() === 0 ? 65534 : undefined,
      });
    context.skip(
      asUser("--version").status !== 0,
      "root ignores permissions, and no other user can run the command",
    );
    fs.chmodSync(out, 0o555);
    const [resumed, read] = [asUser("resume", out), asUser("summary", out)];
    fs.chmodSync(out, 0o755);
    expect(resumed).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/Can't write to the folder .*permission was denied/),
    });
    expect(read.status).toBe(0);
  });

  test("is not blocked by the lock of a process that died on another machine", () => {
    const out = copyOf(short, "locked");
    const lock = file(
      "locked/.lock-old",
      JSON.stringify({ host: "elsewhere", realm: "elsewhere", pid: 1 }),
    );
    fs.utimesSync(lock, new Date(), new Date(Date.now() - 14_000));
    expect(extended(out).status).toBe(0);
  });

  test("can be run in parts, which summary joins", () => {
    const parts = ["3,4", "1-2"].map((ids) => {
      fitted(pair, "--seed", "1", "--draws", "600", "--chain-ids", ids, "--out", file(ids));
      return file(ids);
    });
    expect({ ...rowsIn(parts[0]), ...rowsIn(parts[1]) }).toEqual(rowsIn(long));
    const joined = JSON.parse(carom("summary", parts[1], parts[0], "--json").stdout);
    expect([joined.variables, joined.cost.gradients]).toEqual([
      summary.variables,
      summary.cost.gradients,
    ]);

    expect(carom("summary", parts[0], long)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("chain 3 of seed 1 is repeated"),
    });
    fitted(
      file("other.ts", PAIR.replace("3, 1", "3.001, 1")),
      "--seed",
      "1",
      "--draws",
      "600",
      "--chain-ids",
      "5",
      "--out",
      file("5"),
    );
    expect(carom("summary", parts[0], file("5"))).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("different model"),
    });
    for (const flags of [
      ["1", "--ess", "10"],
      ["1", "--seconds", "1"],
      ["0"],
      ["1,1"],
      ["5", "--chains", "4"],
    ])
      expect(carom("sample", pair, "--seed", "1", "--chain-ids", ...flags).status).toBe(2);
  });
});

test("a plugin that has changed is not resumed with", () => {
  const out = file("plugged");
  fitted(
    pair,
    "--plugin",
    file("mine.mjs", SLOW),
    "--sampler",
    "slow",
    "--draws",
    "10",
    "--out",
    out,
  );
  file("mine.mjs", SLOW.replace("1.5", "2"));
  expect(carom("resume", out)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("has moved or changed"),
  });
  expect(carom("resume", out, "--draws", "20", "--plugin", file("moved.mjs", SLOW)).status).toBe(0);
});
