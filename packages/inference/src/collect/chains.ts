// Brings a run's chains level with each other, keeps what they give, and carries on if one fails.

import { CaromError } from "@carom/core";
import type { ChainFacts, Checkpoint } from "../chain.ts";
import type { Session } from "../executor.ts";
import type { ChainKeeper } from "../keeper.ts";
import { breather, unlessAborted } from "../pause.ts";
import { AllKept } from "./all-kept.ts";
import { Kept, type Table, tabulate } from "./kept.ts";

export interface Progress {
  /** Chains count from 1. */
  chain: number;
  phase: "warmup" | "sampling";
  /** How many draws the chain has kept, out of the `total` that is planned so far. */
  draws: number;
  total: number;
}

export interface Watchers {
  onProgress?: (progress: Progress) => void;
  signal?: AbortSignal;
}

export interface ChainResult extends ChainFacts, Table {
  id: number;
}

/** How many numbers stay in memory, over all chains, when they are on disk too. */
const MEMORY_ROOM = 1 << 20;
/** How many milliseconds the turns that are under way are given to finish, after a signal. */
const GRACE = 250;

export class Tracked {
  readonly id: number;
  readonly kept: Kept | AllKept;
  readonly keeper?: ChainKeeper;
  checkpoint: Checkpoint;
  fault?: CaromError;
  private readonly width: number;

  /** `width` is the number of variables, and `among` of chains. */
  constructor(id: number, width: number, among: number, keeper?: ChainKeeper) {
    this.id = id;
    this.width = width + 1;
    this.keeper = keeper;
    const copy = keeper && new Kept(this.width, Math.max(64, MEMORY_ROOM / among / this.width));
    this.kept = copy ?? new AllKept(this.width);
    this.checkpoint = (keeper?.checkpoint as Checkpoint | undefined) ?? { kept: 0 };
    if (keeper && this.checkpoint.kept > 0)
      copy?.load(this.checkpoint.kept, (every, onRows) => keeper.read(every, onRows));
  }

  get facts(): ChainFacts {
    return this.checkpoint.facts as ChainFacts;
  }

  /** With the first `count` draws, `every` apart. They are read back if memory does not hold them. */
  result(count: number, every = 1): ChainResult {
    const { id, kept, keeper } = this;
    const table =
      kept.stride <= every
        ? kept.table(count, every)
        : tabulate(this.width, Math.ceil(count / every), 1, (onRows) =>
            keeper?.read(every, onRows),
          );
    return { id, ...this.facts, ...table };
  }
}

/** Any other fault is the model's or the machine's, and would stop every chain. */
function isChainFault(error: unknown): error is CaromError {
  return error instanceof CaromError && (error.code === "plugin" || error.code === "run-failed");
}

export class Chains {
  readonly all: readonly Tracked[];
  private readonly session: Session;
  private readonly watchers: Watchers;
  private stopped = false;

  constructor(all: readonly Tracked[], session: Session, watchers: Watchers) {
    this.all = all;
    this.session = session;
    this.watchers = watchers;
  }

  get sound(): Tracked[] {
    return this.all.filter((chain) => !chain.fault);
  }

  get longest(): number {
    return this.sound.reduce((most, { kept }) => Math.max(most, kept.count), 0);
  }

  get isAborted(): boolean {
    return !!this.watchers.signal?.aborted;
  }

  /** Until each chain has `count` draws or has failed, or until the signal. `total` is for progress. */
  async reach(count: number, total: number): Promise<void> {
    const drawing = Promise.all(this.sound.map((chain) => this.draw(chain, count, total)));
    try {
      await unlessAborted(drawing, this.watchers.signal, GRACE);
    } catch (error) {
      this.stopped = true;
      throw error;
    }
    this.stopped = this.isAborted;
    for (const { keeper } of this.all) keeper?.flush();
    if (this.sound.length === 0) throw this.all[0].fault;
  }

  private async draw(chain: Tracked, count: number, total: number): Promise<void> {
    const { id, kept, keeper } = chain;
    const report = (phase: Progress["phase"]): void =>
      this.watchers.onProgress?.({ chain: id, phase, draws: kept.count, total });
    const order = (): ReturnType<Session["fill"]> | undefined => {
      if (kept.count >= count || this.isAborted) return undefined;
      const batch = this.session.fill(
        { id, count: count - kept.count, from: chain.checkpoint },
        (stages) => this.stopped || keeper?.save({ kept: 0, stages }),
      );
      // Nothing awaits it if saving the batch before it fails.
      batch.catch(() => {});
      return batch;
    };
    const breathe = breather();
    if (kept instanceof AllKept) kept.reserve(count);
    report(kept.count === 0 ? "warmup" : "sampling");
    try {
      for (let next = order(); next; ) {
        const { rows, transitions, checkpoint } = await next;
        if (this.stopped) return;
        chain.checkpoint = checkpoint;
        kept.add(rows);
        report("sampling");
        // The chain works on while this batch is written.
        next = order();
        keeper?.save(checkpoint, rows, transitions);
        // Node would otherwise hear only a thread that draws faster than this writes, and no signal.
        if (keeper) await breathe();
      }
    } catch (error) {
      if (!isChainFault(error)) throw error;
      if (!this.stopped) chain.fault = error;
    }
  }
}
