// A chain's draws in memory: all of them or, once they outgrow their room, an evenly thinned copy.

/** Rows hold a log density and then the variables. The array may be reused once the call returns. */
export type OnRows = (rows: Float64Array) => void;

export interface Table {
  /** All draws of the first variable, then all of the second, and so on. */
  draws: Float64Array;
  logDensities: Float64Array;
}

/** The draws of the k-th variable, as a view for each chain. */
export function drawsOf(tables: readonly Table[], k: number): Float64Array[] {
  return tables.map(({ draws, logDensities: { length } }) =>
    draws.subarray(k * length, (k + 1) * length),
  );
}

/** `count` of the rows that `feed` gives, `every` apart. `width` counts the log density. */
export function tabulate(
  width: number,
  count: number,
  every: number,
  feed: (onRows: OnRows) => void,
): Table {
  const all = new Float64Array(width * count);
  let [n, at] = [0, 0];
  feed((rows) => {
    for (; at < rows.length && n < count; at += every * width, n++)
      for (let k = 0; k < width; k++) all[k * count + n] = rows[at + k];
    at -= rows.length;
  });
  return { logDensities: all.subarray(0, count), draws: all.subarray(count) };
}

export class Kept {
  /** How many draws the chain has made. The copy has those whose place is a multiple of `stride`, a power of 2. */
  count = 0;
  stride = 1;
  private readonly width: number;
  private readonly room: number;
  private blocks: Float64Array[] = [];

  /** `room` is in draws. */
  constructor(width: number, room: number) {
    this.width = width;
    this.room = room;
  }

  /** For a chain that has this many draws already. `read` gives every so many of them. */
  load(count: number, read: (every: number, onRows: OnRows) => void): void {
    while (count > this.stride * this.room) this.stride *= 2;
    read(this.stride, (rows) => this.blocks.push(rows.slice()));
    this.count = count;
  }

  add(rows: Float64Array): void {
    const { stride, count } = this;
    this.blocks.push(this.pick(rows, (stride - (count % stride)) % stride, stride));
    this.count += rows.length / this.width;
    while (this.count > this.stride * this.room) {
      let seen = 0;
      this.blocks = this.blocks
        .map((block) => {
          const first = seen % 2;
          seen += block.length / this.width;
          return this.pick(block, first, 2);
        })
        .filter((block) => block.length > 0);
      this.stride *= 2;
    }
  }

  /** Of the first `count` draws, those `every` apart, which must be a multiple of the stride. */
  table(count: number, every = 1): Table {
    return tabulate(this.width, Math.ceil(count / every), every / this.stride, (onRows) => {
      for (const block of this.blocks) onRows(block);
    });
  }

  private pick(rows: Float64Array, first: number, every: number): Float64Array {
    if (every === 1) return rows;
    const { width } = this;
    const picked = new Float64Array(width * Math.ceil((rows.length / width - first) / every));
    for (let to = 0, from = first * width; to < picked.length; to += width, from += every * width)
      picked.set(rows.subarray(from, from + width), to);
    return picked;
  }
}
