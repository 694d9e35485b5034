// One of a worker's places for a job. It checks the job, which is only data, and runs it on a thread.

import { show } from "@carom/core";
import {
  type Order,
  validateJob,
  validateOrder,
  validatePlan,
  validateTarget,
} from "@carom/inference";
import { Thread } from "@carom/inference/threads";
import { isTaskKind, type Task, type TaskRunner } from "@carom/study";
import { taskThreads } from "@carom/study/threads";
import type { Brief } from "./executor.ts";
import type { Request, Slot } from "./server.ts";

export interface Equipment {
  workerFile: URL;
  taskFile: URL;
  /** The only plugins that jobs may use. */
  plugins: readonly { name: string; file: string; sha256: string }[];
}

/** A job draws for about this many seconds. It is the most work that a lost worker takes with it, past warm-up. */
const TURN = 1;
const MOST_COUNT = 1e8;

export class ThreadSlot implements Slot {
  private readonly equipment: Equipment;
  private thread: Thread;
  /** What the thread has compiled. */
  private opened?: { hash?: string; dimension: number };
  private tasks?: TaskRunner;

  constructor(equipment: Equipment) {
    this.equipment = equipment;
    this.thread = new Thread(equipment.workerFile);
  }

  async handle(request: Request): Promise<unknown> {
    if (request.name === "draws") return this.draw(request);
    if (request.name === "task") return this.doTask(request.data as Task);
    throw new Error(`there is no kind of job ${show(request.name)}`);
  }

  async stop(): Promise<void> {
    const { thread, tasks } = this;
    this.tasks = undefined;
    await Promise.all([thread.close(), tasks?.close()]);
  }

  private async draw({ data, shared, fetchShared }: Request): Promise<unknown> {
    if (!this.thread.isAlive)
      [this.thread, this.opened] = [new Thread(this.equipment.workerFile), undefined];
    const { thread } = this;
    if (!this.opened || this.opened.hash !== shared) {
      const { job, plan, plugin } = Object(await fetchShared()) as Brief;
      validateJob(job);
      const dimension = job.spec.graph.inputSize;
      validatePlan(plan, dimension);
      thread.tell({ kind: "open", job, pluginFile: this.pluginFile(plan.sampler, plugin) });
      thread.tell({ kind: "adopt", plan });
      this.opened = { hash: shared, dimension };
    }
    validateOrder(data as Order, this.opened.dimension);
    return thread.ask({ kind: "fill", order: data as Order, seconds: TURN });
  }

  private pluginFile(name: string, sha256?: string): string | undefined {
    if (sha256 === undefined) return undefined;
    const own = this.equipment.plugins.find((plugin) => plugin.name === name);
    if (own?.sha256 === sha256) return own.file;
    const fault = own ? "another version of" : "no";
    throw new Error(
      `the worker has ${fault} ${own ? "the " : ""}sampler ${show(name)}. Start every worker with the same --plugin file`,
    );
  }

  private async doTask(task: Task): Promise<unknown> {
    const { spec, count = 0, batches = 0, effective = 0 } = Object(task?.input);
    if (!isTaskKind(task?.kind) || ![count, batches, effective].every((size) => size <= MOST_COUNT))
      throw new Error("the task is malformed or too large");
    if (task.kind !== "zigzagLimit") validateTarget(spec);
    this.tasks ??= taskThreads(this.equipment.taskFile, 1);
    try {
      return await this.tasks.run(task);
    } catch (error) {
      this.tasks = undefined;
      throw error;
    }
  }
}
