// What a worker thread says. It is started with the job, and answers its orders in turn.

import type { ErrorCode } from "@carom/core";
import type { ChainResult, Progress } from "../chain.ts";
import type { Job } from "../executor.ts";

export interface WorkerStart {
  job: Job;
  /** Where the job's sampler is, unless it is built in. */
  pluginFile?: string;
}

export type WorkerMessage =
  | { kind: "progress"; progress: Progress }
  | { kind: "result"; result: ChainResult }
  | { kind: "fault"; code: ErrorCode; message: string };
