// The executor that spreads chains over worker threads. A chain stays on the thread that began it.

import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import { CaromError } from "@carom/core";
import type { ChainResult, Progress } from "../chain.ts";
import { type Chains, callingThread, type Executor, type Job } from "../executor.ts";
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

/** Starting threads takes about as long as this many arithmetic operations. */
const WORTH_THREADS = 6e8;

function usualThreads({ settings, plan }: Job): number {
  const { chains, draws = Infinity, ess = 0 } = settings;
  const operations = Math.max(chains * draws, 1.5 * ess) * plan.operationsPerDraw;
  return operations < WORTH_THREADS ? 1 : availableParallelism();
}

/** `workerFile` is the built form of "../worker". One thread means the calling one. */
export function threadPool(workerFile: URL, threads?: number, pluginFile?: string): Executor {
  return {
    open(job, sampler, onProgress) {
      const length = Math.min(threads ?? usualThreads(job), job.settings.chains);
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
