// Warm-up's finished stages, as plain data. Given them, a warm-up that was cut off skips ahead, and
// ends exactly as it would have.

import { restoreSnapshot, type Snapshot, takeSnapshot } from "@carom/core";

export interface Stage {
  name: string;
  value: unknown;
  /** The random stream, and the time that warm-up had taken, when the stage ended. */
  random: Snapshot;
  seconds: number;
}

export type OnStages = (stages: Stage[]) => void;

/** Gives what `compute` gave before, or else calls it. Its result must be plain data. */
export type Remember = <Value>(name: string, compute: () => Value) => Value;

/** Stages that together take less than this are quicker to do again than to save. */
const WORTH_SAVING = 0.05;

export class Journal {
  private readonly stages: Stage[];
  private readonly onStages?: OnStages;
  private readonly began = performance.now();
  private next = 0;
  private skipped = 0;
  private savedAt = 0;

  constructor(done: readonly Stage[] = [], onStages?: OnStages) {
    this.stages = [...done];
    this.onStages = onStages;
  }

  /** With the time that the skipped stages once took. */
  get seconds(): number {
    return this.skipped + (performance.now() - this.began) / 1000;
  }

  /** For stages that draw from this stream alone. */
  using(random: object = {}): Remember {
    return <Value>(name: string, compute: () => Value): Value => {
      const done = this.stages[this.next++];
      if (done?.name === name) {
        restoreSnapshot(random, done.random);
        this.skipped = this.savedAt = done.seconds;
        return done.value as Value;
      }
      const value = compute();
      const { seconds } = this;
      this.stages.splice(this.next - 1, Infinity, {
        name,
        value,
        random: takeSnapshot(random),
        seconds,
      });
      if (seconds - this.savedAt >= WORTH_SAVING) {
        this.savedAt = seconds;
        this.onStages?.([...this.stages]);
      }
      return value;
    };
  }
}
