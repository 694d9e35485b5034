// Workers and their clients, against a real Redis on loopback.

import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Queue } from "bullmq";
import { loadModel, resume, sample } from "carom";
import { describe, expect, onTestFinished, test } from "vitest";
import { version } from "../package.json";
import { freePort } from "../packages/bench/src/port.ts";
import { pack, unpack } from "../packages/core/src/index.ts";
import {
  carom,
  fitted,
  has,
  launch,
  rowsIn,
  savedDraws,
  scratch,
  start,
  until,
} from "./support/command.ts";
import { GROUPS } from "./support/groups.ts";
import { clientOf, redisIn, urlAt } from "./support/redis.ts";
import { slowFiles } from "./support/slow.ts";

const file = scratch();
const { pair, plugin, slow } = slowFiles(file);
const startRedis = redisIn(file);
const SECRET = /s3cr/;

async function startWorker(url, ...flags) {
  const worker = start("worker", "--queue", url, "--threads", "1", ...flags);
  await until(() => worker.said.includes("Taking jobs") || worker.child.exitCode !== null);
  return worker;
}

async function finished(...args) {
  const running = start(...args);
  return { status: await running.ended, stdout: running.printed, stderr: running.said };
}

test("with no Redis, or no URL, the user is told, and the password is not", async () => {
  const url = urlAt(await freePort());
  for (const args of [["sample", pair], ["worker"]]) {
    const { status, stderr } = carom(...args, "--queue", url);
    expect([status, stderr]).toEqual([
      1,
      expect.stringMatching(/^error: Can't reach Redis at redis:\/\/127.0.0.1:\d+: /),
    ]);
    expect(stderr).not.toMatch(SECRET);
  }
  for (const flag of [`--queue=${url.replace("redis", "http")}`, `--qeue=${url}`])
    expect(carom("sample", pair, flag)).toMatchObject({
      status: 2,
      stderr: expect.not.stringMatching(SECRET),
    });
});

describe.skipIf(!has("redis-server"))("with redis-server", () => {
  test("the draws are a local run's, though a worker is killed and Redis restarts", async () => {
    const port = await freePort();
    const url = urlAt(port);
    const [local, remote] = [file("local"), file("remote")];
    const redis = await startRedis(port);
    const workers = await Promise.all([0, 1].map(() => startWorker(url, ...plugin)));
    const expected = fitted(...slow(0), "--out", local);
    const running = start("sample", ...slow(2), "--out", remote, "--queue", url, "--json");

    await until(() => savedDraws(remote) > 0);
    workers[0].child.kill("SIGKILL");
    await until(() => savedDraws(remote, 4) > 0);
    redis.child.kill("SIGKILL");
    await redis.ended;
    expect(running.child.exitCode, "the run is still going").toBeNull();
    await startRedis(port);

    expect(await running.ended, running.said).toBe(0);
    expect(rowsIn(remote)).toEqual(rowsIn(local));
    expect(JSON.parse(running.printed).variables).toEqual(expected.variables);
    const stored = readdirSync(remote).map((name) => readFileSync(join(remote, name), "latin1"));
    expect([...stored, running.said, ...workers.map(({ said }) => said)].join()).not.toMatch(
      SECRET,
    );
    expect(
      (await clientOf(port).keys("carom:*")).filter(
        (key) => key !== "carom:workers" && !key.includes("replies"),
      ),
    ).toEqual([]);
    workers[1].child.kill("SIGTERM");
    expect(await workers[1].ended).toBe(0);
  });

  test("reparameterised and spike-and-slab models have a local run's draws, and so has a run from the library", async () => {
    const port = await freePort();
    await startRedis(port);
    await startWorker(urlAt(port));
    const args = [file("groups.ts", GROUPS), "--seed", "1", "--draws", "200"];
    const { stdout, stderr } = await finished("sample", ...args, "--queue", urlAt(port), "--json");
    const { variables, reparameterised } = fitted(...args);
    expect(reparameterised).toContain("theta");
    expect(JSON.parse(stdout), stderr).toMatchObject({ variables, reparameterised });

    const options = { model: await loadModel(pair), seed: 1, chains: 2, draws: 20 };
    await sample({ ...options, queue: urlAt(port), out: file("library") });
    const longer = await resume(file("library"), { draws: 40, queue: urlAt(port) });
    expect(longer.draws("a")).toEqual((await sample({ ...options, draws: 40 })).draws("a"));
    const nowhere = urlAt(await freePort());
    await expect(sample({ ...options, queue: nowhere })).rejects.toThrow("Can't reach Redis");

    const data = "docs/examples/selection.csv";
    const sparse = ["docs/examples/selection.ts", "--data", data, "--seed", "1", "--draws", "100"];
    const remote = await finished("sample", ...sparse, "--queue", urlAt(port), "--json");
    expect(JSON.parse(remote.stdout).variables, remote.stderr).toEqual(fitted(...sparse).variables);
  });

  test("a missing worker and a wrong password are named", async () => {
    const port = await freePort();
    await startRedis(port);
    const [idle, wrong] = await Promise.all(
      [urlAt(port), urlAt(port).replace("word", "wrong")].map((url) =>
        finished("sample", pair, "--queue", url),
      ),
    );
    expect(idle).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("No worker is taking jobs"),
    });
    expect(wrong).toMatchObject({ status: 1, stderr: expect.stringContaining("WRONGPASS") });
    expect(wrong.stderr).not.toMatch(SECRET);
  });

  test("a worker rejects bad jobs and lives on, to serve compare and study", async () => {
    const port = await freePort();
    const url = urlAt(port);
    await startRedis(port, "--appendonly", "no");
    const worker = await startWorker(url);
    const redis = clientOf(port);
    const queue = new Queue("carom", { connection: redis }).on("error", () => {});
    const body = (data) => Buffer.from(pack(data)).toString("base64");
    const share = async (data) => {
      const bytes = Buffer.from(pack(data));
      const shared = createHash("sha256").update(bytes).digest("hex");
      await redis.set(`carom:shared:test:${shared}`, bytes);
      return { shared };
    };
    await redis.set("carom:client:test", "");
    await redis.setrange(`carom:shared:test:${"a".repeat(64)}`, 2 ** 28, "x");
    const input = (size) => ({ kind: "input", size, inputs: [], offset: 0 });
    const specOf = (size) => ({
      graph: { inputSize: size, nodes: [input(1), input(size)], outputs: [0, 1] },
      variables: [],
      terms: [],
      warnings: [],
    });

    await queue.add("draws", "nonsense");
    for (const [name, changes, reason] of [
      ["code", {}, /no kind of job "code"/],
      ["draws", { protocol: 3 }, /another version/],
      ["draws", { version: "0.0.0" }, /another version/],
      ["draws", { body: "AAAA" }, /not Carom's data/],
      ["draws", { shared: "a".repeat(64) }, /too large/],
      ["draws", await share({ job: { spec: specOf("1]; process.exit(); [0") } }), /malformed/],
      ["draws", await share({ job: { spec: specOf(1e12) } }), /graph holds over/],
      ["task", { body: body({ kind: "constructor", input: {} }) }, /malformed/],
      ["task", { body: body({ kind: "grid", input: { spec: specOf(1) } }) }, /rejected/],
    ]) {
      await queue.add(name, {
        protocol: 2,
        version,
        client: "test",
        call: 1,
        body: body({}),
        ...changes,
      });
      const [, reply] = await redis.blpopBuffer("carom:replies:test", 60);
      expect(unpack(reply).message).toMatch(reason);
    }
    expect(await queue.getFailedCount()).toBe(1);
    expect(await finished("sample", ...slow(0), "--queue", url)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('the worker has no sampler "slow"'),
    });

    const both = (...args) =>
      Promise.all(
        [[], ["--queue", url]].map(async (flags) =>
          JSON.parse((await finished(...args, ...flags, "--json")).stdout),
        ),
      );
    const comparisons = await both(
      "compare",
      pair,
      "--samplers",
      "bps",
      "--seeds",
      "1",
      "--seed",
      "1",
    );
    expect(comparisons[1].results[0].gainOverRwm).toBe(comparisons[0].results[0].gainOverRwm);
    const studies = await both("study", "fluid-limit", "--quick", "--out", file("study"));
    expect(studies[1]).toEqual(studies[0]);
    expect(worker.child.exitCode).toBeNull();
  });

  test("TLS works, and an unknown certificate is refused", async () => {
    const [port, key, certificate] = [await freePort(), file("key.pem"), file("certificate.pem")];
    const subject = ["-subj", "/CN=test", "-addext", "subjectAltName=IP:127.0.0.1"];
    expect(
      await launch("openssl", [
        "req",
        "-x509",
        "-newkey",
        "rsa:2048",
        "-nodes",
        "-keyout",
        key,
        "-out",
        certificate,
        ...subject,
      ]).ended,
    ).toBe(0);
    await startRedis(
      0,
      "--tls-port",
      `${port}`,
      "--tls-cert-file",
      certificate,
      "--tls-key-file",
      key,
      "--tls-auth-clients",
      "no",
    );
    const url = urlAt(port, "rediss");
    expect(carom("worker", "--queue", url)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("certificate"),
    });
    process.env.NODE_EXTRA_CA_CERTS = certificate;
    onTestFinished(() => void delete process.env.NODE_EXTRA_CA_CERTS);
    await startWorker(url);
    expect(await finished("sample", pair, "--queue", url)).toMatchObject({ status: 0 });
  });
});
