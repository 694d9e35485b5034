// One line of progress, redrawn in place on a terminal.

import type { WriteStream } from "node:tty";
import type { Progress } from "@carom/inference";

const BAR = 20;

export class ProgressBar {
  private readonly stream: WriteStream;

  constructor(stream: WriteStream) {
    this.stream = stream;
  }

  show(done: number, total: number, what: string): void {
    const bar = "█".repeat(Math.min(BAR, Math.floor((BAR * done) / total))).padEnd(BAR, "░");
    this.draw(`${bar} ${done} of ${total} ${what}`);
  }

  clear(): void {
    this.draw("");
  }

  private draw(text: string): void {
    if (!this.stream.isTTY) return;
    this.stream.write(`\r${text.slice(0, (this.stream.columns || 80) - 1)}\x1b[K`);
  }
}

/** Shows the draws of all chains together. */
export function chainProgress(bar: ProgressBar, chains: number): (progress: Progress) => void {
  const latest = new Map<number, Progress>();
  return (progress) => {
    latest.set(progress.chain, progress);
    const states = [...latest.values()];
    const kept = states.reduce((sum, state) => sum + state.draws, 0);
    const warming = states.filter((state) => state.phase === "warmup").map((state) => state.chain);
    const note = warming.length > 0 ? `, warming up chain ${warming.join(", ")}` : "";
    bar.show(kept, chains * progress.total, `draws${note}`);
  };
}
