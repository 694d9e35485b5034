// One of a worker's places for a job. It checks the job, which is only data, and runs it on a thread.

import { show } from "@carom/core";
import { type Order, validateJob, validateOrder, validatePlan } from "@carom/inference";
import { Thread } from "@carom/inference/threads";
import type { Brief } from "./executor.ts";
import { type Request, type Slot, Unable } from "./server.ts";
import type { TaskRunner, Tasks } from "./tasks.ts";

export interface Equipment {
  workerFile: URL;
  tasks: Tasks;
  /** The only plugins that jobs may use. */
  plugins: readonly { name: string; file: string; sha256: string }[];
}

/** A job draws for about this many seconds. It is the most work that a lost worker takes with it, past warm-up. */
const TURN = 1;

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
    if (request.name === "task") return this.doTask(request.data);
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
      // A job of protocol 1 is in the model's own coordinates.
      job.settings.reparameterise ??= "none";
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
    throw new Unable(
      `the worker has ${fault} ${own ? "the " : ""}sampler ${show(name)}. Start every worker with the same --plugin file`,
    );
  }

  private async doTask(task: unknown): Promise<unknown> {
    this.equipment.tasks.validate(task);
    this.tasks ??= this.equipment.tasks.open();
    try {
      return await this.tasks.run(task);
    } catch (error) {
      this.tasks = undefined;
      throw error;
    }
  }
}
