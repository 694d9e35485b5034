// A preconditioner inside a machine's own memory, so that a whitened gradient is one call.

import {
  type Call,
  type Code,
  copyInto,
  either,
  type HostFunction,
  I32,
  i32,
  inPairs,
  Kernel,
  PLAIN,
  pair,
  placeOf,
  type Routine,
  ZERO,
} from "@carom/wasm";
import type { Frame, FramedGradient, Program } from "../machine.ts";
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
    const { input } = heap;
    const d = input.length;
    this.heap = heap;
    this.products = products;
    this.position = heap.vector(d);
    this.centre = heap.vector(d);
    this.entries = heap.vector(d > MOST_ROWS ? d : d * d);
    this.isDense = new Int32Array(heap.memory.buffer, heap.vector(1).byteOffset, 1);

    const kernel = new Kernel(heap);
    kernel.routine(PLAIN, (routine) => [
      this.product(kernel, routine, products.byRows, this.position, input),
      inPairs(routine, d, ({ read, write }) =>
        write(input, pair.add(read(input), read(this.centre))),
      ),
    ]);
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
      kernel.import(this.locate)(),
      kernel.import(run)(),
      this.product(kernel, routine, this.products.byColumns, outputs[1], gradient),
    ]);
    const framed = { position, gradient, logDensity: outputs[0], evaluate: kernel.finish() };
    return { ...framed, native: { ...framed, memory: heap.memory, vector: heap.vector } };
  }

  tabulate({ run, outputs }: Program, gap: number): ReturnType<Frame["tabulate"]> {
    const { heap, position } = this;
    const d = position.length;
    const width = outputs.reduce((sum, { length }) => sum + length, gap);
    const most = Math.ceil(TABLE_ROOM / (d + width));
    const [points, table] = [heap.vector(most * d), heap.vector(most * width)];
    const kernel = new Kernel(heap);
    // V8 optimises a routine between its calls, and so the loop's body is one of its own.
    const row: Call = kernel.routine({ takes: [I32, I32], gives: [] }, (routine, [from, to]) => {
      let end = gap;
      return [
        inPairs(routine, d, ({ read, write }) => write(position, read(points, from.get))),
        kernel.import(this.locate)(),
        kernel.import(run)(),
        outputs.map((values) => {
          end += values.length;
          return copyInto(routine, table.subarray(end - values.length), values, to.get);
        }),
      ];
    });
    kernel.routine({ takes: [I32], gives: [] }, (routine, [count]) =>
      routine.count(count.get, 1, (n) =>
        row(i32.mul(n, i32.of(8 * d)), i32.mul(n, i32.of(8 * width))),
      ),
    );
    const fill = kernel.finish();
    return (positions, rows) => {
      for (let done = 0, total = positions.length / d; done < total; done += most) {
        const count = Math.min(most, total - done);
        points.set(positions.subarray(done * d, (done + count) * d));
        fill(count);
        rows.set(table.subarray(0, count * width), done * width);
      }
    };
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
