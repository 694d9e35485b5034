// Sends jobs and waits for their replies. A job can be done twice to no harm, so one that is lost is sent again.

import { createHash, randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { CaromError, pack, unpack } from "@carom/core";
import { Queue } from "bullmq";
import type { Redis } from "ioredis";
import { Address } from "./connection.ts";
import {
  type Envelope,
  FAILED_KEPT,
  KEYS,
  LIFE,
  MOST_BODY,
  MOST_SHARED,
  PROTOCOL,
  QUEUE,
  type Reply,
} from "./protocol.ts";

export interface Shared {
  hash: string;
  bytes: Buffer;
}

interface Pending {
  name: string;
  envelope: Envelope;
  shared?: Shared;
  resolve(value: never): void;
  reject(error: unknown): void;
  /** Rounds of the watch since it was sent, rounds in a row that found it gone, and times sent. */
  age: number;
  missed: number;
  sent: number;
}

/** In milliseconds: the wait for a first worker, the watch's round, and how long an outage is borne. */
const FIRST_WORKER = 5000;
const ROUND = 1000;
const OUTAGE = 60_000;
const MOST_SENT = 5;

function checkSize({ length }: Uint8Array, most: number): void {
  if (length <= most) return;
  const [size, limit] = [length, most].map((bytes) => Math.ceil(bytes / 2 ** 20));
  throw new CaromError(
    "too-large",
    `The job takes ${size} MB, over the queue's limit of ${limit} MB. Run it with --chain-ids.`,
  );
}

export class QueueClient {
  private readonly id = randomUUID();
  private readonly address: Address;
  private readonly version: string;
  private readonly redis: Redis;
  private readonly listener: Redis;
  private readonly queue: Queue;
  private readonly notify: (message: string) => void;
  private readonly pending = new Map<number, Pending>();
  private readonly stored = new Set<string>();
  private readonly timer: NodeJS.Timeout;
  private calls = 0;
  private servedAt = performance.now();
  private isWatching = false;
  private hasWarned = false;

  private constructor(
    address: Address,
    version: string,
    [redis, listener]: Redis[],
    notify: (message: string) => void,
  ) {
    this.address = address;
    this.version = version;
    this.redis = redis;
    this.listener = listener;
    this.notify = notify;
    this.queue = new Queue(QUEUE, { connection: redis }).on("error", () => {});
    this.timer = setInterval(() => this.tick(), ROUND);
    this.listen();
  }

  /** Throws unless Redis and a worker are there. */
  static async connect(
    url: string,
    version: string,
    notify: (message: string) => void,
  ): Promise<QueueClient> {
    const address = new Address(url);
    const redis = await address.connect();
    try {
      const found = async (): Promise<boolean> => {
        while (!(await redis.exists(KEYS.workers))) await sleep(100);
        return true;
      };
      if (await Promise.race([found(), sleep(FIRST_WORKER, false, { ref: false })]))
        return new QueueClient(address, version, [redis, await address.connect()], notify);
      throw new CaromError(
        "queue",
        `No worker is taking jobs from ${address.label}. Start one with \`carom worker --queue URL\`.`,
      );
    } catch (error) {
      redis.disconnect();
      throw QueueClient.fault(address, error);
    }
  }

  private static fault(address: Address, error: unknown): CaromError {
    if (error instanceof CaromError) return error;
    return new CaromError("queue", `Redis at ${address.label} failed: ${address.describe(error)}.`);
  }

  /** Readies data that many jobs will need. */
  share(data: unknown): Shared {
    const packed = pack(data);
    checkSize(packed, MOST_SHARED);
    const bytes = Buffer.from(packed.buffer);
    return { bytes, hash: createHash("sha256").update(bytes).digest("hex") };
  }

  call<Value>(name: string, data: unknown, shared?: Shared): Promise<Value> {
    return new Promise((resolve, reject) => {
      const packed = pack(data);
      checkSize(packed, MOST_BODY);
      const { version, id: client } = this;
      const body = Buffer.from(packed.buffer).toString("base64");
      const envelope = {
        protocol: PROTOCOL,
        version,
        client,
        call: ++this.calls,
        shared: shared?.hash,
        body,
      };
      const pending = { name, envelope, shared, resolve, reject, age: 0, missed: 0, sent: 0 };
      this.pending.set(envelope.call, pending);
      this.send(pending).catch((error) => this.fail(pending, error));
    });
  }

  /** Removes what it put in Redis. Whatever it can't remove in a moment expires. */
  async close(): Promise<void> {
    const { redis, id, queue } = this;
    clearInterval(this.timer);
    const jobs = [...this.pending.keys()].map((call) => queue.remove(this.jobId(call)));
    this.pending.clear();
    const removal = redis.del(KEYS.client(id), KEYS.replies(id), ...this.stored);
    await Promise.race([Promise.allSettled([...jobs, removal]), sleep(200)]);
    this.listener.disconnect();
    redis.disconnect();
    queue.close().catch(() => {});
  }

  private jobId(call: number): string {
    return `${this.id}-${call}`;
  }

  private async send(pending: Pending): Promise<void> {
    const { redis, id } = this;
    const { name, envelope, shared } = pending;
    const key = shared && KEYS.shared(id, shared.hash);
    const writes = [redis.set(KEYS.client(id), "", "PX", LIFE.client)];
    if (key && (pending.sent > 0 || !this.stored.has(key))) {
      this.stored.add(key);
      writes.push(redis.set(key, shared.bytes, "PX", LIFE.shared));
    }
    Object.assign(pending, { age: 0, missed: 0, sent: pending.sent + 1 });
    await Promise.all(writes);
    await this.queue.add(name, envelope, {
      jobId: this.jobId(envelope.call),
      removeOnComplete: true,
      removeOnFail: FAILED_KEPT,
    });
  }

  private fail(pending: Pending, error: unknown): void {
    this.pending.delete(pending.envelope.call);
    pending.reject(QueueClient.fault(this.address, error));
  }

  private async listen(): Promise<void> {
    while (this.listener.status !== "end") {
      try {
        const popped = await this.listener.blpopBuffer(KEYS.replies(this.id), 5);
        if (!popped) continue;
        const reply = unpack(popped[1]) as Reply;
        const pending = this.pending.get(reply.call);
        this.pending.delete(reply.call);
        this.servedAt = performance.now();
        if ("code" in reply) pending?.reject(new CaromError(reply.code, reply.message));
        else pending?.resolve(reply.value as never);
      } catch {
        // The watch sends a job again if its reply is lost.
        await sleep(100, undefined, { ref: false });
      }
    }
  }

  private tick(): void {
    const outage = performance.now() - this.servedAt;
    const { label } = this.address;
    const trouble =
      this.redis.status === "ready"
        ? `No worker is taking jobs from ${label}`
        : `Redis at ${label} does not answer`;
    if (this.pending.size === 0) this.servedAt = performance.now();
    else if (outage > OUTAGE) {
      for (const pending of this.pending.values())
        this.fail(pending, new CaromError("queue", `${trouble}.`));
    } else if (outage > 3 * ROUND && !this.hasWarned)
      this.notify(`${trouble}. Waiting for up to a minute.`);
    this.hasWarned = outage > 3 * ROUND;
    if (this.isWatching) return;
    this.isWatching = true;
    this.watch()
      .catch(() => {})
      .finally(() => {
        this.isWatching = false;
      });
  }

  private async watch(): Promise<void> {
    const { redis, queue } = this;
    await redis.set(KEYS.client(this.id), "", "PX", LIFE.client);
    if (await redis.exists(KEYS.workers)) this.servedAt = performance.now();
    const needed = new Set([...this.pending.values()].flatMap(({ shared }) => shared ?? []));
    for (const { hash } of needed) await redis.pexpire(KEYS.shared(this.id, hash), LIFE.shared);
    const look = async (pending: Pending): Promise<void> => {
      if (++pending.age < 2) return;
      const jobId = this.jobId(pending.envelope.call);
      const state = await queue.getJobState(jobId);
      // A reply may be on its way, so a job counts as lost only at the second look.
      pending.missed = state === "unknown" ? pending.missed + 1 : 0;
      if (!this.pending.has(pending.envelope.call)) return;
      if (state === "failed" || (pending.missed > 1 && pending.sent >= MOST_SENT)) {
        const reason = (await queue.getJob(jobId))?.failedReason ?? "Redis lost it again and again";
        this.fail(pending, new CaromError("queue", `A job failed: ${reason}.`));
      } else if (pending.missed > 1) await this.send(pending);
    };
    await Promise.all([...this.pending.values()].map(look));
  }
}
