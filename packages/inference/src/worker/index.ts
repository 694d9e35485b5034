// A worker thread. It loads neither TensorFlow.js, nor inversify, nor the user's model.

import { Console } from "node:console";
import { parentPort, workerData } from "node:worker_threads";
import { CaromError } from "@carom/core";
import { builtInSamplers } from "@carom/samplers";
import { type Chains, callingThread, type Order } from "../executor.ts";
import { samplerFault } from "../plugins/fault.ts";
import { loadPlugins } from "../plugins/index.ts";
import type { WorkerMessage, WorkerStart } from "../threads/messages.ts";

function send(message: WorkerMessage, transfer: ArrayBufferLike[] = []): void {
  parentPort?.postMessage(message, transfer as ArrayBuffer[]);
}

async function open({ job, pluginFile }: WorkerStart): Promise<Chains> {
  const plugins = await loadPlugins(pluginFile ? [pluginFile] : []);
  const samplers = [...builtInSamplers, ...plugins.map((plugin) => plugin.sampler)];
  const name = job.plan.sampler;
  const sampler = samplers.find((each) => each.name === name);
  if (!sampler) throw samplerFault({ name }, "was not there when a thread loaded its file");
  return callingThread.open(job, sampler, (progress) => send({ kind: "progress", progress }));
}

// Standard output is for the summary alone, so what a plugin prints goes to standard error.
globalThis.console = new Console(process.stderr);
let opened: Promise<Chains> | undefined;

parentPort?.on("message", async (order: Order) => {
  try {
    opened ??= open(workerData);
    const result = await (await opened).fill(order);
    send({ kind: "result", result }, [result.draws.buffer, result.logDensities.buffer]);
  } catch (error) {
    if (!(error instanceof CaromError)) throw error;
    send({ kind: "fault", code: error.code, message: error.message });
  }
});
