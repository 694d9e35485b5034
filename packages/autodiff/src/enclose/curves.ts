// Rules for smooth functions of one variable.

import type { NodeId } from "../graph.ts";
import type { MapOp } from "../operations.ts";
import type { Algebra, Form } from "./forms.ts";

export type Rule = (algebra: Algebra, a: Form, b: Form, c: Form) => Form;

/** A bound on |f″| over [−size, size]. */
export type Curvature = (algebra: Algebra, size: NodeId) => NodeId;

/**
 * The line through f's middle value with the slope of its chord. Where f is convex or concave, it
 * strays no further from that line than it does at the two ends. One with a `curvature` is so only
 * on each side of 0, and across 0, or `everywhere`, it strays by at most max |f″| × reach² / 2.
 */
export function alongChord(
  algebra: Algebra,
  f: (x: NodeId) => NodeId,
  a: Form,
  curvature?: Curvature,
  everywhere = false,
): Form {
  const reach = algebra.reach(a);
  const [low, c, high] = [algebra.low(a), a.c, algebra.high(a)].map(f);
  const slope = algebra.op("chainDiv", algebra.half(algebra.minus(high, low)), reach);
  let bend = algebra.abs(algebra.minus(algebra.half(algebra.sum(low, high)), c));
  if (curvature) {
    const most = curvature(algebra, algebra.sum(algebra.abs(a.c), reach));
    const across = algebra.times(most, algebra.half(algebra.times(reach, reach)), "chainMul");
    bend = everywhere
      ? across
      : algebra.op("select", algebra.op("less", algebra.abs(a.c), reach), across, bend);
  }
  const form = {
    c,
    l: algebra.times(slope, a.l),
    r: algebra.sum(algebra.times(algebra.abs(slope), a.r), bend),
  };
  // An infinite argument, such as the last cutpoint of an ordinal model, stays so for every s.
  const isInfinite = algebra.op(
    "equal",
    algebra.minus(algebra.abs(a.c), reach),
    algebra.number(Infinity),
  );
  return algebra.choose(isInfinite, algebra.fixed(c), form);
}

function curve(op: MapOp, curvature?: Curvature, everywhere?: boolean): Rule {
  return (algebra, a) => alongChord(algebra, (x) => algebra.op(op, x), a, curvature, everywhere);
}

function atMost(value: number): Curvature {
  return (algebra) => algebra.number(value);
}

/** factor × x / (1 − x²)^power, which is NaN or infinite from 1 on. */
function towardOne(factor: number, power: number): Curvature {
  return (algebra, x) => {
    const root = algebra.op("sqrt", algebra.minus(algebra.one, algebra.times(x, x)));
    const below = algebra.op("pow", root, algebra.number(2 * power));
    return algebra.op("div", algebra.times(x, algebra.number(factor)), below);
  };
}

/** Past this, exp is infinite in floating point. */
const OVERFLOW = 710;

/** exp strays furthest from its tangent at the upper end. */
const exp: Rule = (algebra, a) => {
  const c = algebra.op("exp", a.c);
  const l = algebra.times(c, a.l);
  const top = algebra.op("exp", algebra.high(a));
  const form = { c, l, r: algebra.abs(algebra.minus(top, algebra.sum(c, algebra.abs(l)))) };
  return algebra.choose(
    algebra.op("less", algebra.number(OVERFLOW), algebra.low(a)),
    algebra.fixed(c),
    form,
  );
};

/**
 * The tangent, which takes just one exponential. |σ″| is at most 0.0963. And further than g from 0,
 * σ moves by less than e⁻ᵍ in all, which is less than (1 + g/8)⁻⁸.
 */
const sigmoid: Rule = (algebra, a) => {
  const { one, zero } = algebra;
  const square = (x: NodeId): NodeId => algebra.times(x, x);
  const c = algebra.op("sigmoid", a.c);
  const slope = algebra.times(c, algebra.minus(one, c));
  const l = algebra.times(slope, a.l);
  const reach = algebra.reach(a);
  const near = algebra.sum(
    algebra.times(slope, a.r),
    algebra.times(algebra.number(0.0963 / 2), square(reach)),
  );
  const gap = algebra.op("max", algebra.minus(algebra.abs(a.c), reach), zero);
  const growth = square(
    square(square(algebra.sum(one, algebra.times(gap, algebra.number(1 / 8))))),
  );
  return {
    c,
    l,
    r: algebra.op("min", near, algebra.sum(algebra.abs(l), algebra.op("div", one, growth))),
  };
};

const sin = curve("sin", atMost(1), true);
const cos = curve("cos", atMost(1), true);

export const curves = {
  exp,
  sigmoid,
  sin,
  cos,
  tan: (algebra, a) =>
    algebra.multiply(sin(algebra, a, a, a), algebra.reciprocal(cos(algebra, a, a, a))),

  abs: curve("abs"),
  acosh: curve("acosh"),
  cosh: curve("cosh"),
  digamma: curve("digamma"),
  expm1: curve("expm1"),
  log: curve("log"),
  log1mexp: curve("log1mexp"),
  log1p: curve("log1p"),
  logGamma: curve("logGamma"),
  softplus: curve("softplus"),
  sqrt: curve("sqrt"),
  stirlingError: curve("stirlingError"),
  stirlingSlope: curve("stirlingSlope"),

  acos: curve("acos", towardOne(1, 1.5)),
  asin: curve("asin", towardOne(1, 1.5)),
  asinh: curve("asinh", atMost(0.385)),
  atan: curve("atan", atMost(0.65)),
  atanh: curve("atanh", towardOne(2, 2)),
  erf: curve("erf", atMost(0.968)),
  sinh: curve("sinh", (algebra, x) => algebra.op("sinh", x)),
  tanh: curve("tanh", atMost(0.77)),
} satisfies Partial<Record<MapOp, Rule>>;
