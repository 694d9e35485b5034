// A worker thread. It loads neither TensorFlow.js, nor inversify, nor the user's file.

import { parentPort, workerData } from "node:worker_threads";
import { CaromError } from "@carom/core";
import { builtInSamplers } from "@carom/samplers";
import { CompiledTarget } from "@carom/targets";
import { runChain } from "../chain.ts";
import type { Job } from "../executor.ts";
import type { WorkerMessage } from "../threads/messages.ts";

const { spec, settings } = workerData as Job;
const target = new CompiledTarget(spec);
const sampler = builtInSamplers.find(({ name }) => name === settings.sampler);

function send(message: WorkerMessage, transfer: ArrayBufferLike[] = []): void {
  parentPort?.postMessage(message, transfer as ArrayBuffer[]);
}

parentPort?.on("message", (id: number) => {
  try {
    if (!sampler) {
      throw new CaromError(
        "invalid-option",
        `The sampler ${settings.sampler} can't run on threads.`,
      );
    }
    const result = runChain(target, sampler, settings, id, (progress) =>
      send({ kind: "progress", progress }),
    );
    send({ kind: "result", result }, [result.draws.buffer, result.logDensities.buffer]);
  } catch (error) {
    if (!(error instanceof CaromError)) throw error;
    send({ kind: "fault", code: error.code, message: error.message });
  }
});
