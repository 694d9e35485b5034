// A connection to Redis, as BullMQ needs it.

import { CaromError } from "@carom/core";
import { Redis, type RedisOptions } from "ioredis";
import type { Address } from "./address.ts";

/** A first connection is given this many milliseconds. Later ones are tried for ever. */
const PATIENCE = 3000;

/** Commands wait while the connection is down. */
export async function connect(address: Address): Promise<Redis> {
  const { serverName: servername } = address;
  const options = {
    maxRetriesPerRequest: null,
    retryStrategy: (tries) => Math.min(100 * tries, 1000),
    disconnectTimeout: 100,
    // The usual check that Redis has loaded its data needs INFO. Instead, a command that comes too early is sent again.
    enableReadyCheck: false,
    reconnectOnError: ({ message }) => message.startsWith("LOADING") && 2,
    ...(servername && { tls: { servername } }),
  } satisfies RedisOptions;
  // The URL's query would win over these.
  const url = new URL(address.url);
  for (const key of Object.keys(options)) url.searchParams.delete(key);
  let redis: Redis | undefined;
  let timer: NodeJS.Timeout | undefined;
  try {
    redis = new Redis(url.href, options);
    await new Promise((resolve, reject) => {
      timer = setTimeout(() => reject(new Error("there was no answer")), PATIENCE);
      redis?.on("error", reject).ping().then(resolve, reject);
    });
    return redis;
  } catch (error) {
    redis?.disconnect();
    throw new CaromError(
      "queue",
      `Can't reach Redis at ${address.label}: ${address.describe(error)}.`,
    );
  } finally {
    clearTimeout(timer);
  }
}

/** BullMQ asks INFO for Redis's version. Hosts often forbid that command, and all else works without it. */
export async function optionsFor(
  connection: Redis,
): Promise<{ connection: Redis; skipVersionCheck: boolean }> {
  const skipVersionCheck = await connection.info("server").then(
    () => false,
    () => true,
  );
  return { connection, skipVersionCheck };
}
