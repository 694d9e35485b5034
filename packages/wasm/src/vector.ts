// Numbers in a module's memory, as both code and JavaScript see them. Places are in bytes.

import { type Code, f64, i32, type Local, pair, ZERO, ZEROS } from "./instructions.ts";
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
  isPair: boolean;
}

/** The vectors that a routine has in locals, a pair in each. */
const holdings = new WeakMap<Routine, Map<Float64Array, Local[]>>();

function lanesAt(routine: Routine, at: Code, offset: number, isPair: boolean): Lanes {
  const held = (vector: Float64Array): Local | undefined =>
    holdings.get(routine)?.get(vector)?.[offset / 16];
  const [load, store] = isPair ? [pair.load, pair.store] : [pair.loadFirst, pair.storeFirst];
  const base = (shift?: Code): Code => (shift ? i32.add(at, shift) : at);
  return {
    isPair,
    read: (vector, shift) => held(vector)?.get ?? load(base(shift), vector.byteOffset + offset),
    write: (vector, value, shift) =>
      held(vector)?.set(value) ?? store(base(shift), vector.byteOffset + offset, value),
  };
}

/** Runs the body over vectors of this length, two entries at a time. */
export function inPairs(routine: Routine, length: number, body: (lanes: Lanes) => Code): Code {
  const pairs = length >> 1;
  return [
    pairs > UNROLLED
      ? routine.count(i32.of(16 * pairs), 16, (at) => body(lanesAt(routine, at, 0, true)))
      : Array.from({ length: pairs }, (_, k) => body(lanesAt(routine, ZERO, 16 * k, true))),
    length % 2 === 1 ? body(lanesAt(routine, ZERO, 16 * pairs, false)) : [],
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

/** Whether loops over vectors of this length are written out, so that they can be held in locals. */
export function isShort(length: number): boolean {
  return length >> 1 <= UNROLLED;
}

/**
 * From now on the routine has these vectors in locals, if they are short, and must reach them through
 * `inPairs` or `spread` alone. It must `take` them from memory first, and `putBack` last.
 */
export function hold(routine: Routine, vectors: Float64Array[]): void {
  const locals = (vector: Float64Array): Local[] =>
    Array.from({ length: (vector.length + 1) >> 1 }, () => routine.local());
  const short = vectors.filter(({ length }) => isShort(length));
  holdings.set(routine, new Map(short.map((vector) => [vector, locals(vector)])));
}

// Another view of the same memory is not held.

export function take(routine: Routine): Code {
  return [...(holdings.get(routine)?.keys() ?? [])].map((vector) =>
    copyInto(routine, vector, vector.subarray()),
  );
}

export function putBack(routine: Routine): Code {
  return [...(holdings.get(routine)?.keys() ?? [])].map((vector) =>
    copyInto(routine, vector.subarray(), vector),
  );
}

/** For code with a call in it. V8 would keep any local that outlives a call, however rare, on the stack. */
export function aroundCall(routine: Routine, code: Code): Code {
  return [putBack(routine), code, take(routine)];
}

/** One entry of a held vector, in both lanes. */
export function spread(routine: Routine, vector: Float64Array, i: number): Code {
  return pair.spread(lanesAt(routine, ZERO, 16 * (i >> 1), true).read(vector), i % 2);
}
