// A thread that does studies' tasks.

import { parentPort } from "node:worker_threads";
import { runTask, type Task } from "./index.ts";

parentPort?.on("message", (task: Task) => parentPort?.postMessage(runTask(task)));
