// Work other than drawing from a chain. The queue carries it as plain data, and is told how to do it.

import type { QueueClient } from "./client.ts";

export interface TaskRunner {
  run(task: unknown): Promise<unknown>;
  close(): Promise<void>;
}

export interface Tasks {
  /** Throws unless the task is safe to run. */
  validate(task: unknown): void;
  /** The runner must work off the calling thread, which has locks to renew. */
  open(): TaskRunner;
}

export function queueTasks(client: QueueClient): TaskRunner {
  return { run: (task) => client.call("task", task), close: () => client.close() };
}
