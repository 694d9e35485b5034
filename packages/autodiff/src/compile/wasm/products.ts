// Products of a matrix and a vector. Each takes addresses and lengths in bytes:
// (matrix, its length, a row's length, x, the distance between x's entries, out).

import {
  assemble,
  type Code,
  f64,
  I32,
  i32,
  type Local,
  pair,
  Routine,
  repeat,
  when,
  ZERO,
  ZEROS,
} from "@carom/wasm";

const TAKES = new Array<number>(6).fill(I32);
export const PRODUCT = new Routine(TAKES).signature;

/** Does blocks of four while there is room for them, and then of one. `at` moves on by `unit` for each. */
function inBlocks(at: Local, end: Code, unit: Code, block: (width: number) => Code): Code {
  return [4, 1].map((width) => {
    const fits = i32.lessThan(i32.add(at.get, i32.mul(unit, i32.of(width - 1))), end);
    return when(fits, repeat([block(width), at.advance(i32.mul(unit, i32.of(width)))], fits));
  });
}

/** out = A x. The entries of x must be adjacent. */
function byRows(): Routine {
  const routine = new Routine(TAKES);
  const [matrix, length, row, x, , out] = routine.parameters;
  const [end, even] = [routine.local(I32), routine.local(I32)];
  const block = (width: number): Code => {
    const totals = Array.from({ length: width }, () => routine.local());
    const starts = totals.map(() => routine.local(I32));
    const entry = routine.local();
    const step = (load: typeof pair.load, at: Code): Code => [
      entry.set(load(i32.add(x.get, at), 0)),
      totals.map((total, k) =>
        total.set(pair.add(total.get, pair.mul(entry.get, load(i32.add(starts[k].get, at), 0)))),
      ),
    ];
    return [
      totals.map((total, k) => [
        total.set(ZEROS),
        starts[k].set(i32.add(matrix.get, i32.mul(row.get, i32.of(k)))),
      ]),
      when(
        even.get,
        routine.count(even.get, 16, (at) => step(pair.load, at)),
      ),
      when(i32.sub(row.get, even.get), step(pair.loadFirst, even.get)),
      totals.map(({ get }, k) =>
        f64.store(out.get, 8 * k, f64.add(pair.lane(get, 0), pair.lane(get, 1))),
      ),
      out.advance(i32.of(8 * width)),
    ];
  };
  routine.body = [
    end.set(i32.add(matrix.get, length.get)),
    even.set(i32.and(row.get, i32.of(-16))),
    inBlocks(matrix, end.get, row.get, block),
  ];
  return routine;
}

/** out = Aᵀ x. It may write one element beyond the end. */
function byColumns(): Routine {
  const routine = new Routine(TAKES);
  const [matrix, length, row, x, stride, out] = routine.parameters;
  const [column, end, from, next] = [0, 1, 2, 3].map(() => routine.local(I32));
  const block = (width: number): Code => {
    const totals = Array.from({ length: width }, () => routine.local());
    const entry = routine.local();
    const step = [
      entry.set(pair.loadBoth(next.get, 0)),
      totals.map((total, k) =>
        total.set(pair.add(total.get, pair.mul(entry.get, pair.load(from.get, 16 * k)))),
      ),
      next.advance(stride.get),
      from.advance(row.get),
    ];
    return [
      totals.map((total) => total.set(ZEROS)),
      from.set(i32.add(matrix.get, column.get)),
      next.set(x.get),
      repeat(step, i32.lessThan(from.get, end.get)),
      totals.map((total, k) => pair.store(i32.add(out.get, column.get), 16 * k, total.get)),
    ];
  };
  routine.body = [
    end.set(i32.add(matrix.get, length.get)),
    column.set(ZERO),
    inBlocks(column, row.get, i32.of(16), block),
  ];
  return routine;
}

let module: WebAssembly.Module | undefined;

/** It exports the two in the order above. This throws where there is no SIMD. */
export function productsModule(): WebAssembly.Module {
  module ??= assemble([], [byRows(), byColumns()], 2);
  return module;
}
