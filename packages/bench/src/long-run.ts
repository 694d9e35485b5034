// What checkpoints and the queue add to a long run, and its memory as the draws grow.

import { type ChildProcess, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { freePort } from "./port.ts";
import { fitReference, referenceNames } from "./references.ts";
import { median, rounded } from "./timing.ts";

const SECONDS = 30;
const LONGLEY = ["docs/examples/longley.ts", "--data", "docs/examples/longley.csv", "--seed", "1"];

async function withFolder(
  action: (folder: string, children: ChildProcess[]) => Promise<void>,
): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), "carom-bench-"));
  const children: ChildProcess[] = [];
  try {
    await action(folder, children);
  } finally {
    for (const child of children) child.kill("SIGKILL");
    rmSync(folder, { recursive: true });
  }
}

/** Redis's own counts since it started. */
function redisFigures(port: number): (name: string) => number {
  const { stdout } = spawnSync("redis-cli", ["-p", `${port}`, "info", "all"], { encoding: "utf8" });
  return (name) => Number(new RegExp(`^${name}[:=]([\\d.]+)`, "m").exec(stdout)?.[1]);
}

/** Starts Redis, with persistence, and two workers of one thread. Returns its port. */
async function startQueue(folder: string, children: ChildProcess[]): Promise<number> {
  const port = await freePort();
  const start = (program: string, flags: string, ...more: string[]): void => {
    children.push(spawn(program, [...flags.split(" "), ...more], { stdio: "ignore" }));
  };
  start("redis-server", `--port ${port} --bind 127.0.0.1 --appendonly yes --dir`, folder);
  await sleep(500);
  for (let k = 0; k < 2; k++)
    start(process.execPath, `dist/cli.js worker --threads 1 --queue redis://127.0.0.1:${port}`);
  await sleep(2000);
  return port;
}

function describeJobs(port: number): string {
  const figure = redisFigures(port);
  const jobs = figure("cmdstat_rpush:calls");
  const each = (...names: string[]): number =>
    names.reduce((sum, name) => sum + figure(name), 0) / jobs;
  return (
    `For each of ${jobs} jobs, Redis took ${rounded(1000 * each("used_cpu_sys", "used_cpu_user"))} ms and ` +
    `${rounded(each("total_commands_processed"))} commands, and passed ${rounded(each("total_net_input_bytes", "total_net_output_bytes") / 1000)} kB`
  );
}

export async function overheadBenchmark(): Promise<void> {
  if (!referenceNames().includes("wells")) return;
  const hasRedis = spawnSync("redis-server", ["--version"]).status === 0;
  if (!hasRedis) console.log("The queue is skipped: it needs redis-server.");
  const run = (draws: number, ...flags: string[]): number =>
    fitReference("wells", 1, "--draws", `${draws}`, "--threads", "2", ...flags).seconds;
  const [short, longer] = [run(2000), run(12_000)];
  const draws = Math.round(2000 + (10_000 * (SECONDS - short)) / (longer - short));
  await withFolder(async (folder, children) => {
    const port = hasRedis ? await startQueue(folder, children) : undefined;
    const rounds = [1, 2, 3].map((round) => {
      const plain = run(draws);
      const saved = run(draws, "--out", join(folder, `run-${round}`));
      const queued = port ? run(draws, "--queue", `redis://127.0.0.1:${port}`) : undefined;
      console.log(
        `${draws} draws: ${rounded(plain)} s; with checkpoints ${rounded(saved)} s${queued ? `; on two workers ${rounded(queued)} s` : ""}`,
      );
      return { ratio: saved / plain, added: (queued ?? plain) - plain };
    });
    console.log(`Checkpoints: median ratio ${median(rounds.map(({ ratio }) => ratio)).toFixed(3)}`);
    if (port)
      console.log(
        `The queue: median ${rounded(median(rounds.map(({ added }) => added)))} s more. ${describeJobs(port)}`,
      );
  });
}

/** The peak until the chains have their draws, from /proc. The summary that follows needs them all. */
export async function drawsBenchmark(): Promise<void> {
  if (!existsSync("/proc/self/status")) return console.log("Skipped: it needs /proc.");
  await withFolder(async (folder, children) => {
    const flags = ["--draws", "2000000", "--chains", "2", "--threads", "2", "--out", folder];
    const child = spawn(process.execPath, ["dist/cli.js", "sample", ...LONGLEY, ...flags], {
      stdio: "ignore",
    });
    children.push(child);
    const file = join(folder, "chain-1.csv");
    const saved = (): number =>
      Number(
        /num_samples = (\d+)/.exec(`${spawnSync("head", ["-c", "300", file]).stdout}`)?.[1] ?? 0,
      );
    const peaks: number[] = [];
    for (const draws of [100_000, 1_000_000]) {
      while (saved() < draws && child.exitCode === null) await sleep(200);
      peaks.push(
        Number(/VmHWM:\s+(\d+)/.exec(readFileSync(`/proc/${child.pid}/status`, "utf8"))?.[1]) /
          1024,
      );
    }
    const stopped = performance.now();
    child.kill("SIGINT");
    await once(child, "exit");
    console.log(
      `Peak ${rounded(peaks[0])} MB at 100,000 draws a chain, and ${rounded(peaks[1])} MB at 1,000,000: ratio ${rounded(peaks[1] / peaks[0])}. ` +
        `Ctrl-C then ended it in ${rounded((performance.now() - stopped) / 1000)} s`,
    );
  });
}
