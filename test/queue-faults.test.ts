// The queue under odd URLs, restricted or full servers, pauses, and workers that differ.

import { readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { createServer } from "node:tls";
import { Queue, Worker } from "bullmq";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { version } from "../package.json";
import { freePort } from "../packages/bench/src/port.ts";
import { pack, unpack } from "../packages/core/src/index.ts";
import { statistics } from "../packages/diagnostics/src/index.ts";
import { QueueClient, serve, ThreadSlot } from "../packages/queue/src/index.ts";
import { Unable } from "../packages/queue/src/server.ts";
import { carom, has, scratch, until } from "./support/command.ts";
import { exact } from "./support/groups.ts";
import { clientOf, redisIn, urlAt } from "./support/redis.ts";

const startRedis = redisIn(scratch());

async function redis() {
  const port = await freePort();
  await startRedis(port, "--appendonly", "no");
  return { port, url: urlAt(port), admin: clientOf(port) };
}

/** A worker in this process. `ended` gives its fault, if it had one. */
async function worker(url, { handle = async ({ data }) => data, ...changes } = {}) {
  const [said, stop] = [[], new AbortController()];
  const slots = [{ handle, stop: async () => {} }];
  const service = { url, version, plugins: [], slots, signal: stop.signal, ...changes };
  const ended = serve({ ...service, notify: (line) => said.push(line) }).catch((error) => error);
  onTestFinished(async () => {
    stop.abort();
    await ended;
  });
  await Promise.race([ended, until(() => said.length > 0 || stop.signal.aborted)]);
  return { said, ended };
}

async function sender(url, said = []) {
  const client = await QueueClient.connect(url, version, (line) => said.push(line));
  onTestFinished(() => client.close());
  return client;
}

test.each([
  [":s3cr%cat", "", /Write "%" as %25/],
  [":s3cr%t", "", /Write "%" as %25/],
  ["%ca:s3cr", "", /Write "%" as %25/],
  [":s3cr", "?keyPrefix=a", /can't set keyPrefix/],
  [":s3cr#t", "", /must have the form/],
])("the user %s with the query %j is refused", async (user, query, message) => {
  const error = await sender(`redis://${user}@127.0.0.1:${await freePort()}${query}`).catch(
    (e) => e,
  );
  expect(error).toMatchObject({ code: "invalid-option", message: expect.stringMatching(message) });
  expect(error.message).not.toContain("s3cr");
});

test.each([
  ["resume", "redis://:s3cr@127.0.0.1:1"],
  ["summary", "run", "rediss://127.0.0.1:1?password=s3cr"],
  ["resume", "run", "--qeue=redis://127.0.0.1:1?password=s3cr"],
  ["resume", "run", "--draws", "redis://:s3cr word@127.0.0.1:1"],
])("a misplaced URL is not echoed: %s %s %s", (...args) => {
  const { status, stdout, stderr } = carom(...args);
  expect([status, stdout + stderr]).toEqual([2, expect.stringMatching(/^error: /)]);
  expect(stderr).not.toContain("s3cr");
});

test("TLS sends the host's name", async () => {
  const names = [];
  const server = createServer({
    SNICallback(name, done) {
      names.push(name);
      done(new Error("no certificate"));
    },
  });
  const port = await freePort();
  await new Promise((resolve) => server.listen(port, "127.0.0.1", resolve));
  onTestFinished(() => void server.close());
  await expect(sender(`rediss://localhost:${port}?family=4`)).rejects.toThrow("Can't reach");
  expect(names[0]).toBe("localhost");
});

describe.skipIf(!has("redis-server"))("with redis-server", () => {
  test("a missing password, and a full Redis, are named", async () => {
    const { port, url, admin } = await redis();
    const bare = `redis://127.0.0.1:${port}`;
    const bothFail = async (address, message) => {
      await expect(sender(address)).rejects.toThrow(message);
      expect((await (await worker(address)).ended).message).toMatch(message);
    };
    await bothFail(bare, /it needs a password/);
    await bothFail(`${bare}?password=wrong`, /the user or the password is wrong/);

    await worker(`${bare}?password=s3cr%40t+word&maxRetriesPerRequest=1`);
    const client = await sender(url);
    expect(await client.call("task", 1)).toBe(1);
    await admin.config("SET", "maxmemory", "1");
    await expect(client.call("task", 2)).rejects.toThrow(/it is out of memory/);
    await bothFail(url, /it is out of memory/);
  });

  test("a user without INFO works, and one without scripts is told so", async () => {
    const { port, admin } = await redis();
    const keys = ["~carom:*", "~bull:carom:*"];
    await admin.acl("SETUSER", "plain", "on", ">word", ...keys, "+@all", "-@dangerous");
    const url = `redis://plain:word@127.0.0.1:${port}`;
    const { said, ended } = await worker(url);
    expect(await (await sender(url)).call("task", 7)).toBe(7);
    expect(said).toEqual([expect.stringContaining("Taking jobs")]);

    await admin.acl("SETUSER", "plain", "-@scripting");
    for (const fault of [ended, (await worker(url)).ended])
      expect((await fault).message).toMatch(/lacks a permission \(NOPERM .*eval/);
  });

  test("a sender that was paused blames nobody", async () => {
    const { url } = await redis();
    await worker(url, { handle: () => sleep(1500, "done") });
    const said = [];
    const reply = (await sender(url, said)).call("task", 1);
    // To a process, a pause is a leap of the clock.
    const now = performance.now.bind(performance);
    const clock = vi.spyOn(performance, "now").mockImplementation(() => now() + 100_000);
    onTestFinished(() => clock.mockRestore());
    expect([await reply, said]).toEqual(["done", []]);
  });

  test("a job that one worker can't do goes to another, and fails only if none can", async () => {
    const { url, admin } = await redis();
    const lacking = await worker(url, { handle: () => Promise.reject(new Unable("no plugin")) });
    const newer = await worker(url, { version: "99.0.0" });
    // This is how a worker of protocol 1 answers.
    const message =
      "A worker rejected the job: it is from another version of Carom than this worker's 0.1.0.";
    const refuse = ({ data: { client, call } }) =>
      admin.rpush(`carom:replies:${client}`, Buffer.from(pack({ call, code: "queue", message })));
    const older = new Worker("carom", refuse, { connection: admin }).on("error", () => {});
    onTestFinished(() => older.close(true));
    const client = await sender(url);
    const shared = client.share({}, "hash");
    await expect(client.call("draws", 0, shared)).rejects.toThrow("A worker rejected the job");

    await worker(url, { plugins: ["hash"], handle: ({ data }) => sleep(20, data) });
    const numbers = Array.from({ length: 12 }, (_, k) => k);
    expect(await Promise.all(numbers.map((k) => client.call("draws", k, shared)))).toEqual(numbers);
    for (const { said } of [lacking, newer])
      expect(said.slice(1)).toEqual([expect.stringContaining("A job was rejected")]);
  });

  // The fixture is a job as release 0.1.0 sent it, and is never made again.
  test("a job of protocol 1 gives the right posterior, from a worker of any later version", async () => {
    const { url, admin } = await redis();
    const slots = [new ThreadSlot({ workerFile: new URL("../dist/worker.js", import.meta.url) })];
    await worker(url, { version: "99.0.0", slots });
    const envelope = JSON.parse(readFileSync("test/fixtures/queue-v1/envelope.json", "utf8"));
    const { client, shared } = envelope;
    await admin.set(`carom:client:${client}`, "");
    await admin.set(
      `carom:shared:${client}:${shared}`,
      readFileSync("test/fixtures/queue-v1/shared.bin"),
    );
    await new Queue("carom", { connection: admin }).on("error", () => {}).add("draws", envelope);

    const { call, value } = unpack((await admin.blpopBuffer(`carom:replies:${client}`, 60))[1]);
    expect([call, value.rows.length]).toEqual([envelope.call, 6 * value.checkpoint.kept]);
    for (const [k, column] of [1, 2, 5].entries()) {
      const { mean, mcseMean } = statistics([value.rows.filter((_, at) => at % 6 === column)]);
      expect(Math.abs(mean - exact[k].mean)).toBeLessThan(4 * mcseMean);
    }
  });
});
