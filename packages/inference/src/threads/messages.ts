// What a worker thread says. It is started with the job, and is then sent chain ids one at a time.

import type { ErrorCode } from "@carom/core";
import type { ChainResult, Progress } from "../chain.ts";

export type WorkerMessage =
  | { kind: "progress"; progress: Progress }
  | { kind: "result"; result: ChainResult }
  | { kind: "fault"; code: ErrorCode; message: string };
