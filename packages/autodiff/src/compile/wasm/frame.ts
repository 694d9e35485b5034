// A preconditioner inside a machine's own memory, so that a whitened gradient is one call.

import {
  type Code,
  copyInto,
  either,
  entry,
  f64,
  I32,
  i32,
  inPairs,
  Kernel,
  PLAIN,
  pair,
  placeOf,
  type Routine,
  setEntry,
  when,
  ZERO,
} from "@carom/wasm";
import {
  type Axes,
  type Frame,
  type FramedGradient,
  MOST_RANK,
  type Program,
  type Tabulator,
} from "../machine.ts";
import type { Products } from "./blocks.ts";
import { type Heap, MOST_ROWS, TABLE_ROOM } from "./heap.ts";
import { PRODUCT } from "./products.ts";

export class WasmFrame implements Frame {
  readonly position: Float64Array;
  readonly locate: () => void;

  private readonly heap: Heap;
  private readonly products: Products;
  private readonly held: Record<keyof Axes | "weights" | "spare", Float64Array>;
  /** Whether the frame holds a whole matrix, and the size in bytes of each side of any part of low rank. */
  private readonly form: Int32Array;

  constructor(heap: Heap, products: Products, d: number) {
    const kernel = new Kernel(heap);
    this.heap = heap;
    this.products = products;
    this.position = heap.vector(d);
    this.held = {
      ...kernel.vectors(d, "centre", "spare"),
      ...kernel.vectors(MOST_RANK * d, "left", "right"),
      entries: heap.vector(d > MOST_ROWS ? d : d * d),
      weights: heap.vector(MOST_RANK),
    };
    this.form = new Int32Array(heap.memory.buffer, heap.vector(1).byteOffset, 2);
    kernel.routine(PLAIN, (routine) => this.locateCode(kernel, routine));
    this.locate = kernel.finish();
  }

  hold({ centre, entries, left, right }: Axes): void {
    const { held, form } = this;
    held.centre.set(centre);
    held.entries.set(entries);
    if (left) held.left.set(left);
    if (right) held.right.set(right);
    form[0] = entries.length > centre.length ? 1 : 0;
    form[1] = left?.byteLength ?? 0;
  }

  pullBack({ run, outputs }: Program): FramedGradient {
    const { heap, position } = this;
    const gradient = heap.vector(position.length);
    const kernel = new Kernel(heap);
    kernel.routine(PLAIN, (routine) => [
      kernel.import(this.locate)(),
      kernel.import(run)(),
      this.product(kernel, routine, true, outputs[1], gradient),
    ]);
    const framed = { position, gradient, logDensity: outputs[0], evaluate: kernel.finish() };
    return { ...framed, native: { ...framed, memory: heap.memory, vector: heap.vector } };
  }

  tabulate({ run, outputs }: Program, isGiven: boolean): Tabulator {
    const { heap, position } = this;
    const d = position.length;
    const [logJacobian, ...rest] = outputs.slice(+!isGiven);
    const width = rest.reduce((sum, { length }) => sum + length, 1);
    const most = Math.ceil(TABLE_ROOM / (d + width));
    const [points, heights, table] = [d, 1, width].map((each) => heap.vector(most * each));
    const kernel = new Kernel(heap);
    // V8 optimises a routine between its calls, and so the loop's body is one of its own.
    const row = kernel.routine({ takes: [I32], gives: [] }, (routine, [n]) => {
      const [from, at, to] = [d, 1, width].map((each) => i32.mul(n.get, i32.of(8 * each)));
      let end = 1;
      return [
        inPairs(routine, d, ({ read, write }) => write(position, read(points, from))),
        kernel.import(this.locate)(),
        kernel.import(run)(),
        isGiven ? [] : setEntry(heights, at, entry(outputs[0])),
        setEntry(table, to, f64.sub(entry(heights, at), entry(logJacobian))),
        rest.map((values) => {
          end += values.length;
          return copyInto(routine, table.subarray(end - values.length), values, to);
        }),
      ];
    });
    kernel.routine({ takes: [I32], gives: [] }, (routine, [count]) =>
      routine.count(count.get, 1, row),
    );
    const fill = kernel.finish();
    return (positions, logDensities, rows) => {
      for (let done = 0; done < logDensities.length; done += most) {
        const count = Math.min(most, logDensities.length - done);
        points.set(positions.subarray(done * d, (done + count) * d));
        if (isGiven) heights.set(logDensities.subarray(done, done + count));
        fill(count);
        if (!isGiven) logDensities.set(heights.subarray(0, count), done);
        rows.set(table.subarray(0, count * width), done * width);
      }
    };
  }

  private locateCode(kernel: Kernel, routine: Routine): Code {
    const d = this.position.length;
    const { input } = this.heap;
    return [
      this.product(kernel, routine, false, this.position, input),
      inPairs(routine, d, ({ read, write }) =>
        write(input, pair.add(read(input), read(this.held.centre))),
      ),
    ];
  }

  private product(
    kernel: Kernel,
    routine: Routine,
    transposed: boolean,
    x: Float64Array,
    out: Float64Array,
  ): Code {
    const { entries, left, right, weights, spare } = this.held;
    const [byRows, byColumns] = [this.products.byRows, this.products.byColumns].map((each) =>
      kernel.import(each, PRODUCT),
    );
    const [row, stride] = [x.byteLength, 8].map(i32.of);
    const [isDense, side] = [0, 4].map((at) => i32.load(ZERO, this.form.byteOffset + at));
    const [first, second] = transposed ? [left, right] : [right, left];
    return either(
      isDense,
      (transposed ? byColumns : byRows)(
        placeOf(entries),
        i32.of(entries.byteLength),
        row,
        placeOf(x),
        stride,
        placeOf(out),
      ),
      [
        inPairs(routine, x.length, ({ read, write }) =>
          write(out, pair.mul(read(entries), read(x))),
        ),
        when(side, [
          byRows(placeOf(first), side, row, placeOf(x), stride, placeOf(weights)),
          byColumns(placeOf(second), side, row, placeOf(weights), stride, placeOf(spare)),
          inPairs(routine, x.length, ({ read, write }) =>
            write(out, pair.add(read(out), read(spare))),
          ),
        ]),
      ],
    );
  }
}
