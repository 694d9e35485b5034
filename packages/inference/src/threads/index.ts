// The executor that spreads chains over worker threads. A chain stays on the thread that began it.

import { Worker } from "node:worker_threads";
import { CaromError } from "@carom/core";
import type { ChainResult, Progress } from "../chain.ts";
import { type Chains, callingThread, type Executor } from "../executor.ts";
import type { WorkerMessage, WorkerStart } from "./messages.ts";

function openWorker(
  file: URL,
  workerData: WorkerStart,
  onProgress: (progress: Progress) => void,
): Chains {
  // The parent's flags, such as --input-type or a loader, would only break or slow a worker.
  const worker = new Worker(file, { workerData, execArgv: [] });
  const waiting: ((result: ChainResult) => void)[] = [];
  const failure = new Promise<never>((_, reject) => {
    worker.on("error", reject);
    worker.on("exit", () => reject(new CaromError("run-failed", "A worker thread stopped early.")));
    worker.on("message", (message: WorkerMessage) => {
      try {
        if (message.kind === "progress") onProgress(message.progress);
        else if (message.kind === "result") waiting.shift()?.(message.result);
        else throw new CaromError(message.code, message.message);
      } catch (error) {
        reject(error);
      }
    });
  });
  failure.catch(() => {});
  return {
    fill(order) {
      worker.postMessage(order);
      return Promise.race([new Promise<ChainResult>((resolve) => waiting.push(resolve)), failure]);
    },
    close: async () => void (await worker.terminate()),
  };
}

/** `workerFile` is the built form of "../worker". One thread means the calling one. */
export function threadPool(workerFile: URL, threads: number, pluginFile?: string): Executor {
  return {
    open(job, sampler, onProgress) {
      const length = Math.min(threads, job.settings.chains);
      if (length === 1) return callingThread.open(job, sampler, onProgress);
      const workers = Array.from({ length }, () =>
        openWorker(workerFile, { job, pluginFile }, onProgress),
      );
      return {
        fill: (order) => workers[(order.id - 1) % length].fill(order),
        close: async () => void (await Promise.all(workers.map((worker) => worker.close()))),
      };
    },
  };
}
