// The functions and operators that a formula may use, and the checks on a call that need no data.

import { show, suggest } from "@carom/core";
import { type Call, type Expression, partsOf } from "../notation/expression.ts";
import type { Source } from "../notation/source.ts";

export const ELEMENTWISE = new Map(
  (["exp", "sqrt", "log2", "log10", "log1p", "abs", "sin", "cos"] as const).map((name) => [
    name as string,
    Math[name],
  ]),
);

export const ARITHMETIC = new Map<string, (a: number, b: number) => number>([
  ["+", (a, b) => a + b],
  ["-", (a, b) => a - b],
  ["*", (a, b) => a * b],
  ["/", (a, b) => a / b],
  ["^", (a, b) => a ** b],
]);

export const LOGIC = new Map<string, (a: number, b: number) => boolean>([
  ["<", (a, b) => a < b],
  ["<=", (a, b) => a <= b],
  [">", (a, b) => a > b],
  [">=", (a, b) => a >= b],
  ["==", (a, b) => a === b],
  ["!=", (a, b) => a !== b],
  ["&", (a, b) => a !== 0 && b !== 0],
  ["|", (a, b) => a !== 0 || b !== 0],
]);

/** Each function's arguments, in order. */
const SIGNATURES = new Map<string, string[]>([
  ["I", ["x"]],
  ["factor", ["x", "levels"]],
  ["as.factor", ["x"]],
  ["scale", ["x", "center", "scale"]],
  ["poly", ["x", "degree", "raw"]],
  ["offset", ["x"]],
  ["cbind", ["successes", "failures"]],
  ["log", ["x", "base"]],
  ...[...ELEMENTWISE.keys()].map((name): [string, string[]] => [name, ["x"]]),
]);

/** Matched by name and then by position, as R matches them. The first is always there. */
export function argumentsOf(
  source: Source,
  call: Call,
): [Expression, ...(Expression | undefined)[]] {
  const names =
    SIGNATURES.get(call.name) ??
    source.refuse(
      call,
      `there is no function ${show(call.name)}. ${suggest(call.name, [...SIGNATURES.keys()])}`,
    );
  const matched = names.map((name) => call.args.find((arg) => arg.name === name)?.value);
  for (const { name, value } of call.args) {
    if (name === undefined && matched.includes(undefined))
      matched[matched.indexOf(undefined)] = value;
    if (!matched.includes(value))
      source.refuse(value, `${call.name} takes only (${names.join(", ")}).`);
  }
  const [first = source.refuse(call, `${call.name} needs an argument.`), ...rest] = matched;
  return [first, ...rest];
}

export function checkCalls(source: Source, node: Expression): void {
  for (const part of partsOf(node))
    if (part.kind === "call" && part.name !== "c") argumentsOf(source, part);
}

/** The value of a number, text, TRUE or FALSE that is written out. */
export function constantOf(node: Expression): number | string | boolean | undefined {
  if (node.kind === "unary" && node.operator === "-" && node.inner.kind === "number")
    return -node.inner.value;
  return "value" in node ? node.value : undefined;
}
