// Code for the two triangular operations.

import { type Code, call, I32, i32, pair, when, ZERO, ZEROS } from "@carom/wasm";
import type { NodeId, NodeOf } from "../../graph.ts";
import { triangleOf, triangular } from "../../triangular.ts";
import { type Products, times } from "./blocks.ts";
import { PRODUCT } from "./products.ts";
import type { Workshop } from "./workshop.ts";

/** It has a third of a solve's work, in steps that wait for each other, so JavaScript does as well. */
export function choleskyCode(shop: Workshop, id: NodeId, node: NodeOf<"cholesky">): Code {
  const [matrix, out] = [node.inputs[0], id].map(shop.heap.view, shop.heap);
  const run = (): void => triangular.cholesky(node.order, matrix, out);
  return call(shop.imports.index(run, { takes: [], gives: [] }));
}

/** Each row of A⁻¹ B is B's, less a combination of the rows already found, over A's diagonal. */
export function solveCode(
  shop: Workshop,
  id: NodeId,
  node: NodeOf<"solve">,
  products: Products,
): Code {
  const { heap, routine, imports } = shop;
  const n = node.order;
  const columns = node.size / n;
  const [a, b, out] = [...node.inputs, id].map(heap.address, heap);
  const [matrix, result] = [node.inputs[0], id].map(heap.view, heap);
  const sums = heap.scratch(id);
  const bytes = (count: Code, size: number): Code => i32.mul(count, i32.of(8 * size));
  const triangle = routine.local(I32);
  const findTriangle = (): number => {
    const found = triangleOf(n, matrix);
    if (found === 0) result.fill(Number.NaN);
    return found;
  };

  const substitute = (lower: boolean): Code =>
    routine.count(i32.of(n), 1, (done) => {
      const row = lower ? done : i32.sub(i32.of(n - 1), done);
      const from = lower ? ZERO : i32.add(row, i32.of(1));
      const combine = call(
        imports.index(products.byColumns, PRODUCT),
        i32.add(i32.of(out), bytes(from, columns)),
        bytes(done, columns),
        i32.of(8 * columns),
        i32.add(i32.of(a), i32.add(bytes(row, n), bytes(from, 1))),
        i32.of(8),
        i32.of(sums),
      );
      const reciprocal = routine.local();
      return [
        when(done, combine),
        reciprocal.set(pair.div(shop.literal(1), pair.loadBoth(bytes(row, n + 1), a))),
        times(shop, columns, [1], (column) => {
          const at = i32.add(bytes(row, columns), column);
          const rest = pair.sub(pair.loadBoth(at, b), pair.loadBoth(column, sums));
          return pair.storeFirst(at, out, pair.mul(rest, reciprocal.get));
        }),
      ];
    });

  return [
    triangle.set(call(imports.index(findTriangle, { takes: [], gives: [I32] }))),
    times(shop, columns, [1], (column) => pair.storeFirst(column, sums, ZEROS)),
    when(i32.lessThan(ZERO, triangle.get), substitute(true)),
    when(i32.lessThan(triangle.get, ZERO), substitute(false)),
  ];
}
