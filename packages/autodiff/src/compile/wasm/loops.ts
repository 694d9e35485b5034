// Code for a fused loop, which takes two elements at a time.

import { type Code, f64, i32, pair, when, ZERO, ZEROS } from "@carom/wasm";
import type { NodeId, NodeOf } from "../../graph.ts";
import { neutral } from "../../operations.ts";
import { evenStride, type Loop, type LoopNode } from "../schedule.ts";
import { isSoftTail } from "../sums.ts";
import { log1pOfPositive } from "./elementary.ts";
import { applyMap, type Value } from "./elementwise.ts";
import type { Workshop } from "./workshop.ts";

/** Each factor is at most 2, so this many can't overflow. It is a power of 2. */
const TERMS_IN_PRODUCT = 512;

/** `at` is the distance in bytes to the pair of a vector. */
function gatherPair(shop: Workshop, id: NodeId, node: NodeOf<"gather">, at: Code): Code {
  const { heap } = shop;
  const ready = heap.gathered(id);
  if (ready !== undefined) return pair.load(at, ready);
  const source = heap.address(node.inputs[0]);
  if (evenStride(node.index) === 1) return pair.load(at, source + 8 * node.index[0]);
  const entry = (k: number): Code =>
    i32.load(i32.shiftRight(at, i32.of(1)), heap.table(node.index) + 4 * k);
  return pair.loadSecond(entry(1), source, pair.loadFirst(entry(0), source));
}

export function loopCode(shop: Workshop, { length, ids }: Loop, stored: Set<NodeId>): Code {
  const { heap, routine } = shop;
  const before: Code[] = [];
  const after: Code[] = [];
  const values = new Map<NodeId, Value>();

  const isTail = (id: NodeId): boolean =>
    ids.includes(id) && isSoftTail(id, (each) => heap.nodes[each]);
  const isMultiplied = (id: NodeId): boolean => {
    const node = heap.nodes[id];
    return node.kind === "reduce" && node.op === "add" && isTail(node.inputs[0]);
  };
  const isUsed = (id: NodeId): boolean =>
    stored.has(id) ||
    !isTail(id) ||
    ids.some((user) => heap.nodes[user].inputs.includes(id) && !isMultiplied(user));

  const operand = (id: NodeId, at: Code): Value => {
    // Reading memory again is cheaper than holding a register for the whole loop.
    const isScalar = heap.nodes[id].size === 1;
    const address = (): number => heap.address(id);
    return (
      values.get(id) ?? {
        code: isScalar ? pair.loadBoth(ZERO, address()) : pair.load(at, address()),
      }
    );
  };

  const accumulate = (id: NodeId, { op }: NodeOf<"reduce">, term: Value): void => {
    const total = routine.local();
    // Where the length is odd, the second lane's last term lies beyond the end.
    const second = length % 2 === 0 ? total : routine.local();
    before.push(total.set(shop.literal(neutral[op])));
    if (second !== total) shop.add(second.set(total.get));
    shop.add(total.set(pair[op](total.get, term.code)));
    const whole = pair[op](total.get, pair.both(pair.lane(second.get, 1)));
    after.push(pair.storeFirst(ZERO, heap.address(id), whole));
  };

  /** Σ log(1 + e) = log Π (1 + e). The product is kept less 1, so that small terms keep their digits. */
  const multiplyUp = (id: NodeId, fraction: Code, at: Code): void => {
    const [total, product] = [routine.local(), routine.local()];
    const flush = (): Code =>
      shop.block(() => [
        total.set(pair.add(total.get, log1pOfPositive(shop, product.get))),
        product.set(ZEROS),
      ]);
    const isInside = pair.less(
      pair.add(pair.both(f64.fromWhole(at)), pair.withSecond(ZEROS, f64.of(8))),
      shop.literal(8 * length),
    );
    const term = shop.keep(length % 2 === 0 ? fraction : pair.and(fraction, isInside));
    before.push(total.set(ZEROS), product.set(ZEROS));
    shop.add(product.set(pair.add(pair.mul(product.get, pair.add(shop.literal(1), term)), term)));
    shop.add(when(i32.isZero(i32.and(at, i32.of(16 * TERMS_IN_PRODUCT - 1))), flush()));
    after.push(
      flush(),
      pair.storeFirst(ZERO, heap.address(id), pair.add(total.get, pair.swap(total.get))),
    );
  };

  const compute = (id: NodeId, at: Code): void => {
    const node = heap.nodes[id] as LoopNode;
    const [first] = node.inputs;
    if (isMultiplied(id)) {
      multiplyUp(id, operand(heap.nodes[first].inputs[0], at).code, at);
      return;
    }
    const operands = node.kind === "gather" ? [] : node.inputs.map((input) => operand(input, at));
    if (node.kind === "reduce") {
      accumulate(id, node, operands[0]);
      return;
    }
    let [value] = operands;
    if (node.kind === "gather") value = { code: shop.keep(gatherPair(shop, id, node, at)) };
    else if (node.kind === "map") value = applyMap(shop, node.op, operands, 2);
    values.set(id, value);
    if (stored.has(id)) shop.add(pair.store(at, heap.address(id), value.code));
  };

  const loop = routine.count(i32.of(8 * length), 16, (at) =>
    shop.block(() => {
      for (const id of ids.filter(isUsed)) compute(id, at);
      return [];
    }),
  );
  return [before, loop, after];
}
