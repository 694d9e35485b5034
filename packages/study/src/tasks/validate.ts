// Checks a task that came from another machine.

import { validateTarget } from "@carom/inference";
import { isTaskKind } from "./index.ts";

const MOST_COUNT = 1e8;

export function validateTask(task: unknown): void {
  const { kind, input } = Object(task);
  const { spec, count = 0, batches = 0, effective = 0 } = Object(input);
  if (!isTaskKind(kind) || ![count, batches, effective].every((size) => size <= MOST_COUNT))
    throw new Error("the task is malformed or too large");
  if (kind !== "zigzagLimit") validateTarget(spec);
}
