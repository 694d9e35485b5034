// Where each element-wise operation is discontinuous, and where its domain ends. A kink, as in
// `abs`, is neither: the gradient still accounts for every change in the value.

import { type MapOp, operations } from "../operations.ts";
import {
  ANY,
  closed,
  greater,
  holds,
  hull,
  image,
  isSingle,
  magnitude,
  negated,
  open,
  product,
  type Range,
  reciprocal,
  sum,
} from "./range.ts";

/** A value of one argument at which the result is infinite, or beyond which it is NaN. */
export interface Edge {
  argument: number;
  at: number;
}

/** Each function is given the ranges of the arguments. */
export interface Continuity {
  range(...args: Range[]): Range;
  /** Whether the result may jump. */
  jumps(...args: Range[]): boolean;
  /** The edges that the arguments may reach. */
  edges(...args: Range[]): Edge[];
}

type Edges = Continuity["edges"];

const NO_EDGES: Edges = () => [];

/** The result is infinite where the argument takes one of these values. */
function poles(argument: number, ...places: number[]): Edges {
  return (...args) =>
    places.filter((at) => holds(args[argument], at)).map((at) => ({ argument, at }));
}

/** The result is still finite at these values, and NaN beyond them. */
function ends(least: number, most = Infinity): Edges {
  return (a) =>
    poles(0, ...(a.low.at < least ? [least] : []), ...(a.high.at > most ? [most] : []))(a);
}

function all(...lists: Edges[]): Edges {
  return (...args) => lists.flatMap((edges) => edges(...args));
}

function continuous(range: Range | Continuity["range"], edges = NO_EDGES): Continuity {
  return { range: typeof range === "function" ? range : () => range, jumps: () => false, edges };
}

function through(op: MapOp, a: Range, least?: number, most?: number): Range {
  return image((x) => operations[op].apply(x, 0, 0), a, least, most);
}

/** Strictly so, over a domain from `least` to `most`. */
function monotone(op: MapOp, edges = NO_EDGES, least?: number, most?: number): Continuity {
  return continuous((a) => through(op, a, least, most), edges);
}

/** It is flat between its jumps, and so has none if it can take only one value. */
function stepwise(range: Continuity["range"]): Continuity {
  return { range, jumps: (...args) => !isSingle(range(...args)), edges: NO_EDGES };
}

function rounding(op: MapOp): Continuity {
  return stepwise((a) => {
    const { low, high } = through(op, a);
    return closed(low.at, high.at);
  });
}

/** `verdict` is given the sign of b − a. */
function comparison(verdict: (sign: number) => boolean): Continuity {
  return stepwise((a, b) => {
    const gap = sum(b, negated(a));
    const signs = [-1, 0, 1].filter((_, k) => [gap.low.at < 0, holds(gap, 0), gap.high.at > 0][k]);
    // A value that is compared with itself is being tested for NaN.
    const outcomes = a !== b && signs.length > 0 ? signs.map((sign) => +verdict(sign)) : [0, 1];
    return closed(Math.min(...outcomes), Math.max(...outcomes));
  });
}

const multiplication = continuous((a, b) =>
  a === b ? image((x) => x * x, magnitude(a)) : product(a, b),
);
const division = continuous((a, b) => product(a, reciprocal(b)), poles(1, 0));
const BOTH_POSITIVE = all(poles(0, 0), poles(1, 0));
const NON_NEGATIVE = magnitude(ANY);
const NON_POSITIVE = negated(NON_NEGATIVE);

const isCount = (a: Range): boolean => isSingle(a) && Number.isInteger(a.low.at) && a.low.at >= 0;

function powerRange(a: Range, b: Range): Range {
  const base = isCount(b) && b.low.at % 2 === 0 ? magnitude(a) : a;
  if (base.low.at < 0) return ANY;
  if (isSingle(b) && b.low.at !== 0) return image((x) => Math.abs(x) ** b.low.at, base);
  return holds(base, 0) ? NON_NEGATIVE : open(0, Infinity);
}

function powerEdges(a: Range, b: Range): Edge[] {
  if (isCount(b)) return [];
  if (b.low.at >= 0 && !holds(b, 0)) return ends(0)(a);
  return holds(a, 0) ? BOTH_POSITIVE(a, b) : [];
}

function selection(test: Range, yes: Range, no: Range): Range {
  if (!holds(test, 0)) return yes;
  return isSingle(test) ? no : hull(yes, no);
}

export const continuity: Readonly<Record<MapOp, Continuity>> = {
  add: continuous(sum),
  sub: continuous((a, b) => sum(a, negated(b))),
  neg: continuous(negated),
  mul: multiplication,
  chainMul: multiplication,
  div: division,
  chainDiv: division,
  pow: continuous(powerRange, powerEdges),
  abs: continuous(magnitude),
  max: continuous(greater),
  min: continuous((a, b) => negated(greater(negated(a), negated(b)))),

  less: comparison((sign) => sign > 0),
  lessEqual: comparison((sign) => sign >= 0),
  equal: comparison((sign) => sign === 0),
  notEqual: comparison((sign) => sign !== 0),
  // It tests an identity, such as a sum of 1, which holds everywhere if it holds at the start.
  negligible: continuous(closed(1)),
  // Any jump is its test's. One to an infinite or NaN value is a wall, which `wallsOf` finds.
  select: continuous(selection),
  ceil: rounding("ceil"),
  floor: rounding("floor"),
  round: rounding("round"),
  sign: rounding("sign"),
  trunc: rounding("trunc"),
  countFault: stepwise(() => closed(0, 1)),
  mod: { range: () => ANY, jumps: () => true, edges: poles(1, 0) },
  // It jumps by 2π across the negative x axis.
  atan2: {
    range: () => closed(-Math.PI, Math.PI),
    jumps: (y, x) => holds(y, 0) && (x.low.at < 0 || holds(x, 0)),
    edges: NO_EDGES,
  },

  exp: monotone("exp"),
  expm1: monotone("expm1"),
  log: monotone("log", poles(0, 0), 0),
  log1p: monotone("log1p", poles(0, -1), -1),
  log1mexp: monotone("log1mexp", poles(0, 0), 0),
  sqrt: monotone("sqrt", ends(0), 0),
  sigmoid: monotone("sigmoid"),
  softplus: monotone("softplus"),
  erf: monotone("erf"),

  sin: continuous(closed(-1, 1)),
  cos: continuous(closed(-1, 1)),
  // One of its poles stands for them all.
  tan: continuous(ANY, (a) => {
    const first = a.low.at === -Infinity ? Math.min(0, a.high.at) - Math.PI : a.low.at;
    return poles(0, (Math.floor(first / Math.PI + 0.5) + 0.5) * Math.PI)(a);
  }),
  asin: monotone("asin", ends(-1, 1), -1, 1),
  acos: monotone("acos", ends(-1, 1), -1, 1),
  atan: monotone("atan"),
  sinh: monotone("sinh"),
  cosh: continuous((a) => through("cosh", magnitude(a))),
  tanh: monotone("tanh"),
  asinh: monotone("asinh"),
  acosh: monotone("acosh", ends(1), 1),
  atanh: monotone("atanh", poles(0, -1, 1), -1, 1),

  logGamma: continuous(ANY, poles(0, 0)),
  digamma: continuous(ANY, poles(0, 0)),
  digammaRise: continuous(ANY, BOTH_POSITIVE),
  stirlingError: continuous(ANY, poles(0, 0)),
  stirlingSlope: continuous(ANY, poles(0, 0)),
  logBeta: continuous(ANY, BOTH_POSITIVE),
  logGammaBelow: continuous(NON_POSITIVE, BOTH_POSITIVE),
  logGammaAbove: continuous(NON_POSITIVE, BOTH_POSITIVE),
  logBetaBelow: continuous(NON_POSITIVE, BOTH_POSITIVE),
};
