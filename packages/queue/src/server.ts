// Opens jobs and answers them. The work is done on other threads, so this one is always free to renew its locks.

import { createHash } from "node:crypto";
import { CaromError, messageOf, pack, unpack } from "@carom/core";
import { type Job, UnrecoverableError } from "bullmq";
import type { Redis } from "ioredis";
import {
  type Envelope,
  FIRST,
  KEYS,
  LIFE,
  MOST_BODY,
  MOST_SHARED,
  PROTOCOL,
  type Reply,
} from "./protocol.ts";

export interface Request {
  name: string;
  data: unknown;
  /** The hash of what the job shares, and a way to fetch that. */
  shared?: string;
  fetchShared(): Promise<unknown>;
}

/** Does one job at a time. */
export interface Slot {
  handle(request: Request): Promise<unknown>;
  /** Drops the job under way. The slot can be used again. */
  stop(): Promise<void>;
}

export interface Service {
  url: string;
  version: string;
  /** The hash of each plugin that the slots have. */
  plugins: string[];
  slots: Slot[];
  signal: AbortSignal;
  notify(message: string): void;
}

/** The client will send the job again, if it still wants it. */
class Dropped extends Error {}

/** The job may be sound, but it needs another worker. */
export class Unable extends Error {}

function isAddressed(envelope: Envelope): boolean {
  return (
    typeof envelope?.client === "string" &&
    /^[\w-]{1,64}$/.test(envelope.client) &&
    Number.isSafeInteger(envelope.call)
  );
}

function open({ name, data }: Job<Envelope>, redis: Redis, version: string): Request {
  const { client, shared, body } = data;
  const isFrom = (release: typeof FIRST): boolean =>
    data.protocol === release.protocol && data.version === release.version;
  if (!isFrom({ protocol: PROTOCOL, version }) && !isFrom(FIRST))
    throw new Unable(`it is from another version of Carom than this worker's ${version}`);
  if (typeof body !== "string" || body.length > 1.34 * MOST_BODY)
    throw new Error("its data is missing or too large");
  const fetchShared = async (): Promise<unknown> => {
    if (typeof shared !== "string" || !/^[\da-f]{64}$/.test(shared))
      throw new Error("it names no target");
    const key = KEYS.shared(client, shared);
    if ((await redis.strlen(key)) > MOST_SHARED) throw new Error("its target is too large");
    const bytes = await redis.getBuffer(key);
    if (!bytes) throw new Dropped();
    if (createHash("sha256").update(bytes).digest("hex") !== shared)
      throw new Error("its target is damaged");
    return unpack(bytes);
  };
  return { name, data: unpack(Buffer.from(body, "base64")), shared, fetchShared };
}

export class Server {
  private readonly service: Service;
  private readonly redis: Redis;
  private readonly idle: Slot[];
  private lastRefusal?: string;
  private isStopped = false;

  constructor(service: Service, redis: Redis) {
    this.service = service;
    this.redis = redis;
    this.idle = [...service.slots];
  }

  async process(job: Job<Envelope>): Promise<void> {
    const { redis, service } = this;
    if (!isAddressed(job.data)) {
      service.notify("A job was rejected: it is malformed.");
      throw new UnrecoverableError("it is malformed");
    }
    const { client, call } = job.data;
    let reply: Reply;
    try {
      reply = { call, value: await this.whileWanted(client, open(job, redis, service.version)) };
    } catch (error) {
      if (error instanceof Dropped) return;
      const isFault = error instanceof CaromError && !error.code.startsWith("invalid-");
      const reason = messageOf(error).slice(0, 2000).replace(/\.$/, "");
      const isUnable = error instanceof Unable;
      // A sender offers such a job again until another worker takes it.
      const isNews = !isUnable || reason !== this.lastRefusal;
      if (isUnable) this.lastRefusal = reason;
      if (isNews)
        service.notify(
          `A job ${isFault ? "failed" : "was rejected"}: ${reason.replace(/\p{Cc}/gu, " ")}.`,
        );
      reply = isFault
        ? { call, code: error.code, message: error.message }
        : { call, code: "queue", message: `A worker rejected the job: ${reason}.`, isUnable };
    }
    const key = KEYS.replies(client);
    await Promise.all([
      redis.rpush(key, Buffer.from(pack(reply).buffer)),
      redis.pexpire(key, LIFE.replies),
    ]);
  }

  /** Drops the jobs under way. Their senders will send them again. */
  async stop(): Promise<void> {
    this.isStopped = true;
    await Promise.all(this.service.slots.map((slot) => slot.stop()));
  }

  /** No job outlasts its client, or the worker's own end. */
  private async whileWanted(client: string, request: Request): Promise<unknown> {
    const isWanted = (): Promise<number> => this.redis.exists(KEYS.client(client));
    const slot = (await isWanted()) && this.idle.pop();
    if (!slot) throw new Dropped();
    let isOver = false;
    let isDropped = false;
    const timer = setInterval(async () => {
      if ((await isWanted().catch(() => 1)) || isOver) return;
      isDropped = true;
      await slot.stop();
    }, 1000);
    try {
      return await slot.handle(request);
    } catch (error) {
      throw isDropped || this.isStopped ? new Dropped() : error;
    } finally {
      isOver = true;
      clearInterval(timer);
      this.idle.push(slot);
    }
  }
}
