// Keeps two processes from writing one folder. Each makes a lock file of its own and then looks for
// others', so no two can both find themselves alone. A dead process's file is removed.

import { randomUUID } from "node:crypto";
import * as fs from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { CaromError } from "@carom/core";
import { attempt } from "../file-error.ts";

const LOCK = /^\.lock-/;
/** A holder touches its file this often. One whose process can't be seen is dead once it has stopped for `SILENCE`. */
const BEAT = 1000;
const SILENCE = 15_000;

interface Holder {
  host: string;
  /** Process ids mean the same to all who share this. */
  realm: string;
  pid: number;
  /** Tells the process from a later one with its id. */
  born?: string;
}

function optional<Value>(read: () => Value): Value | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

/** Undefined for a process that has ended, and where there is no /proc. */
function birthOf(pid: number): string | undefined {
  const stat = optional(() => fs.readFileSync(`/proc/${pid}/stat`, "utf8"));
  const fields = stat?.slice(stat.lastIndexOf(")") + 2).split(" ");
  return fields?.[0] === "Z" ? undefined : fields?.[19];
}

function ourselves(): Holder {
  const boot = optional(() => fs.readFileSync("/proc/sys/kernel/random/boot_id", "utf8").trim());
  const space = optional(() => fs.readlinkSync("/proc/self/ns/pid"));
  const { pid } = process;
  return { host: hostname(), realm: [hostname(), boot, space].join(), pid, born: birthOf(pid) };
}

/** Undefined if some process has the id, and nothing tells whether it is the same one, as on Windows and macOS. */
function isRunning({ pid, born }: Holder): boolean | undefined {
  try {
    process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM" ? undefined : false;
  }
  return born === undefined ? undefined : birthOf(pid) === born;
}

/** Watches a file until it is touched, or has been silent for too long. */
async function isBeating(path: string): Promise<boolean> {
  const touched = (): number | undefined => optional(() => fs.statSync(path).mtimeMs);
  const first = touched();
  if (first === undefined) return false;
  const until = Math.min(first, Date.now()) + SILENCE;
  while (Date.now() < until && touched() === first) await sleep(100);
  return (touched() ?? first) !== first;
}

/** The holder of a lock, if it lives. */
async function livingHolder(path: string, us: Holder): Promise<Holder | undefined> {
  const read = (): Holder | undefined => optional(() => JSON.parse(fs.readFileSync(path, "utf8")));
  // A file is empty for a moment while it is made.
  const holder = read() ?? (await sleep(200).then(read));
  if (!holder) return undefined;
  const isKnownToRun = holder.realm === us.realm ? isRunning(holder) : undefined;
  return (isKnownToRun ?? (await isBeating(path))) ? holder : undefined;
}

export class Lock {
  private readonly folder: string;
  private readonly path: string;
  private timer?: NodeJS.Timeout;

  constructor(folder: string) {
    this.folder = folder;
    this.path = join(folder, `.lock-${randomUUID()}`);
  }

  async take(): Promise<void> {
    const us = ourselves();
    // Two that start together both step back, and then one comes first.
    for (let tries = 1; ; tries++) {
      let rival: Holder | undefined;
      try {
        rival = await this.claim(us);
        if (!rival) return;
      } catch (error) {
        this.release();
        throw error;
      }
      this.release();
      if (tries === 3) {
        throw new CaromError(
          "file",
          `${this.folder} is in use: process ${rival.pid} on ${rival.host} is writing a run there.`,
        );
      }
      await sleep(100 * Math.random());
    }
  }

  /** Throws if another process has taken this one for dead. */
  check(): void {
    if (!fs.existsSync(this.path))
      throw new CaromError("file", `${this.folder} was removed, or taken over by another process.`);
  }

  release(): void {
    clearInterval(this.timer);
    optional(() => fs.rmSync(this.path));
  }

  private async claim(us: Holder): Promise<Holder | undefined> {
    const { folder, path } = this;
    const names = attempt(`write to the folder ${folder}`, () => {
      fs.writeFileSync(path, JSON.stringify(us));
      return fs.readdirSync(folder).filter((name) => LOCK.test(name));
    });
    const touch = (): void => optional(() => fs.utimesSync(path, new Date(), new Date()));
    this.timer = setInterval(touch, BEAT).unref();
    for (const other of names.map((name) => join(folder, name))) {
      if (other === path) continue;
      const rival = await livingHolder(other, us);
      if (rival) return rival;
      attempt(`remove ${other}`, () => fs.rmSync(other, { force: true }));
    }
    return undefined;
  }
}
