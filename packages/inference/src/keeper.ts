// The contract for keeping a run as it goes, so that it can be resumed.

import type { Transitions } from "@carom/core";
import type { Checkpoint } from "./chain.ts";
import type { OnRows } from "./collect/kept.ts";
import type { Chosen } from "./warmup/index.ts";
import type { Stage } from "./warmup/journal.ts";

/** The shared part of warm-up: its stages so far, or its result. */
export interface WarmupRecord {
  stages: Stage[];
  chosen?: Chosen;
  seconds: number;
}

export interface ChainKeeper {
  /** Where the chain stood when it was opened, if it had begun. */
  readonly checkpoint?: unknown;
  /** `rows` are the draws since the last call. It may put off making them safe until `flush`. */
  save(checkpoint: Checkpoint, rows?: Float64Array, transitions?: Transitions): void;
  flush(): void;
  /** Gives every so many of the saved draws, in order. */
  read(every: number, onRows: OnRows): void;
}

export interface Keeper {
  readWarmup(): unknown;
  saveWarmup(record: WarmupRecord): void;
  chain(id: number, sampler: string): ChainKeeper;
}
