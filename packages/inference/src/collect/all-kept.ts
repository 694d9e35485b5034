// All of a chain's draws, for a run that has no folder. They go straight into their table, and so are never held twice.

import type { Table } from "./kept.ts";

export class AllKept {
  count = 0;
  readonly stride = 1;
  private readonly width: number;
  /** Each column has room for this many draws. */
  private room = 0;
  private columns: Float64Array = new Float64Array(0);

  /** `width` counts the log density. */
  constructor(width: number) {
    this.width = width;
  }

  /** Makes room for this many draws in all. */
  reserve(count: number): void {
    if (count <= this.room) return;
    this.columns = this.copy(this.count, 1, count);
    this.room = count;
  }

  add(rows: Float64Array): void {
    const { width, count } = this;
    const added = rows.length / width;
    this.reserve(count + added);
    const { columns, room } = this;
    for (let k = 0; k < width; k++)
      for (let n = 0; n < added; n++) columns[k * room + count + n] = rows[n * width + k];
    this.count += added;
  }

  /** Of the first `count` draws, those `every` apart. */
  table(count: number, every = 1): Table {
    const length = Math.ceil(count / every);
    const all = length === this.room ? this.columns : this.copy(length, every, length);
    return { logDensities: all.subarray(0, length), draws: all.subarray(length) };
  }

  private copy(length: number, every: number, room: number): Float64Array {
    const copied = new Float64Array(this.width * room);
    for (let k = 0; k < this.width; k++)
      for (let n = 0; n < length; n++)
        copied[k * room + n] = this.columns[k * this.room + n * every];
    return copied;
  }
}
