// What is said to a worker thread. It answers each request in turn, with "done" or "fault".

import type { ErrorCode } from "@carom/core";
import type { Job, Order } from "../executor.ts";
import type { Stage } from "../warmup/journal.ts";
import type { Plan } from "../warmup/plan.ts";

export type Request =
  /** It drops any earlier job. `pluginFile` holds the job's sampler, unless that is built in. */
  | { kind: "open"; job: Job; pluginFile?: string }
  | { kind: "rehearse" }
  | { kind: "compile" }
  | { kind: "warmUp"; done: Stage[] }
  | { kind: "adopt"; plan: Plan }
  | { kind: "fill"; order: Order; seconds: number };

export type Reply =
  | { kind: "stages"; stages: Stage[] }
  | { kind: "done"; value: unknown }
  | { kind: "fault"; code: ErrorCode; message: string };
