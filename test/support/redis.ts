// A real Redis on loopback, which the end of the test stops.

import { mkdirSync } from "node:fs";
import { Redis } from "ioredis";
import { onTestFinished } from "vitest";
import { launch, until } from "./command.ts";

const PASSWORD = "s3cr@t word";

export const urlAt = (port, scheme = "redis") =>
  `${scheme}://:${encodeURIComponent(PASSWORD)}@127.0.0.1:${port}`;

/** A function that starts one, with its data in the scratch `file`'s folder. */
export const redisIn =
  (file) =>
  async (port, ...settings) => {
    const dir = file(`redis-${port}`);
    mkdirSync(dir, { recursive: true });
    const usual = { port, bind: "127.0.0.1", dir, appendonly: "yes", requirepass: PASSWORD };
    const flags = Object.entries(usual).flatMap(([key, value]) => [`--${key}`, `${value}`]);
    const redis = launch("redis-server", [...flags, ...settings]);
    await until(() => redis.printed.includes("Ready to accept"));
    return redis;
  };

export function clientOf(port) {
  const redis = new Redis(urlAt(port), { maxRetriesPerRequest: null }).on("error", () => {});
  onTestFinished(() => redis.disconnect());
  return redis;
}
