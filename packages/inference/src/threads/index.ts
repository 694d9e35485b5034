// The executor that spreads chains over worker threads.

import { Worker } from "node:worker_threads";
import { CaromError } from "@carom/core";
import type { ChainResult, Progress } from "../chain.ts";
import { callingThread, type Executor } from "../executor.ts";
import type { WorkerMessage } from "./messages.ts";

/** Gives a worker one chain after another, until `nextId` has no more. */
function keepBusy(
  worker: Worker,
  nextId: () => number | undefined,
  results: ChainResult[],
  onProgress: (progress: Progress) => void,
): Promise<void> {
  return new Promise((resolve, reject) => {
    const assign = (): void => {
      const id = nextId();
      if (id === undefined) resolve();
      else worker.postMessage(id);
    };
    const receive = (message: WorkerMessage): void => {
      if (message.kind === "fault") throw new CaromError(message.code, message.message);
      if (message.kind === "progress") {
        onProgress(message.progress);
      } else {
        results[message.result.id - 1] = message.result;
        assign();
      }
    };
    worker.on("message", (message: WorkerMessage) => {
      try {
        receive(message);
      } catch (error) {
        reject(error);
      }
    });
    worker.on("error", reject);
    worker.on("exit", () => reject(new CaromError("run-failed", "A worker thread stopped early.")));
    assign();
  });
}

/** `workerFile` is the built form of "../worker". One thread means the calling one. */
export function threadPool(workerFile: URL, threads: number): Executor {
  return {
    async run(job, sampler, onProgress) {
      const { chains } = job.settings;
      const length = Math.min(threads, chains);
      if (length === 1) return callingThread.run(job, sampler, onProgress);

      // The parent's flags, such as --input-type or a loader, would only break or slow a worker.
      const workers = Array.from(
        { length },
        () => new Worker(workerFile, { workerData: job, execArgv: [] }),
      );
      const results: ChainResult[] = [];
      let assigned = 0;
      const nextId = (): number | undefined => (assigned < chains ? ++assigned : undefined);
      try {
        await Promise.all(workers.map((worker) => keepBusy(worker, nextId, results, onProgress)));
        return results;
      } finally {
        await Promise.all(workers.map((worker) => worker.terminate()));
      }
    },
  };
}
