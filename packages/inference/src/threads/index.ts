// The executor that spreads chains over worker threads. A chain stays on the thread that began it.

import { availableParallelism } from "node:os";
import type { Executor, Job, Session } from "../executor.ts";
import { callingThread, TURN } from "../host.ts";
import { needsLogDensity } from "../subsampling/frame.ts";
import type { Plan } from "../warmup/plan.ts";
import { Thread } from "./thread.ts";

export { Thread };

export interface PoolOptions {
  threads?: number;
  /** Where the job's sampler is, unless it is built in. */
  pluginFile?: string;
  /**
   * Keeps all work off the calling thread, which can then stop it at any moment. With "early" a thread starts
   * up at once, and rehearses while the model is being read. A second starts too if that many are asked for.
   * They last until the job ends, or else the process.
   */
  apart?: boolean | "early";
}

/** Starting threads takes about as long as this many arithmetic operations. */
const WORTH_THREADS = 6e8;

function usualThreads(job: Job, plan: Plan): number {
  const { chains, draws = Infinity, ess = 0 } = job.settings;
  if (plan.subsamples && needsLogDensity(job)) return availableParallelism();
  const operations = Math.max(chains * draws, 1.5 * ess) * plan.operationsPerDraw;
  return operations < WORTH_THREADS ? 1 : availableParallelism();
}

function onThread(thread: Thread, job: Job, pluginFile?: string): Session {
  thread.tell({ kind: "open", job, pluginFile });
  return {
    compile: () => thread.ask({ kind: "compile" }),
    warmUp: (done, onStages) => thread.ask({ kind: "warmUp", done }, onStages),
    adopt: (plan) => thread.tell({ kind: "adopt", plan }),
    fill: (order, onStages) => thread.ask({ kind: "fill", order, seconds: TURN }, onStages),
    close: () => thread.close(),
  };
}

/** `workerFile` is the built form of "../worker". The pool serves one job. */
export function threadPool(workerFile: URL, { threads, pluginFile, apart }: PoolOptions): Executor {
  const early = Array.from(
    { length: apart === "early" ? Math.min(2, threads ?? 1) : 0 },
    () => new Thread(workerFile),
  );
  if (availableParallelism() > 1) early[0]?.tell({ kind: "rehearse" });
  const nextThread = (): Thread => early.shift() ?? new Thread(workerFile);
  return {
    open(job, samplers) {
      const first = apart ? nextThread() : undefined;
      const leader = first ? onThread(first, job, pluginFile) : callingThread.open(job, samplers);
      const places = new Map<number, number>();
      let sessions = [leader];
      return {
        compile: leader.compile,
        warmUp: leader.warmUp,
        adopt(plan) {
          const length = Math.min(threads ?? usualThreads(job, plan), job.settings.chains);
          sessions = Array.from({ length }, (_, k) =>
            k === 0 && (first || length === 1) ? leader : onThread(nextThread(), job, pluginFile),
          );
          for (const session of sessions) session.adopt(plan);
        },
        fill(order, onStages) {
          const place = places.get(order.id) ?? places.size % sessions.length;
          places.set(order.id, place);
          return sessions[place].fill(order, onStages);
        },
        close: async () =>
          void (await Promise.all([...sessions, ...early].map((each) => each.close()))),
      };
    },
  };
}
