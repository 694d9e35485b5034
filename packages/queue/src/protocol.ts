// What passes through Redis. A job is a small envelope. What many jobs share is stored once, under its hash.

import type { ErrorCode } from "@carom/core";

export const QUEUE = "carom";
export const PROTOCOL = 2;
/** Workers also take the jobs of this earlier release. Its own workers know no reparameterisation, and refuse ours. */
export const FIRST = { protocol: 1, version: "0.1.0" };

/** In bytes: a job's own data, and what jobs share. */
export const MOST_BODY = 64 * 2 ** 20;
export const MOST_SHARED = 256 * 2 ** 20;

/** How many milliseconds a key outlives its last renewal. */
export const LIFE = { workers: 3000, client: 15_000, replies: 60_000, shared: 120_000 };

/** Failed jobs are kept for this many seconds, up to this many. */
export const FAILED_KEPT = { age: 3600, count: 100 };

export const KEYS = {
  /** There while any worker is. */
  workers: "carom:workers",
  /** There while a worker of this version is, with the plugin of this hash. It is among the queue's own keys. */
  able: (version: string, plugin = ""): string =>
    `bull:${QUEUE}:able:${PROTOCOL}:${version}:${plugin}`,
  /** There while the client waits. */
  client: (client: string): string => `carom:client:${client}`,
  replies: (client: string): string => `carom:replies:${client}`,
  shared: (client: string, hash: string): string => `carom:shared:${client}:${hash}`,
};

export interface Envelope {
  protocol: number;
  /** Carom's version. Another might draw differently. */
  version: string;
  client: string;
  call: number;
  /** The SHA-256 of what it shares. */
  shared?: string;
  /** Packed data, in base 64. */
  body: string;
}

export interface Fault {
  code: ErrorCode;
  message: string;
  /** Set if the job is sound, and it is the worker that can't do it. */
  isUnable?: boolean;
}

export type Reply = { call: number } & ({ value: unknown } | Fault);

/** Whether another worker might do the job. One of protocol 1 says so only in words. */
export function isRefusal({ isUnable, message }: Fault): boolean {
  return isUnable ?? message.includes("it is from another version of Carom");
}
