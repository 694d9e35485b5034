// Numbers in a module's memory, as both code and JavaScript see them. Places are in bytes.

import { type Code, f64, i32, pair, ZERO, ZEROS } from "./instructions.ts";
import type { Routine } from "./module.ts";

/** Loops over up to this many pairs are written out. */
const UNROLLED = 3;

/** The entry of a vector that lies `at` bytes into it. */
export function entry(vector: Float64Array, at: Code = ZERO): Code {
  return f64.load(at, vector.byteOffset);
}

export function setEntry(vector: Float64Array, at: Code, value: Code): Code {
  return f64.store(at, vector.byteOffset, value);
}

export function placeOf(vector: ArrayBufferView): Code {
  return i32.of(vector.byteOffset);
}

/** One number. JavaScript has it as `value`. */
export class Cell {
  readonly get: Code;
  private readonly view: Float64Array;

  constructor(view: Float64Array) {
    this.view = view;
    this.get = entry(view);
  }

  get value(): number {
    return this.view[0];
  }

  set value(next: number) {
    this.view[0] = next;
  }

  set(value: Code): Code {
    return setEntry(this.view, ZERO, value);
  }

  add(term: number): Code {
    return this.set(f64.add(this.get, f64.of(term)));
  }
}

/** Two entries of each vector in a loop. At an odd end there is one, and the other lane reads as 0. */
export interface Lanes {
  /** `shift` moves the vector's start, as to a row of a matrix. */
  read(vector: Float64Array, shift?: Code): Code;
  write(vector: Float64Array, value: Code, shift?: Code): Code;
  isWhole: boolean;
}

function lanesAt(at: Code, offset: number, isWhole: boolean): Lanes {
  const [load, store] = isWhole ? [pair.load, pair.store] : [pair.loadFirst, pair.storeFirst];
  const base = (shift?: Code): Code => (shift ? i32.add(at, shift) : at);
  return {
    read: (vector, shift) => load(base(shift), vector.byteOffset + offset),
    write: (vector, value, shift) => store(base(shift), vector.byteOffset + offset, value),
    isWhole,
  };
}

/** Runs the body over vectors of this length, two entries at a time. */
export function inPairs(routine: Routine, length: number, body: (lanes: Lanes) => Code): Code {
  const pairs = length >> 1;
  return [
    pairs > UNROLLED
      ? routine.count(i32.of(16 * pairs), 16, (at) => body(lanesAt(at, 0, true)))
      : Array.from({ length: pairs }, (_, k) => body(lanesAt(ZERO, 16 * k, true))),
    length % 2 === 1 ? body(lanesAt(ZERO, 16 * pairs, false)) : [],
  ];
}

/** The sum of a term over such a loop. The term may begin with statements. */
export function sumOf(routine: Routine, length: number, term: (lanes: Lanes) => Code): Code {
  const total = routine.local();
  return [
    total.set(ZEROS),
    inPairs(routine, length, (lanes) => total.set(pair.add(term(lanes), total.get))),
    f64.add(pair.lane(total.get, 0), pair.lane(total.get, 1)),
  ];
}

export function dotProduct(routine: Routine, a: Float64Array, b: Float64Array): Code {
  return sumOf(routine, a.length, ({ read }) => pair.mul(read(a), read(b)));
}

/** Adds a multiple of `direction`. `scale` is a pair. */
export function nudge(
  { read, write }: Lanes,
  vector: Float64Array,
  scale: Code,
  direction: Float64Array,
): Code {
  return write(vector, pair.add(read(vector), pair.mul(scale, read(direction))));
}

export function copyInto(
  routine: Routine,
  out: Float64Array,
  source: Float64Array,
  shift?: Code,
): Code {
  return inPairs(routine, source.length, ({ read, write }) => write(out, read(source), shift));
}
