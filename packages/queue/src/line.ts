// A sender's connections to the queue, which are checked before any work is done.

import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { CaromError } from "@carom/core";
import { Queue } from "bullmq";
import type { Redis } from "ioredis";
import { Address } from "./address.ts";
import { connect, optionsFor } from "./connection.ts";
import { KEYS, LIFE, QUEUE } from "./protocol.ts";

export interface Line {
  /** The sender's. */
  id: string;
  address: Address;
  redis: Redis;
  /** It blocks while it waits for replies. */
  listener: Redis;
  queue: Queue;
}

/** The wait for a first worker, in milliseconds. */
const FIRST_WORKER = 5000;

async function readyQueue(redis: Redis, id: string): Promise<Queue> {
  // A Redis that refuses writes has no sign of workers either, and they would be blamed.
  await redis.set(KEYS.client(id), "", "PX", LIFE.client);
  while (!(await redis.exists(KEYS.workers))) await sleep(100);
  const queue = new Queue(QUEUE, await optionsFor(redis)).on("error", () => {});
  await queue.waitUntilReady();
  return queue;
}

export async function openLine(url: string): Promise<Line> {
  const [id, address] = [randomUUID(), new Address(url)];
  const redis = await connect(address);
  try {
    const queue = await Promise.race([
      readyQueue(redis, id),
      sleep(FIRST_WORKER, undefined, { ref: false }),
    ]);
    if (queue) return { id, address, redis, listener: await connect(address), queue };
    throw new CaromError(
      "queue",
      `No worker is taking jobs from ${address.label}. Start one with \`carom worker --queue URL\`.`,
    );
  } catch (error) {
    redis.disconnect();
    throw address.fault(error);
  }
}
