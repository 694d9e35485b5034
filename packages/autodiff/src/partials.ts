// The derivative of each element-wise operation in each of its arguments, as nodes of a graph.

import type { GraphBuilder } from "./builder.ts";
import type { GraphNode, NodeId, NodeOf } from "./graph.ts";
import type { MapOp } from "./operations.ts";

/** An argument, the result y, a number, or an operation on formulas. */
type Formula = "a" | "b" | "c" | "y" | number | [MapOp, ...Formula[]];
/** For each argument: its formula, or that the result is flat or linear in it, or has no closed derivative. */
type Partials = (Formula | "flat" | "linear" | "differenced")[];

const over = (bottom: Formula, top: Formula = 1): Formula => ["div", top, bottom];
const squared = (x: Formula): Formula => ["mul", x, x];
const ONE_LESS_SQUARE: Formula = ["sub", 1, squared("a")];
const RADIUS: Formula = ["add", squared("a"), squared("b")];
const QUOTIENT: Partials = ["linear", ["neg", ["chainDiv", "y", "b"]]];

const PARTIALS: Record<MapOp, Partials> = {
  add: ["linear", "linear"],
  sub: ["linear", "linear"],
  neg: ["linear"],
  mul: ["linear", "linear"],
  chainMul: ["linear", "linear"],
  div: QUOTIENT,
  chainDiv: QUOTIENT,
  less: ["flat", "flat"],
  lessEqual: ["flat", "flat"],
  equal: ["flat", "flat"],
  notEqual: ["flat", "flat"],
  negligible: ["flat", "flat"],
  select: ["flat", ["notEqual", "a", 0], ["equal", "a", 0]],
  max: [
    ["lessEqual", "b", "a"],
    ["less", "a", "b"],
  ],
  min: [
    ["lessEqual", "a", "b"],
    ["less", "b", "a"],
  ],
  pow: [
    ["chainMul", "b", ["pow", "a", ["sub", "b", 1]]],
    ["chainMul", "y", ["log", "a"]],
  ],
  atan2: [over(RADIUS, "b"), over(RADIUS, ["neg", "a"])],
  mod: [1, ["neg", ["floor", ["div", "a", "b"]]]],
  abs: [["sign", "a"]],
  ceil: ["flat"],
  floor: ["flat"],
  round: ["flat"],
  sign: ["flat"],
  trunc: ["flat"],
  countFault: ["flat"],
  acos: [over(["sqrt", ONE_LESS_SQUARE], -1)],
  acosh: [over(["sqrt", ["neg", ONE_LESS_SQUARE]])],
  asin: [over(["sqrt", ONE_LESS_SQUARE])],
  asinh: [over(["cosh", "y"])],
  atan: [over(["add", 1, squared("a")])],
  atanh: [over(ONE_LESS_SQUARE)],
  cos: [["neg", ["sin", "a"]]],
  cosh: [["sinh", "a"]],
  sin: [["cos", "a"]],
  sinh: [["cosh", "a"]],
  tan: [["add", 1, squared("y")]],
  tanh: [["sub", 1, squared("y")]],
  erf: [["mul", 2 / Math.sqrt(Math.PI), ["exp", ["neg", squared("a")]]]],
  exp: ["y"],
  expm1: [["exp", "a"]],
  log: [over("a")],
  log1p: [over(["add", 1, "a"])],
  log1mexp: [over(["expm1", "a"])],
  sigmoid: [["mul", "y", ["sigmoid", ["neg", "a"]]]],
  softplus: [["sigmoid", "a"]],
  sqrt: [over("y", 0.5)],
  logGamma: [["digamma", "a"]],
  logBeta: [
    ["neg", ["digammaRise", "a", "b"]],
    ["neg", ["digammaRise", "b", "a"]],
  ],
  stirlingError: [["stirlingSlope", "a"]],
  digamma: ["differenced"],
  digammaRise: ["differenced", "differenced"],
  stirlingSlope: ["differenced"],
  logGammaBelow: ["differenced", "differenced"],
  logGammaAbove: ["differenced", "differenced"],
  logBetaBelow: ["differenced", "differenced", "differenced"],
};

export function isFlatIn(node: GraphNode, k: number): boolean {
  return node.kind === "map" && PARTIALS[node.op][k] === "flat";
}

/** A central difference's step, as a share of the argument. It gives about nine digits. */
const STEP = 1e-5;

/** Undefined where the result is flat or linear in its k-th argument. */
export function partialOf(
  builder: GraphBuilder,
  { op, inputs }: NodeOf<"map">,
  id: NodeId,
  k: number,
): NodeId | undefined {
  const names = ["a", "b", "c"] as const;
  const build = (formula: Formula): NodeId => {
    if (typeof formula === "number") return builder.scalar(formula);
    if (typeof formula === "string") return formula === "y" ? id : inputs[names.indexOf(formula)];
    const [head, ...operands] = formula;
    return builder.map(head, ...operands.map(build));
  };
  const partial = PARTIALS[op][k];
  if (partial === "flat" || partial === "linear") return undefined;
  if (partial !== "differenced") return build(partial);
  // A logit may be 0, and every other argument is positive.
  const step: Formula = k === 2 ? STEP : ["mul", STEP, names[k]];
  const [high, low] = (["add", "sub"] as const).map((side): Formula => {
    const moved: Formula = k === 2 ? [side, "c", STEP] : ["mul", names[k], [side, 1, STEP]];
    return [op, ...inputs.map((_, j): Formula => (j === k ? moved : names[j]))];
  });
  // At an infinite argument the two are equal, and may be infinite themselves.
  return build(["select", ["equal", high, low], 0, over(["mul", 2, step], ["sub", high, low])]);
}
