// One line of progress, redrawn in place on a terminal.

import type { WriteStream } from "node:tty";
import type { Progress } from "@carom/inference";

const BAR = 20;

export class ProgressLine {
  private readonly stream: WriteStream;
  private readonly chains: number;
  private readonly latest = new Map<number, Progress>();

  constructor(stream: WriteStream, chains: number) {
    this.stream = stream;
    this.chains = chains;
  }

  update(progress: Progress): void {
    this.latest.set(progress.chain, progress);
    const states = [...this.latest.values()];
    const kept = states.reduce((sum, state) => sum + state.draws, 0);
    const total = this.chains * progress.total;
    const bar = "█".repeat(Math.min(BAR, Math.floor((BAR * kept) / total))).padEnd(BAR, "░");
    const warming = states.filter((state) => state.phase === "warmup").map((state) => state.chain);
    const note = warming.length > 0 ? `, warming up chain ${warming.join(", ")}` : "";
    this.draw(`${bar} ${kept} of ${total} draws${note}`);
  }

  clear(): void {
    this.draw("");
  }

  private draw(text: string): void {
    if (!this.stream.isTTY) return;
    this.stream.write(`\r${text.slice(0, (this.stream.columns || 80) - 1)}\x1b[K`);
  }
}
