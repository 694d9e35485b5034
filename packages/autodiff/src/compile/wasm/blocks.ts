// Code for the nodes that read and write whole arrays, and so can't join a fused loop.

import {
  type Code,
  call,
  f64,
  type HostFunction,
  I32,
  i32,
  pair,
  whilst,
  ZERO,
  ZEROS,
} from "@carom/wasm";
import { grouped, matmulStrides, type NodeId, type NodeOf } from "../../graph.ts";
import { neutral } from "../../operations.ts";
import { evenStride } from "../schedule.ts";
import { PRODUCT } from "./products.ts";
import type { Workshop } from "./workshop.ts";

export interface Products {
  byRows: HostFunction;
  byColumns: HostFunction;
}

/** `body` is given the count times each of `strides`, which are in elements, as distances in bytes. */
export function times(
  shop: Workshop,
  count: number,
  strides: number[],
  body: (...at: Code[]) => Code,
): Code {
  if (count === 1) return body(...strides.map(() => ZERO));
  return shop.routine.count(i32.of(count), 1, (k) =>
    body(...strides.map((stride) => i32.mul(k, i32.of(8 * stride)))),
  );
}

/** A scatter with this many terms for each place is turned round, and gathers them. */
const LEAST_CROWDED = 8;

const turned = new WeakMap<Int32Array, { ends: Int32Array; sources: Int32Array }>();

/** The terms in order of their places, and where each place's end. */
function byDestination(index: Int32Array, size: number): { ends: Int32Array; sources: Int32Array } {
  let found = turned.get(index);
  if (found?.ends.length !== size) {
    const { starts, places } = grouped(index, size);
    found = { ends: starts.subarray(1), sources: places };
    turned.set(index, found);
  }
  return found;
}

export function scatterCode(shop: Workshop, id: NodeId, node: NodeOf<"scatter">): Code {
  const { heap, routine } = shop;
  const out = heap.address(id);
  const addition = (place: Code, offset: number, term: Code): Code =>
    f64.store(place, offset, f64.add(f64.load(place, offset), term));
  /** Each place adds up its own terms, four at a time, and so no sum waits on memory. */
  const crowded = (index: Int32Array, source: number): Code => {
    const { ends, sources } = byDestination(index, node.size);
    const [at, end] = [routine.local(I32), routine.local(I32)];
    const totals = [routine.local(), routine.local()];
    const entry = (k: number): Code => i32.load(at.get, heap.table(sources) + 4 * k);
    const add = (k: number, terms: Code): Code => totals[k].set(pair.add(totals[k].get, terms));
    const two = (k: number): Code =>
      add(k, pair.loadSecond(entry(2 * k + 1), source, pair.loadFirst(entry(2 * k), source)));
    return [
      at.set(ZERO),
      times(shop, node.size, [0.5, 1], (own, place) => [
        end.set(i32.shiftRight(i32.load(own, heap.table(ends)), i32.of(1))),
        totals.map((total) => total.set(ZEROS)),
        whilst(i32.lessThan(i32.add(at.get, i32.of(12)), end.get), [
          two(0),
          two(1),
          at.advance(i32.of(16)),
        ]),
        whilst(i32.lessThan(at.get, end.get), [
          add(0, pair.loadFirst(entry(0), source)),
          at.advance(i32.of(4)),
        ]),
        add(0, totals[1].get),
        addition(place, out, f64.add(pair.lane(totals[0].get, 0), pair.lane(totals[0].get, 1))),
      ]),
    ];
  };
  const inOrder = (to: number, source: number, length: number): Code => {
    const even = 8 * (length - (length % 2));
    return [
      routine.count(i32.of(even), 16, (at) =>
        pair.store(at, to, pair.add(pair.load(at, to), pair.load(at, source))),
      ),
      length % 2 === 0 ? [] : addition(ZERO, to + even, f64.load(ZERO, source + even)),
    ];
  };
  const additions = node.inputs.map((input, k) => {
    const index = node.indices[k];
    const source = heap.address(input);
    if (index.length === 1) return addition(ZERO, out + 8 * index[0], f64.load(ZERO, source));
    if (index.length >= LEAST_CROWDED * node.size) return crowded(index, source);
    if (evenStride(index) === 1) return inOrder(out + 8 * index[0], source, index.length);
    const place = routine.local(I32);
    return times(shop, index.length, [0.5, 1], (entry, at) => [
      place.set(i32.load(entry, heap.table(index))),
      addition(place.get, out, f64.load(at, source)),
    ]);
  });
  return [routine.count(i32.of(8 * node.size), 16, (at) => pair.store(at, out, ZEROS)), additions];
}

export function accumulateCode(shop: Workshop, id: NodeId, node: NodeOf<"reduce" | "scan">): Code {
  const { heap, routine } = shop;
  const { extent, inner, op } = node;
  const scans = node.kind === "scan";
  const backward = scans && node.reverse;
  const [total, at] = [routine.local(), routine.local(I32)];
  const combine = total.set(
    pair[op](total.get, pair.loadBoth(at.get, heap.address(node.inputs[0]))),
  );
  const store = (place: Code): Code => pair.storeFirst(place, heap.address(id), total.get);
  const step = !scans
    ? combine
    : node.exclusive
      ? [store(at.get), combine]
      : [combine, store(at.get)];
  const outer = node.size / inner / (scans ? extent : 1);
  return times(shop, outer, [extent * inner, inner], (slab, result) =>
    times(shop, inner, [1], (lane) => [
      total.set(shop.literal(neutral[op])),
      at.set(i32.add(i32.add(slab, lane), i32.of(backward ? 8 * inner * (extent - 1) : 0))),
      times(shop, extent, [], () => [step, at.advance(i32.of((backward ? -8 : 8) * inner))]),
      scans ? [] : store(i32.add(result, lane)),
    ]),
  );
}

export function matmulCode(
  shop: Workshop,
  id: NodeId,
  node: NodeOf<"matmul">,
  products: Products,
): Code {
  const { rows, depth, columns } = node;
  const { aRow, aDepth, bDepth } = matmulStrides(node);
  /** out[j] = Σₖ x[k] M[k][j], for j below `width`. The strides are along k. */
  const product = (
    matrix: Code,
    matrixStride: number,
    width: number,
    x: Code,
    stride: number,
    out: Code,
  ): Code => {
    const bytes = (count: number): Code => i32.of(8 * count);
    const run = (kernel: HostFunction, row: number): Code =>
      call(
        shop.imports.index(kernel, PRODUCT),
        matrix,
        bytes(depth * width),
        bytes(row),
        x,
        bytes(stride),
        out,
      );
    if (matrixStride === width) return run(products.byColumns, width);
    if (stride === 1) return run(products.byRows, depth);
    const total = shop.routine.local();
    return times(shop, width, [depth, 1], (line, place) => [
      total.set(ZEROS),
      times(shop, depth, [1, stride], (along, at) => {
        const factors = [i32.add(i32.add(matrix, line), along), i32.add(x, at)];
        return total.set(
          pair.add(total.get, pair.mul(...factors.map((each) => pair.loadBoth(each, 0)))),
        );
      }),
      pair.storeFirst(i32.add(out, place), 0, total.get),
    ]);
  };

  const batches = node.size / (rows * columns);
  return times(shop, batches, [rows * depth, depth * columns, rows * columns], (...offsets) => {
    const [a, b, out] = [...node.inputs, id].map((each, k) =>
      i32.add(offsets[k], i32.of(shop.heap.address(each))),
    );
    if (columns === 1) return product(a, aDepth, rows, b, 1, out);
    return times(shop, rows, [aRow, columns], (row, place) =>
      product(b, bDepth, columns, i32.add(a, row), aDepth, i32.add(out, place)),
    );
  });
}
