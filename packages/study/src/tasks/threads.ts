// Does tasks on threads, in the order that they were asked for.

import { once, setMaxListeners } from "node:events";
import { Worker } from "node:worker_threads";
import type { TaskRunner } from "./index.ts";

/** `workerFile` is the built form of "./worker". */
export function taskThreads(workerFile: URL, threads: number): TaskRunner {
  const workers: Worker[] = [];
  const idle: Worker[] = [];
  const waiting: ((worker: Worker) => void)[] = [];
  const closed = new AbortController();
  setMaxListeners(0, closed.signal);
  const take = async (): Promise<Worker> => {
    if (idle.length === 0 && workers.length < threads) {
      idle.push(new Worker(workerFile, { execArgv: [] }));
      workers.push(idle[0]);
    }
    return idle.pop() ?? new Promise((resolve) => waiting.push(resolve));
  };
  return {
    async run(task) {
      const worker = await take();
      worker.postMessage(task);
      const [result] = await once(worker, "message", { signal: closed.signal });
      const next = waiting.shift();
      if (next) next(worker);
      else idle.push(worker);
      return result;
    },
    async close() {
      closed.abort();
      await Promise.all(workers.map((worker) => worker.terminate()));
    },
  };
}
