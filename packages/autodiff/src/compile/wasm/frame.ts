// A preconditioner inside a machine's own memory, so that a whitened gradient is one call.

import {
  type Code,
  copyInto,
  either,
  entry,
  f64,
  type HostFunction,
  I32,
  i32,
  inPairs,
  Kernel,
  PLAIN,
  pair,
  placeOf,
  type Routine,
  setEntry,
  ZERO,
} from "@carom/wasm";
import type { Frame, FramedGradient, Program, Tabulator } from "../machine.ts";
import type { Products } from "./blocks.ts";
import { type Heap, MOST_ROWS, TABLE_ROOM } from "./heap.ts";
import { PRODUCT } from "./products.ts";

export class WasmFrame implements Frame {
  readonly position: Float64Array;
  readonly locate: () => void;

  private readonly heap: Heap;
  private readonly products: Products;
  private readonly centre: Float64Array;
  private readonly entries: Float64Array;
  /** One entry: 1 if the frame holds a whole matrix, and 0 for a diagonal. */
  private readonly isDense: Int32Array;

  constructor(heap: Heap, products: Products) {
    const d = heap.input.length;
    this.heap = heap;
    this.products = products;
    this.position = heap.vector(d);
    this.centre = heap.vector(d);
    this.entries = heap.vector(d > MOST_ROWS ? d : d * d);
    this.isDense = new Int32Array(heap.memory.buffer, heap.vector(1).byteOffset, 1);

    const kernel = new Kernel(heap);
    kernel.routine(PLAIN, (routine) => this.locateCode(kernel, routine));
    this.locate = kernel.finish();
  }

  hold(centre: Float64Array, entries: Float64Array): void {
    this.centre.set(centre);
    this.entries.set(entries);
    this.isDense[0] = entries.length > centre.length ? 1 : 0;
  }

  pullBack({ run, outputs }: Program): FramedGradient {
    const { heap, position } = this;
    const gradient = heap.vector(position.length);
    const kernel = new Kernel(heap);
    kernel.routine(PLAIN, (routine) => [
      this.locateCode(kernel, routine),
      kernel.import(run)(),
      this.product(kernel, routine, this.products.byColumns, outputs[1], gradient),
    ]);
    const framed = { position, gradient, logDensity: outputs[0], evaluate: kernel.finish() };
    return { ...framed, native: { ...framed, memory: heap.memory, vector: heap.vector } };
  }

  tabulate({ run, outputs }: Program, isGiven: boolean): Tabulator {
    const { heap, position } = this;
    const d = position.length;
    const width = outputs.reduce((sum, { length }) => sum + length, +isGiven);
    const most = Math.ceil(TABLE_ROOM / (d + width));
    const [points, heights, table] = [d, 1, width].map((each) => heap.vector(most * each));
    const kernel = new Kernel(heap);
    const { total } = kernel.cells("total");
    // V8 optimises a routine between its calls, and so the loop's body is one of its own.
    const row = kernel.routine({ takes: [I32], gives: [] }, (routine, [n]) => {
      const [from, at, to] = [d, 1, width].map((each) => i32.mul(n.get, i32.of(8 * each)));
      let end = +isGiven;
      return [
        inPairs(routine, d, ({ read, write }) => write(position, read(points, from))),
        this.locateCode(kernel, routine),
        kernel.import(run)(),
        isGiven ? setEntry(table, to, entry(heights, at)) : [],
        outputs.map((values) => {
          end += values.length;
          return copyInto(routine, table.subarray(end - values.length), values, to);
        }),
        total.set(f64.add(total.get, entry(table, to))),
      ];
    });
    kernel.routine({ takes: [I32], gives: [] }, (routine, [count]) =>
      routine.count(count.get, 1, row),
    );
    const fill = kernel.finish();
    return (positions, rows, given) => {
      total.value = 0;
      for (let done = 0, all = positions.length / d; done < all; done += most) {
        const count = Math.min(most, all - done);
        points.set(positions.subarray(done * d, (done + count) * d));
        if (given) heights.set(given.subarray(done, done + count));
        fill(count);
        rows.set(table.subarray(0, count * width), done * width);
      }
      return total.value;
    };
  }

  private locateCode(kernel: Kernel, routine: Routine): Code {
    const { input } = this.heap;
    return [
      this.product(kernel, routine, this.products.byRows, this.position, input),
      inPairs(routine, input.length, ({ read, write }) =>
        write(input, pair.add(read(input), read(this.centre))),
      ),
    ];
  }

  private product(
    kernel: Kernel,
    routine: Routine,
    dense: HostFunction,
    x: Float64Array,
    out: Float64Array,
  ): Code {
    const { entries } = this;
    const call = kernel.import(dense, PRODUCT);
    const [length, row, stride] = [entries.byteLength, x.byteLength, 8].map(i32.of);
    return either(
      i32.load(ZERO, this.isDense.byteOffset),
      call(placeOf(entries), length, row, placeOf(x), stride, placeOf(out)),
      inPairs(routine, x.length, ({ read, write }) => write(out, pair.mul(read(entries), read(x)))),
    );
  }
}
