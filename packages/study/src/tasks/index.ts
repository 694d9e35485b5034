// The pieces of work that studies share out. Each takes and gives plain data.

import { zigzagLimit } from "@carom/theory";
import { mixing } from "./mixing.ts";
import { flights, grid } from "./motion.ts";

const TASKS = { grid, flights, mixing, zigzagLimit };

export type TaskKind = keyof typeof TASKS;
export type TaskInput<Kind extends TaskKind> = Parameters<(typeof TASKS)[Kind]>[0];
export type TaskOutput<Kind extends TaskKind> = ReturnType<(typeof TASKS)[Kind]>;

export interface Task {
  kind: TaskKind;
  input: unknown;
}

export interface TaskRunner {
  run(task: Task): Promise<unknown>;
  close(): Promise<void>;
}

export function runTask({ kind, input }: Task): unknown {
  return TASKS[kind](input as never);
}

export function isTaskKind(kind: unknown): kind is TaskKind {
  return typeof kind === "string" && Object.hasOwn(TASKS, kind);
}
