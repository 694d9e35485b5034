// A worker thread, as the thread that started it sees it.

import { Worker } from "node:worker_threads";
import { CaromError, messageOf } from "@carom/core";
import type { OnStages } from "../warmup/journal.ts";
import type { Reply, Request } from "./messages.ts";

interface Asker {
  resolve(value: never): void;
  reject(error: unknown): void;
  onStages?: OnStages;
}

export class Thread {
  private readonly worker: Worker;
  private readonly waiting: Asker[] = [];
  private death?: CaromError;

  /** `file` is the built form of "../worker". It holds the process open only while it has work. */
  constructor(file: URL) {
    // The parent's flags, such as --input-type or a loader, would only break or slow a worker.
    this.worker = new Worker(file, { execArgv: [] });
    this.worker.on("message", (reply: Reply) => this.hear(reply));
    this.worker.on("error", (cause) => this.die(`: ${messageOf(cause)}`, cause));
    this.worker.on("exit", () => this.die(" early"));
    this.worker.unref();
  }

  get isAlive(): boolean {
    return !this.death;
  }

  ask<Value>(request: Request, onStages?: OnStages): Promise<Value> {
    return new Promise((resolve, reject) => {
      if (this.death) throw this.death;
      this.worker.postMessage(request);
      this.waiting.push({ resolve, reject, onStages });
      this.worker.ref();
    });
  }

  /** For a request whose fault the next one will repeat. */
  tell(request: Request): void {
    this.ask(request).catch(() => {});
  }

  async close(): Promise<void> {
    this.die(" early");
    await this.worker.terminate();
  }

  private hear(reply: Reply): void {
    const [asker] = this.waiting;
    if (!asker) return;
    if (reply.kind === "stages") {
      try {
        asker.onStages?.(reply.stages);
      } catch (error) {
        asker.reject(error);
      }
      return;
    }
    this.waiting.shift();
    if (this.waiting.length === 0) this.worker.unref();
    if (reply.kind === "done") asker.resolve(reply.value as never);
    else asker.reject(new CaromError(reply.code, reply.message));
  }

  private die(how: string, cause?: unknown): void {
    this.death ??= new CaromError("run-failed", `A worker thread stopped${how}.`, { cause });
    for (const { reject } of this.waiting.splice(0)) reject(this.death);
  }
}
