// Code for a graph's loop node: it hands each step its states and rows, and stores what the step gives.

import { type Code, choose, f64, I32, i32, pair, whilst, ZERO } from "@carom/wasm";
import type { NodeId, NodeOf } from "../../graph.ts";
import { resultStarts, slotStarts } from "../../loop/run.ts";
import type { Workshop } from "./workshop.ts";

/** Longer runs are copied by a loop. */
const MOST_UNROLLED = 8;

type Address = [base: Code, offset: number];

/** By pairs where it can, since a pair that was stored in halves is slow to load. */
function copyCode(
  { routine }: Workshop,
  [from, first]: Address,
  [to, at]: Address,
  count: number,
): Code {
  const even = 8 * (count - (count % 2));
  const last = count % 2 === 0 ? [] : f64.store(to, at + even, f64.load(from, first + even));
  if (count <= MOST_UNROLLED) {
    const offsets = Array.from({ length: even / 16 }, (_, k) => 16 * k);
    return [offsets.map((k) => pair.store(to, at + k, pair.load(from, first + k))), last];
  }
  const pairs = routine.count(i32.of(even), 16, (k) =>
    pair.store(i32.add(to, k), at, pair.load(i32.add(from, k), first)),
  );
  return [pairs, last];
}

/** `step` is the body's code. The states live in the loop's own value, so that a step may swap them. */
export function stepsCode(shop: Workshop, id: NodeId, node: NodeOf<"loop">, step: Code): Code {
  const { heap, routine } = shop;
  const { body, steps, carried, widths, inputs, reverse, stops } = node;
  const inner = heap.bodyOf(id);
  const slots = slotStarts(node);
  const results = resultStarts(node).map((start) => heap.address(id) + 8 * start);
  const [row, left] = [routine.local(I32), routine.local(I32)];
  const rowOf = (address: number, width: number): Address => [
    i32.mul(row.get, i32.of(8 * width)),
    address,
  ];

  const starting = inputs
    .slice(0, carried)
    .map((input, k) => copyCode(shop, [ZERO, heap.address(input)], [ZERO, results[k]], widths[k]));
  const handing = body.nodes.map((each, own) => {
    if (each.kind !== "input") return [];
    const j = slots.indexOf(each.offset);
    const to: Address = [ZERO, inner.address(own)];
    if (j < carried) return copyCode(shop, [ZERO, results[j]], to, each.size);
    const isShared = heap.nodes[inputs[j]].size === each.size;
    return isShared ? [] : copyCode(shop, rowOf(heap.address(inputs[j]), each.size), to, each.size);
  });
  const storing = body.outputs.map((output, k) => {
    const { size } = body.nodes[output];
    const to: Address = k < carried ? [ZERO, results[k]] : rowOf(results[k], size);
    return copyCode(shop, [ZERO, inner.address(output)], to, size);
  });

  const first = f64.load(ZERO, results[0]);
  const asked = i32.fromReal(first);
  const all = i32.of(steps);
  const hasRows = i32.lessThan(ZERO, left.get);
  return [
    starting,
    left.set(stops && reverse ? choose(i32.lessThan(asked, all), asked, all) : all),
    row.set(reverse ? i32.sub(left.get, i32.of(1)) : ZERO),
    whilst(stops ? i32.and(hasRows, f64.less(f64.of(0), first)) : hasRows, [
      handing,
      step,
      storing,
      row.advance(i32.of(reverse ? -1 : 1)),
      left.advance(i32.of(-1)),
    ]),
  ];
}
