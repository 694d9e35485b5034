// Sends jobs and waits for their replies. A job can be done twice to no harm, so one that is lost is sent again.

import { createHash } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { CaromError, pack, unpack } from "@carom/core";
import type { Queue } from "bullmq";
import type { Redis } from "ioredis";
import type { Address } from "./address.ts";
import { type Line, openLine } from "./line.ts";
import {
  type Envelope,
  FAILED_KEPT,
  isRefusal,
  KEYS,
  LIFE,
  MOST_BODY,
  MOST_SHARED,
  PROTOCOL,
  type Reply,
} from "./protocol.ts";

export interface Shared {
  hash: string;
  bytes: Buffer;
  /** The hash of the plugin that a worker needs for it. */
  plugin?: string;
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

/** In milliseconds: the watch's round, and the wait before a refused job is offered again. */
const ROUND = 1000;
const OFFER = 100;
/** How many checks in a row may fail before the user is told, and before the run stops. The clock would count this process's own pauses. */
const FAILED_CHECKS = { quiet: 3, borne: 60 };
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
  private readonly id: string;
  private readonly address: Address;
  private readonly version: string;
  private readonly redis: Redis;
  private readonly listener: Redis;
  private readonly queue: Queue;
  private readonly notify: (message: string) => void;
  private readonly pending = new Map<number, Pending>();
  private readonly stored = new Set<string>();
  /** The abilities that some worker has shown. */
  private readonly served = new Set<string>();
  private readonly timer: NodeJS.Timeout;
  private calls = 0;
  private failedChecks = 0;
  /** Why the latest check failed, if Redis gave a reason. */
  private trouble?: string;
  private isWatching = false;

  private constructor(
    { id, address, redis, listener, queue }: Line,
    version: string,
    notify: (message: string) => void,
  ) {
    this.id = id;
    this.address = address;
    this.version = version;
    this.redis = redis;
    this.listener = listener;
    this.notify = notify;
    this.queue = queue;
    this.timer = setInterval(() => this.tick(), ROUND);
    this.listen();
  }

  /** Throws unless Redis and a worker are there. */
  static async connect(
    url: string,
    version: string,
    notify: (message: string) => void,
  ): Promise<QueueClient> {
    return new QueueClient(await openLine(url), version, notify);
  }

  /** Readies data that many jobs will need. */
  share(data: unknown, plugin?: string): Shared {
    const packed = pack(data);
    checkSize(packed, MOST_SHARED);
    const bytes = Buffer.from(packed.buffer);
    return { bytes, plugin, hash: createHash("sha256").update(bytes).digest("hex") };
  }

  call<Value>(name: string, data: unknown, shared?: Shared): Promise<Value> {
    return new Promise((resolve, reject) => {
      const packed = pack(data);
      checkSize(packed, MOST_BODY);
      const { version, id: client } = this;
      const body = Buffer.from(packed.buffer).toString("base64");
      const envelope = { protocol: PROTOCOL, version, client, call: 0, shared: shared?.hash, body };
      const pending = this.enter({ name, envelope, shared, resolve, reject });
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

  /** Gives a job a number that no other has had. */
  private enter(job: Omit<Pending, "age" | "missed" | "sent">): Pending {
    const envelope = { ...job.envelope, call: ++this.calls };
    const pending = { ...job, envelope, age: 0, missed: 0, sent: 0 };
    this.pending.set(envelope.call, pending);
    return pending;
  }

  private ableKey({ shared }: Pending): string {
    return KEYS.able(this.version, shared?.plugin);
  }

  /** Offers a job that one worker could not do to the others. With no able worker so far, there is none to wait for. */
  private async offerAgain(refused: Pending, refusal: CaromError): Promise<void> {
    const pending = this.enter(refused);
    try {
      const isAble = await this.redis.exists(this.ableKey(pending));
      if (!isAble && !this.served.has(this.ableKey(pending))) throw refusal;
      await sleep(isAble ? OFFER : ROUND, undefined, { ref: false });
      if (this.pending.has(pending.envelope.call)) await this.send(pending);
    } catch (error) {
      this.fail(pending, error);
    }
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
    pending.reject(this.address.fault(error));
  }

  private async listen(): Promise<void> {
    while (this.listener.status !== "end") {
      try {
        const popped = await this.listener.blpopBuffer(KEYS.replies(this.id), 5);
        if (!popped) continue;
        const reply = unpack(popped[1]) as Reply;
        const pending = this.pending.get(reply.call);
        if (!pending) continue;
        this.pending.delete(reply.call);
        if ("code" in reply && isRefusal(reply)) {
          this.offerAgain(pending, new CaromError(reply.code, reply.message));
          continue;
        }
        this.served.add(this.ableKey(pending));
        this.failedChecks = 0;
        if ("code" in reply) pending.reject(new CaromError(reply.code, reply.message));
        else pending.resolve(reply.value as never);
      } catch {
        // The watch sends a job again if its reply is lost.
        await sleep(100, undefined, { ref: false });
      }
    }
  }

  /** A check counts as failed until it succeeds, since one that Redis does not answer never ends. */
  private tick(): void {
    const { label } = this.address;
    const trouble =
      this.redis.status !== "ready" || this.isWatching
        ? `Redis at ${label} does not answer`
        : (this.trouble ?? `No worker is taking jobs from ${label}`);
    this.failedChecks = this.pending.size === 0 ? 0 : this.failedChecks + 1;
    if (this.failedChecks > FAILED_CHECKS.borne) {
      for (const pending of this.pending.values())
        this.fail(pending, new CaromError("queue", `${trouble}.`));
    } else if (this.failedChecks === FAILED_CHECKS.quiet + 1)
      this.notify(`${trouble}. Waiting for up to a minute.`);
    if (this.isWatching) return;
    this.isWatching = true;
    this.trouble = undefined;
    this.watch()
      .catch((error) => {
        this.trouble = `Can't use Redis at ${label}: ${this.address.describe(error)}`;
      })
      .finally(() => {
        this.isWatching = false;
      });
  }

  private async watch(): Promise<void> {
    const { redis, queue } = this;
    await redis.set(KEYS.client(this.id), "", "PX", LIFE.client);
    const able = [...new Set([...this.pending.values()].map((each) => this.ableKey(each)))];
    if (able.length === 0 || (await redis.exists(able)) === able.length) this.failedChecks = 0;
    const needed = new Set([...this.pending.values()].flatMap(({ shared }) => shared ?? []));
    for (const { hash } of needed) await redis.pexpire(KEYS.shared(this.id, hash), LIFE.shared);
    const look = async (pending: Pending): Promise<void> => {
      if (pending.sent === 0 || ++pending.age < 2) return;
      const jobId = this.jobId(pending.envelope.call);
      const state = await queue.getJobState(jobId);
      // A reply may be on its way, so a job counts as lost only at the second look.
      pending.missed = state === "unknown" ? pending.missed + 1 : 0;
      if (!this.pending.has(pending.envelope.call)) return;
      if (state === "failed" || (pending.missed > 1 && pending.sent >= MOST_SENT)) {
        const reason =
          (await queue.getJob(jobId))?.failedReason ?? "Redis lost it every time that it was sent";
        this.fail(
          pending,
          new CaromError("queue", `A job failed: ${this.address.describe(reason)}.`),
        );
      } else if (pending.missed > 1) await this.send(pending);
    };
    await Promise.all([...this.pending.values()].map(look));
  }
}
