// A block's linear algebra in WebAssembly, with SIMD.

import {
  type Code,
  f64,
  I32,
  i32,
  Kernel,
  type Local,
  padded,
  pair,
  type Routine,
  sharedMemory,
  ZEROS,
} from "@carom/wasm";
import { BLOCK, type Block, type BlockShape, blockArrays, plainBlock } from "./block.ts";

/** Sums that are kept in registers at once, so that they don't wait for each other. */
const LANES = [0, 16, 32, 48, 64, 80, 96, 112];
const STRIP = 16 * LANES.length;
const ROW = 8 * BLOCK;

const scaled = (index: Code, by: number): Code => i32.mul(index, i32.of(by));
const at = (array: Float64Array, place: Code, offset = 0): Code =>
  pair.load(place, array.byteOffset + offset);

export function kernelBlock(shape: BlockShape): Block {
  const { columns, dimension: d, vectors } = shape;
  let bytes = padded(ROW);
  blockArrays(shape, (length) => {
    bytes += padded(8 * length);
    return new Float64Array(0);
  });
  const memory = sharedMemory(bytes);
  const arrays = blockArrays(shape, memory.vector);
  const { data, mixing, mixed, squares, curvatures, slopes, matrix, sums } = arrays;
  const weighted = memory.vector(BLOCK);
  const compiled = (write: (routine: Routine, totals: Local[]) => Code): (() => void) => {
    const kernel = new Kernel(memory);
    kernel.routine({ takes: [], gives: [] }, (routine) =>
      write(
        routine,
        LANES.map(() => routine.local()),
      ),
    );
    return kernel.finish();
  };
  const cleared = (totals: Local[]): Code => totals.map((total) => total.set(ZEROS));
  const added = (totals: Local[], term: (offset: number) => Code): Code =>
    totals.map((total, k) => total.set(pair.add(total.get, term(LANES[k]))));
  const stored = (totals: Local[], array: Float64Array, place: Code): Code =>
    totals.map((total, k) => pair.store(place, array.byteOffset + LANES[k], total.get));

  const mix = compiled((routine, totals) => {
    const [factor, from] = [routine.local(), routine.local(I32)];
    return routine.count(i32.of(d + 1), 1, (j) =>
      routine.count(i32.of(ROW), STRIP, (strip) => [
        cleared(totals),
        routine.count(i32.of(columns), 1, (k) => [
          factor.set(pair.loadBoth(scaled(i32.add(scaled(j, columns), k), 8), mixing.byteOffset)),
          from.set(i32.add(scaled(k, ROW), strip)),
          added(totals, (offset) => pair.mul(factor.get, at(data, from.get, offset))),
        ]),
        stored(totals, mixed, i32.add(scaled(j, ROW), strip)),
      ]),
    );
  });

  const measure = compiled((routine, totals) => {
    const from = routine.local(I32);
    const entry = (offset: number): Code => at(mixed, from.get, offset);
    return routine.count(i32.of(ROW), STRIP, (strip) => [
      cleared(totals),
      routine.count(i32.of(d * ROW), ROW, (row) => [
        from.set(i32.add(row, strip)),
        added(totals, (offset) => pair.mul(entry(offset), entry(offset))),
      ]),
      stored(totals, squares, strip),
    ]);
  });

  const accumulate = compiled((routine, totals) => {
    const [left, right, to] = [I32, I32, I32].map((type) => routine.local(type));
    /** Adds the dot product of row `a` of `source` and row `b` of `mixed` to an entry of `out`. */
    const addDot = (
      source: Float64Array,
      a: Code,
      b: Code,
      out: Float64Array,
      entry: Code,
    ): Code => {
      const whole = totals[0];
      return [
        cleared(totals),
        routine.count(i32.of(ROW), STRIP, (strip) => [
          left.set(i32.add(scaled(a, ROW), strip)),
          right.set(i32.add(scaled(b, ROW), strip)),
          added(totals, (offset) =>
            pair.mul(at(source, left.get, offset), at(mixed, right.get, offset)),
          ),
        ]),
        whole.set(totals.map(({ get }) => get).reduce((sum, total) => pair.add(sum, total))),
        to.set(scaled(entry, 8)),
        f64.store(
          to.get,
          out.byteOffset,
          f64.add(
            f64.load(to.get, out.byteOffset),
            f64.add(pair.lane(whole.get, 0), pair.lane(whole.get, 1)),
          ),
        ),
      ];
    };
    return routine.count(i32.of(d), 1, (j) => [
      routine.count(i32.of(ROW), 16, (place) =>
        pair.store(
          place,
          weighted.byteOffset,
          pair.mul(at(curvatures, place), at(mixed, i32.add(scaled(j, ROW), place))),
        ),
      ),
      routine.count(i32.add(j, i32.of(1)), 1, (k) =>
        addDot(weighted, i32.of(0), k, matrix, i32.add(scaled(j, d), k)),
      ),
      routine.count(i32.of(vectors), 1, (k) =>
        addDot(slopes, k, j, sums, i32.add(scaled(k, d), j)),
      ),
    ]);
  });
  return { ...arrays, mix, measure, accumulate };
}

/** It falls back to JavaScript where there is no WebAssembly, or no room for its memory. */
export function blockFor(shape: BlockShape): Block {
  try {
    return kernelBlock(shape);
  } catch {
    return plainBlock(shape);
  }
}
