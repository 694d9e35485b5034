// What the code of one routine is made with: its locals, the heap, and the functions that it imports.

import {
  type Code,
  call,
  F64,
  type HostFunction,
  pair,
  Routine,
  type Signature,
  ZERO,
} from "@carom/wasm";
import type { Heap } from "./heap.ts";

export class Imports {
  readonly functions: HostFunction[] = [];
  readonly signatures: Signature[] = [];

  index(host: HostFunction, signature: Signature): number {
    const known = this.functions.indexOf(host);
    if (known >= 0) return known;
    this.signatures.push(signature);
    return this.functions.push(host) - 1;
  }
}

export class Workshop {
  readonly routine: Routine;
  readonly heap: Heap;
  readonly imports: Imports;
  private statements: Code[] = [];

  constructor(heap: Heap, imports: Imports, routine = new Routine()) {
    this.routine = routine;
    this.heap = heap;
    this.imports = imports;
  }

  add(statement: Code): void {
    this.statements.push(statement);
  }

  /** Works out a pair now, and gives what reads it back. */
  keep(value: Code): Code {
    const local = this.routine.local();
    this.add(local.set(value));
    return local.get;
  }

  /** The statements that `write` adds, and then its result, as one piece of code. */
  block(write: () => Code): Code {
    const outer = this.statements;
    const inner: Code[] = [];
    this.statements = inner;
    inner.push(write());
    this.statements = outer;
    return inner;
  }

  /** V8 reads a constant from memory more quickly than it builds one. */
  literal(value: number | bigint): Code {
    return pair.load(ZERO, this.heap.literal(value));
  }

  /** A function of doubles, applied to each lane of these kept pairs, or to the first for both. */
  byLanes(host: HostFunction, operands: Code[], lanes: 1 | 2): Code {
    const index = this.imports.index(host, { takes: operands.map(() => F64), gives: [F64] });
    const at = (lane: number): Code =>
      call(index, ...operands.map((each) => pair.lane(each, lane)));
    return lanes === 1 ? pair.both(at(0)) : pair.withSecond(pair.both(at(0)), at(1));
  }
}
