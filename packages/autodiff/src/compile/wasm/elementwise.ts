// The element-wise operations, on pairs. One with no instruction of its own calls JavaScript's.

import { type Code, type HostFunction, pair, ZEROS } from "@carom/wasm";
import { COMPARISONS, type MapOp } from "../../operations.ts";
import { special } from "../../special/index.ts";
import { exp, log, log1p } from "./elementary.ts";
import type { Workshop } from "./workshop.ts";

/** A pair that has been kept. That of a comparison also has its result as a mask of bits. */
export interface Value {
  code: Code;
  mask?: Code;
}

const DIRECT = [
  "add",
  "sub",
  "mul",
  "div",
  "neg",
  "abs",
  "sqrt",
  "min",
  "max",
  "floor",
  "ceil",
  "trunc",
  "round",
] as const;
const ELEMENTARY: Partial<Record<MapOp, typeof exp>> = { exp, log, log1p };
const HOST = { ...special } as Record<string, HostFunction>;

function isAmong<Name extends string>(op: string, names: readonly Name[]): op is Name {
  return names.includes(op as Name);
}

function formula(shop: Workshop, op: MapOp, operands: Value[], lanes: 1 | 2): Code {
  const codes = operands.map((operand) => operand.code);
  const [a, b, c] = codes;
  const isZero = (value: Code): Code => pair.equal(value, ZEROS);
  if (isAmong(op, DIRECT)) return pair[op](...codes);
  switch (op) {
    case "chainMul":
      return pair.andNot(pair.mul(a, b), pair.or(isZero(a), isZero(b)));
    case "chainDiv":
      return pair.andNot(pair.div(a, b), isZero(a));
    case "select":
      return pair.select(b, c, operands[0].mask ?? pair.notEqual(a, ZEROS));
    case "negligible":
      return pair.and(pair.lessEqual(pair.abs(a), b), shop.literal(1));
    case "sign": {
      const unit = pair.or(pair.and(a, shop.literal(-0)), shop.literal(1));
      return pair.select(unit, a, pair.less(ZEROS, pair.abs(a)));
    }
    default:
      return (
        ((lanes === 2 || shop.heap.hasFewScalars) && ELEMENTARY[op]?.(shop, a)) ||
        shop.byLanes(HOST[op] ?? Reflect.get(Math, op), codes, lanes)
      );
  }
}

/** With one lane, both halves of each pair hold the same number. */
export function applyMap(shop: Workshop, op: MapOp, operands: Value[], lanes: 1 | 2): Value {
  if (!isAmong(op, COMPARISONS)) return { code: shop.keep(formula(shop, op, operands, lanes)) };
  const mask = shop.keep(pair[op](operands[0].code, operands[1].code));
  return { code: pair.and(mask, shop.literal(1)), mask };
}
