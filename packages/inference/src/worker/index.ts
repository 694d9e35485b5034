// A worker thread. It loads neither TensorFlow.js, nor inversify, nor the user's file.

import { parentPort, workerData } from "node:worker_threads";
import { CaromError } from "@carom/core";
import { builtInSamplers } from "@carom/samplers";
import { callingThread, type Job, type Order } from "../executor.ts";
import type { WorkerMessage } from "../threads/messages.ts";

function send(message: WorkerMessage, transfer: ArrayBufferLike[] = []): void {
  parentPort?.postMessage(message, transfer as ArrayBuffer[]);
}

const job = workerData as Job;
const sampler = builtInSamplers.find(({ name }) => name === job.settings.sampler);
if (!sampler) throw new Error(`The sampler ${job.settings.sampler} can't run on threads.`);
const chains = callingThread.open(job, sampler, (progress) => send({ kind: "progress", progress }));

parentPort?.on("message", async (order: Order) => {
  try {
    const result = await chains.fill(order);
    send({ kind: "result", result }, [result.draws.buffer, result.logDensities.buffer]);
  } catch (error) {
    if (!(error instanceof CaromError)) throw error;
    send({ kind: "fault", code: error.code, message: error.message });
  }
});
