// Warm-up's finished stages, as plain data. Given them, a warm-up that was cut off skips ahead, and
// ends exactly as it would have.

export interface Stage {
  name: string;
  value: unknown;
  /** The time that warm-up had taken when the stage ended. */
  seconds: number;
}

export type OnStages = (stages: Stage[]) => void;

/** Stages that together take fewer seconds than this are quicker to do again than to save. */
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

  /**
   * Gives what `compute` gave before, or else calls it. Its result must be plain data. A stage whose
   * result changes its form must change its name, so that one stored by another release is done again.
   */
  stage<Value>(name: string, compute: () => Value): Value {
    const done = this.stages[this.next++];
    if (done?.name === name) {
      this.skipped = this.savedAt = done.seconds;
      return done.value as Value;
    }
    const value = compute();
    const { seconds } = this;
    this.stages.splice(this.next - 1, Infinity, { name, value, seconds });
    if (seconds - this.savedAt >= WORTH_SAVING) {
      this.savedAt = seconds;
      this.onStages?.([...this.stages]);
    }
    return value;
  }
}
