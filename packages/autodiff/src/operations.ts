// The element-wise operations: what each computes, and the JavaScript that computes it.

import { special } from "./special/index.ts";

interface Operation {
  arity: number;
  apply(a: number, b: number, c: number): number;
  /** An expression in the arguments, which are names, array elements or bracketed literals. */
  code(a: string, b: string, c: string): string;
}

type FunctionOf<Owner> = {
  [Key in keyof Owner]: Owner[Key] extends (a: number, b: number) => number ? Key : never;
}[keyof Owner];

function call(name: string, apply: Operation["apply"], arity: number): Operation {
  return { arity, apply, code: (...args) => `${name}(${args.slice(0, arity).join(", ")})` };
}

function math(name: FunctionOf<Math> & string, arity = 1): Operation {
  const apply: (a: number, b: number) => number = Math[name];
  return call(`Math.${name}`, (a, b) => apply(a, b), arity);
}

function own(name: keyof typeof special, arity = 1): Operation {
  return call(`special.${name}`, special[name], arity);
}

function infix(symbol: string, apply: Operation["apply"]): Operation {
  return { arity: 2, apply, code: (a, b) => `${a} ${symbol} ${b}` };
}

function comparison(symbol: string, holds: (a: number, b: number) => boolean): Operation {
  return {
    arity: 2,
    apply: (a, b) => (holds(a, b) ? 1 : 0),
    code: (a, b) => `+(${a} ${symbol} ${b})`,
  };
}

const table = {
  add: infix("+", (a, b) => a + b),
  sub: infix("-", (a, b) => a - b),
  mul: infix("*", (a, b) => a * b),
  div: infix("/", (a, b) => a / b),
  neg: { arity: 1, apply: (a) => -a, code: (a) => `-${a}` },

  // The chain rule's product and quotient, in which zero wins over NaN and infinity. So a branch
  // that `where` did not take, or a dose of 0 under a power, adds nothing to a gradient. The code
  // tests for NaN first, since that is a branch the processor always predicts.
  chainMul: {
    arity: 2,
    apply: (a, b) => (a === 0 || b === 0 ? 0 : a * b),
    code: (a, b) => `${a} * ${b} === ${a} * ${b} || (${a} !== 0 && ${b} !== 0) ? ${a} * ${b} : 0`,
  },
  chainDiv: {
    arity: 2,
    apply: (a, b) => (a === 0 ? 0 : a / b),
    code: (a, b) => `${a} / ${b} === ${a} / ${b} || ${a} !== 0 ? ${a} / ${b} : 0`,
  },

  less: comparison("<", (a, b) => a < b),
  lessEqual: comparison("<=", (a, b) => a <= b),
  equal: comparison("===", (a, b) => a === b),
  notEqual: comparison("!==", (a, b) => a !== b),
  // Whether a is 0, to within the rounding error b.
  negligible: {
    arity: 2,
    apply: (a, b) => (Math.abs(a) <= b ? 1 : 0),
    code: (a, b) => `+(Math.abs(${a}) <= ${b})`,
  },
  select: {
    arity: 3,
    apply: (a, b, c) => (a !== 0 ? b : c),
    code: (a, b, c) => `${a} !== 0 ? ${b} : ${c}`,
  },

  max: math("max", 2),
  min: math("min", 2),
  pow: math("pow", 2),
  atan2: math("atan2", 2),
  mod: own("mod", 2),
  abs: math("abs"),
  acos: math("acos"),
  acosh: math("acosh"),
  asin: math("asin"),
  asinh: math("asinh"),
  atan: math("atan"),
  atanh: math("atanh"),
  ceil: math("ceil"),
  cos: math("cos"),
  cosh: math("cosh"),
  erf: own("erf"),
  exp: math("exp"),
  expm1: math("expm1"),
  floor: math("floor"),
  log: math("log"),
  log1p: math("log1p"),
  round: own("round"),
  sigmoid: own("sigmoid"),
  sign: math("sign"),
  sin: math("sin"),
  sinh: math("sinh"),
  softplus: own("softplus"),
  sqrt: math("sqrt"),
  tan: math("tan"),
  tanh: math("tanh"),
  trunc: math("trunc"),

  log1mexp: own("log1mexp"),
  logGamma: own("logGamma"),
  digamma: own("digamma"),
  digammaRise: own("digammaRise", 2),
  stirlingError: own("stirlingError"),
  stirlingSlope: own("stirlingSlope"),
  logBeta: own("logBeta", 2),
  logGammaBelow: own("logGammaBelow", 2),
  logGammaAbove: own("logGammaAbove", 2),
  logBetaBelow: own("logBetaBelow", 3),
  countFault: own("countFault"),
} satisfies Record<string, Operation>;

export type MapOp = keyof typeof table;
export const operations: Readonly<Record<MapOp, Operation>> = table;

export const COMPARISONS = ["less", "lessEqual", "equal", "notEqual"] as const;

/** The operations that reductions and scans repeat, each with the value that it starts from. */
export const neutral = { add: 0, mul: 1, max: -Infinity, min: Infinity } as const;
export type CombineOp = keyof typeof neutral;
