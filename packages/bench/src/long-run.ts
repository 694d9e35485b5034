// What checkpoints and the queue add to a long run, and its memory as the draws grow.

import { type ChildProcess, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fitReference, referenceNames } from "./references.ts";
import { rounded } from "./timing.ts";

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

async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

/** Redis's own counts since it started. */
function redisFigures(port: number): (name: string) => number {
  const { stdout } = spawnSync("redis-cli", ["-p", `${port}`, "info", "all"], { encoding: "utf8" });
  return (name) => Number(new RegExp(`^${name}[:=]([\\d.]+)`, "m").exec(stdout)?.[1]);
}

export async function overheadBenchmark(): Promise<void> {
  if (!referenceNames().includes("wells")) return;
  const run = (draws: number, ...flags: string[]): number =>
    fitReference("wells", 1, "--draws", `${draws}`, "--threads", "2", ...flags).seconds;
  const [short, longer] = [run(2000), run(12_000)];
  const draws = Math.round(2000 + (10_000 * (SECONDS - short)) / (longer - short));
  await withFolder(async (folder, children) => {
    const plain = run(draws);
    const saved = run(draws, "--out", join(folder, "run"));
    console.log(
      `${draws} draws: ${rounded(plain)} s; with checkpoints ${rounded(saved)} s, ratio ${(saved / plain).toFixed(3)}`,
    );
    if (spawnSync("redis-server", ["--version"]).status !== 0)
      return console.log("The queue is skipped: it needs redis-server.");

    const port = await freePort();
    const url = `redis://127.0.0.1:${port}`;
    children.push(
      spawn(
        "redis-server",
        ["--port", `${port}`, "--bind", "127.0.0.1", "--dir", folder, "--appendonly", "yes"],
        { stdio: "ignore" },
      ),
    );
    await sleep(500);
    for (let k = 0; k < 2; k++)
      children.push(
        spawn(process.execPath, ["dist/cli.js", "worker", "--queue", url, "--threads", "1"], {
          stdio: "ignore",
        }),
      );
    await sleep(2000);
    const queued = run(draws, "--queue", url);
    const figure = redisFigures(port);
    const jobs = figure("cmdstat_rpush:calls");
    const each = (...names: string[]): number =>
      names.reduce((sum, name) => sum + figure(name), 0) / jobs;
    console.log(
      `On two workers: ${rounded(queued)} s, ${rounded(queued - plain)} s more. For each of ${jobs} jobs, Redis took ` +
        `${rounded(1000 * each("used_cpu_sys", "used_cpu_user"))} ms and ${rounded(each("total_commands_processed"))} commands, ` +
        `and passed ${rounded(each("total_net_input_bytes", "total_net_output_bytes") / 1000)} kB`,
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
