// A worker thread. It loads neither TensorFlow.js, nor inversify, nor the user's model.

import { Console } from "node:console";
import { parentPort } from "node:worker_threads";
import { CaromError } from "@carom/core";
import { builtInSamplers } from "@carom/samplers";
import { Host } from "../host.ts";
import { loadPlugins } from "../plugins/index.ts";
import type { Reply, Request } from "../threads/messages.ts";
import type { Stage } from "../warmup/journal.ts";
import { rehearse } from "./rehearsal.ts";

function send(reply: Reply, transfer: ArrayBufferLike[] = []): void {
  parentPort?.postMessage(reply, transfer as ArrayBuffer[]);
}

function onStages(stages: Stage[]): void {
  send({ kind: "stages", stages });
}

/** Once opening or adopting has failed, so does all that follows, until another job is opened. */
let ready: Promise<Host>;

async function answer(request: Request): Promise<void> {
  if (request.kind === "rehearse") {
    rehearse(builtInSamplers);
    return send({ kind: "done", value: undefined });
  }
  if (request.kind === "open") {
    const { job, pluginFile } = request;
    ready = loadPlugins(pluginFile ? [pluginFile] : []).then(
      (plugins) => new Host(job, [...builtInSamplers, ...plugins.map(({ sampler }) => sampler)]),
    );
  } else if (request.kind === "adopt") {
    ready = ready.then((host) => {
      host.adopt(request.plan);
      return host;
    });
  }
  const host = await ready;
  if (request.kind === "compile" || request.kind === "adopt") host.compile();
  if (request.kind === "fill") {
    const value = host.fill(request.order, request.seconds, onStages);
    send({ kind: "done", value }, [value.rows.buffer]);
  } else {
    send({ kind: "done", value: request.kind === "warmUp" && host.warmUp(request.done, onStages) });
  }
}

// Standard output is for the summary alone, so what a plugin prints goes to standard error.
globalThis.console = new Console(process.stderr);
let last = Promise.resolve();

parentPort?.on("message", (request: Request) => {
  last = last
    .then(() => answer(request))
    .catch((error) => {
      if (!(error instanceof CaromError)) throw error;
      send({ kind: "fault", code: error.code, message: error.message });
    });
});
