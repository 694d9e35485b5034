// The same operations in WebAssembly. Where a column's rows are adjacent, as in the dense corner of a
// factor, they are taken in pairs. All places are in bytes.

import {
  type Code,
  F64,
  f64,
  I32,
  i32,
  type Local,
  pair,
  type Routine,
  repeat,
  when,
  whilst,
  ZEROS,
} from "@carom/wasm";
import { type Pattern, rowLists } from "./pattern.ts";
import type { SparseOp } from "./plain.ts";

/** Where an operation finds its arrays. */
export interface SparseRoom {
  out: number;
  a: number;
  b: number;
  /** A number for each column. */
  scratch: number;
  /** The address of a table of indices, each turned into a distance in bytes. */
  table(index: Int32Array): number;
}

/** Shorter runs of adjacent rows are not worth a loop of their own. */
const LEAST_RUN = 4;

/** For each column, and then for each entry of each row's list: the first place, where pairs begin, and the end. */
interface Stretches {
  columns: Int32Array;
  entries: Int32Array;
  hasRuns: boolean;
}

const made = new WeakMap<Int32Array, Stretches>();

function stretchesOf(pattern: Pattern): Stretches {
  const { starts, rows } = pattern;
  const known = made.get(rows);
  if (known) return known;
  const runs = starts.slice(1).map((end, j) => {
    let from = end - 1;
    while (from > starts[j] && rows[from - 1] === rows[from] - 1) from--;
    return from;
  });
  let hasRuns = false;
  const tabulate = (
    count: number,
    first: (k: number) => number,
    column: (k: number) => number,
  ): Int32Array => {
    const table = new Int32Array(3 * count);
    for (let k = 0; k < count; k++) {
      const end = starts[column(k) + 1];
      const run = end - Math.max(first(k), runs[column(k)]);
      hasRuns ||= run >= LEAST_RUN;
      table[3 * k] = first(k);
      table[3 * k + 1] = run >= LEAST_RUN ? end - (run & ~1) : end;
      table[3 * k + 2] = end;
    }
    return table;
  };
  const left = rowLists(pattern);
  const columns = tabulate(
    runs.length,
    (j) => starts[j] + 1,
    (j) => j,
  );
  const entries = tabulate(
    left.places.length,
    (e) => left.places[e],
    (e) => left.columns[e],
  );
  made.set(rows, { columns, entries, hasRuns });
  return { columns, entries, hasRuns };
}

/** One or two neighbouring entries of a column. `at` is their place, and `row` their row's. */
interface Step {
  at: Code;
  row: Code;
  load(base: Code, offset: number): Code;
  store(base: Code, offset: number, value: Code): Code;
}

class Writer {
  readonly routine: Routine;
  private readonly pattern: Pattern;
  private readonly room: SparseRoom;
  private readonly at: Local;
  private readonly row: Local;
  private readonly end: Local;

  constructor(routine: Routine, pattern: Pattern, room: SparseRoom) {
    this.routine = routine;
    this.pattern = pattern;
    this.room = room;
    [this.at, this.row, this.end] = [0, 1, 2].map(() => routine.local(I32));
  }

  /** `body` is given the column's place in a vector, its diagonal's place, and the stretch below that. */
  eachColumn(backward: boolean, body: (j: Code, top: Code, below: Code) => Code): Code {
    const n = this.pattern.starts.length - 1;
    const table = this.room.table(stretchesOf(this.pattern).columns);
    const [j, top, below] = [0, 1, 2].map(() => this.routine.local(I32));
    const [first, sign] = backward ? [n - 1, -1] : [0, 1];
    return [
      j.set(i32.of(8 * first)),
      below.set(i32.of(table + 12 * first)),
      repeat(
        [
          top.set(i32.sub(i32.load(below.get, 0), i32.of(8))),
          body(j.get, top.get, below.get),
          j.advance(i32.of(8 * sign)),
          below.advance(i32.of(12 * sign)),
        ],
        backward ? i32.lessThan(i32.of(-1), j.get) : i32.lessThan(j.get, i32.of(8 * n)),
      ),
    ];
  }

  /** `body` is given the place of each entry left of row j's diagonal, and the stretch from there down. */
  eachInRow(j: Code, body: (first: Code, down: Code) => Code): Code {
    const starts = this.room.table(rowLists(this.pattern).starts);
    const table = this.room.table(stretchesOf(this.pattern).entries);
    const [down, last, first] = [0, 1, 2].map(() => this.routine.local(I32));
    const stretch = (k: number): Code => {
      const entry = i32.load(i32.shiftRight(j, i32.of(1)), starts + 4 * k);
      return i32.add(i32.of(table), i32.mul(i32.shiftRight(entry, i32.of(1)), i32.of(3)));
    };
    return [
      down.set(stretch(0)),
      last.set(stretch(1)),
      whilst(i32.lessThan(down.get, last.get), [
        first.set(i32.load(down.get, 0)),
        body(first.get, down.get),
        down.advance(i32.of(12)),
      ]),
    ];
  }

  along(stretch: Code, body: (step: Step) => Code): Code {
    const { at, row, end } = this;
    const findRow = row.set(
      i32.load(i32.shiftRight(at.get, i32.of(1)), this.room.table(this.pattern.rows)),
    );
    const more = i32.lessThan(at.get, end.get);
    const places = { at: at.get, row: row.get };
    const singles = [
      at.set(i32.load(stretch, 0)),
      end.set(i32.load(stretch, 4)),
      whilst(more, [
        findRow,
        body({ ...places, load: pair.loadFirst, store: pair.storeFirst }),
        at.advance(i32.of(8)),
      ]),
    ];
    if (!stretchesOf(this.pattern).hasRuns) return singles;
    const step = [
      body({ ...places, load: pair.load, store: pair.store }),
      at.advance(i32.of(16)),
      row.advance(i32.of(16)),
    ];
    return [singles, end.set(i32.load(stretch, 8)), when(more, [findRow, repeat(step, more)])];
  }

  copy(length: number, from: number, to: number): Code {
    return this.routine.count(i32.of(8 * length), 8, (at) => f64.store(at, to, f64.load(at, from)));
  }
}

const sumOf = ({ get }: Local): Code => f64.add(pair.lane(get, 0), pair.lane(get, 1));

export function sparseCode(
  routine: Routine,
  op: SparseOp,
  pattern: Pattern,
  room: SparseRoom,
): Code {
  const { out, a, b, scratch } = room;
  const w = new Writer(routine, pattern, room);
  const [scale, total] = [routine.local(), routine.local()];
  const value = routine.local(F64);
  /** vector[row] −= scale × lower[at] */
  const subtract = (stretch: Code, vector: number, lower: number): Code =>
    w.along(stretch, ({ at, row, load, store }) =>
      store(row, vector, pair.sub(load(row, vector), pair.mul(scale.get, load(at, lower)))),
    );
  const accumulate = (x: Code, y: Code): Code => total.set(pair.add(total.get, pair.mul(x, y)));

  switch (op) {
    case "factor":
      return w.eachColumn(false, (j, top, below) => [
        f64.store(j, scratch, f64.load(top, a)),
        w.along(below, ({ at, row, load, store }) => store(row, scratch, load(at, a))),
        w.eachInRow(j, (first, down) => [
          scale.set(pair.loadBoth(first, out)),
          subtract(down, scratch, out),
        ]),
        value.set(f64.sqrt(f64.load(j, scratch))),
        f64.store(top, out, value.get),
        scale.set(pair.both(f64.div(f64.of(1), value.get))),
        w.along(below, ({ at, row, load, store }) =>
          store(at, out, pair.mul(load(row, scratch), scale.get)),
        ),
      ]);
    case "factorAdjoint": {
      const entry = routine.local();
      return [
        w.copy(pattern.rows.length, b, out),
        w.eachColumn(true, (j, top, below) => [
          scale.set(pair.both(f64.div(f64.of(1), f64.load(top, a)))),
          total.set(ZEROS),
          w.along(below, ({ at, row, load, store }) => [
            entry.set(pair.mul(load(at, out), scale.get)),
            store(at, out, entry.get),
            store(row, scratch, entry.get),
            accumulate(entry.get, load(at, a)),
          ]),
          value.set(
            f64.mul(
              f64.sub(f64.load(top, out), sumOf(total)),
              f64.mul(pair.lane(scale.get, 0), f64.of(0.5)),
            ),
          ),
          f64.store(top, out, value.get),
          f64.store(j, scratch, value.get),
          w.eachInRow(j, (first, down) => [
            scale.set(pair.loadBoth(first, a)),
            total.set(ZEROS),
            w.along(down, ({ at, row, load, store }) => [
              entry.set(load(row, scratch)),
              store(at, out, pair.sub(load(at, out), pair.mul(entry.get, scale.get))),
              accumulate(entry.get, load(at, a)),
            ]),
            f64.store(first, out, f64.sub(f64.load(first, out), sumOf(total))),
          ]),
        ]),
      ];
    }
    case "solve":
      return [
        w.copy(pattern.starts.length - 1, b, out),
        w.eachColumn(false, (j, top, below) => [
          value.set(f64.mul(f64.load(j, out), f64.div(f64.of(1), f64.load(top, a)))),
          f64.store(j, out, value.get),
          scale.set(pair.both(value.get)),
          subtract(below, out, a),
        ]),
      ];
    case "solveTransposed":
      return w.eachColumn(true, (j, top, below) => [
        total.set(ZEROS),
        w.along(below, ({ at, row, load }) => accumulate(load(at, a), load(row, out))),
        f64.store(
          j,
          out,
          f64.mul(f64.sub(f64.load(j, b), sumOf(total)), f64.div(f64.of(1), f64.load(top, a))),
        ),
      ]);
  }
}
