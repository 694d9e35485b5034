// A worker's connection to the queue: it takes jobs, and tells senders what it can do, until it is stopped.

import { setTimeout as sleep } from "node:timers/promises";
import { type Job, Worker } from "bullmq";
import type { Redis } from "ioredis";
import { Address, isForbidden } from "./address.ts";
import { connect, optionsFor } from "./connection.ts";
import { type Envelope, FAILED_KEPT, KEYS, LIFE, QUEUE } from "./protocol.ts";
import { Server, type Service } from "./server.ts";

/** In milliseconds. */
const RETRY = 1000;

/** BullMQ asks again at once when Redis refuses to give a job, as when it is full, and so would spin a core. */
class PatientWorker extends Worker<Envelope> {
  protected override async moveToActive(token: string, name?: string): Promise<Job<Envelope>> {
    try {
      return await super.moveToActive(token, name);
    } catch (error) {
      await sleep(RETRY);
      throw error;
    }
  }
}

async function announce(redis: Redis, { version, plugins }: Service): Promise<void> {
  const abilities = [undefined, ...plugins].map((plugin) => KEYS.able(version, plugin));
  await Promise.all(
    [...abilities, KEYS.workers].map((key) => redis.set(key, "", "PX", LIFE.workers)),
  );
}

async function takeJobs(service: Service, address: Address, redis: Redis): Promise<void> {
  const { slots, notify } = service;
  const server = new Server(service, redis);
  // BullMQ's work is all in scripts.
  await redis.eval("return 1", 0);
  // A dead worker's job is taken by another once its lock has run out and a check for stalled jobs has seen that.
  const worker = new PatientWorker(QUEUE, (job) => server.process(job), {
    ...(await optionsFor(redis)),
    autorun: false,
    concurrency: slots.length,
    lockDuration: 4000,
    stalledInterval: 1000,
    maxStalledCount: 5,
    runRetryDelay: RETRY,
    removeOnComplete: { count: 0 },
    removeOnFail: FAILED_KEPT,
  });
  const forbidden = new AbortController();
  const isOver = (): boolean => service.signal.aborted || forbidden.signal.aborted;
  let lastTrouble: string | undefined;
  const onError = (error: unknown): void => {
    if (isForbidden(error)) forbidden.abort(error);
    const trouble = `Redis at ${address.label}: ${address.describe(error)}.`;
    if (trouble !== lastTrouble && !isOver()) notify(trouble);
    lastTrouble = trouble;
  };
  try {
    await worker.on("error", () => {}).waitUntilReady();
    await announce(redis, service);
    worker.on("error", onError).run().catch(onError);
    notify(`Taking jobs from ${address.label}, ${slots.length} at a time.`);
    while (!isOver()) {
      await sleep(LIFE.workers / 3, undefined, { signal: service.signal }).catch(() => {});
      if (redis.status === "ready" && !isOver()) announce(redis, service).catch(onError);
    }
    forbidden.signal.throwIfAborted();
  } finally {
    const closing = worker.close().catch(() => {});
    await server.stop();
    await Promise.race([closing, sleep(500, undefined, { ref: false })]);
    worker.disconnect().catch(() => {});
  }
}

/** Until the signal. It throws if Redis can't be used at the start, or forbids a command later. */
export async function serve(service: Service): Promise<void> {
  const address = new Address(service.url);
  const redis = await connect(address);
  try {
    await takeJobs(service, address, redis);
  } catch (error) {
    throw address.fault(error);
  } finally {
    redis.disconnect();
  }
}
